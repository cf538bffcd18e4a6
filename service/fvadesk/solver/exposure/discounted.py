"""A book under one economy's curves."""

from collections.abc import Sequence
from dataclasses import dataclass

from fvadesk.solver.base import Ints
from fvadesk.solver.exposure.collapse import PresentValues
from fvadesk.solver.exposure.notionals import Notionals
from fvadesk.solver.exposure.options.priced import Priced, priced
from fvadesk.solver.exposure.present_values import present_values
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.timeline import material_payments
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.supervision import checkpoint
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.claims import PARTS, Part


@dataclass(frozen=True, eq=False)
class DiscountedBook:
    SHARED = ("economy",)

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

    def notionals(self, rows: Rows, paths: JointPaths) -> Notionals:
        found = Notionals(rows, paths)
        found.add_risks(self.book.risks)
        for option in self.options.get("hedged", ()):
            checkpoint()
            option.add_deltas(found)
        return found

    @cached_property
    def gross_values(self) -> tuple[float, float]:
        """The sums of the derivatives' positive values today, and of their negative ones without the sign."""
        gains = losses = 0.0
        for risk in self.book.risks:
            if risk.trade is not None and risk.kind != "drawn":
                value = DiscountedBook.of(risk.trade, self.economy, self.jumps).risk_free_value()
                gains, losses = gains + risk.weight * max(value, 0), losses + risk.weight * max(-value, 0)
        return gains, losses

    def risk_free_value(self) -> float:
        """What the book is worth today if nobody defaults."""
        linear = sum(
            float(values.claims.amount.sum()) for (part, _), values in self.present.items() if part in PARTS
        )
        return linear + sum(option.value() for options in self.options.values() for option in options)


def last_days(books: Sequence[DiscountedBook]) -> tuple[int, int]:
    """The day of the books' last payment, and that of their derivatives'. What one of them unwinds is
    gone."""
    held = [book.book for book in books]
    if any(book.unwinds for book in held):
        held = [Book.join(held).netted()]
    return max(book.last_day for book in held), max(book.last_hedged_day for book in held)
