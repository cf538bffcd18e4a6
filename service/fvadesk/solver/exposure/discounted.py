"""A book under one economy's curves."""

from dataclasses import dataclass
from functools import cached_property

from fvadesk.solver.base import Ints
from fvadesk.solver.exposure.collapse import PresentValues
from fvadesk.solver.exposure.options.priced import Priced, priced
from fvadesk.solver.exposure.present_values import present_values
from fvadesk.solver.exposure.timeline import material_payments
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.trades.book import PARTS, Book, Part


@dataclass(frozen=True, eq=False)
class DiscountedBook:
    book: Book
    economy: Economy
    present: dict[tuple[str, str], PresentValues]
    """By part and currency."""
    jumps: Ints

    @staticmethod
    def of(book: Book, economy: Economy, jumps: Ints | None = None) -> "DiscountedBook":
        return DiscountedBook(
            book, economy, present_values(book, economy), material_payments(book) if jumps is None else jumps
        )

    def linear(self, part: Part) -> dict[str, PresentValues]:
        return {currency: values for (its_part, currency), values in self.present.items() if its_part == part}

    @cached_property
    def options(self) -> dict[Part, list[Priced]]:
        parts = {option.part for option in self.book.options}
        return {
            part: priced([o for o in self.book.options if o.part == part], self.economy)
            for part in PARTS
            if part in parts
        }

    def risk_free_value(self) -> float:
        """What the book is worth today if nobody defaults."""
        linear = sum(
            float(values.claims.amount.sum()) for (part, _), values in self.present.items() if part in PARTS
        )
        return linear + sum(option.value() for options in self.options.values() for option in options)
