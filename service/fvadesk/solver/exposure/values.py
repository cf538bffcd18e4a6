"""What a book is worth on each row and path, a block of rows at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.exposure.collapse import Collapser
from fvadesk.solver.exposure.options import OptionValues
from fvadesk.solver.exposure.timeline import Rows, material_payments
from fvadesk.solver.models.paths import Paths
from fvadesk.solver.trades.book import Book, Claims

Part = Literal["hedged", "unsecured", "secured"]
PARTS: tuple[Part, ...] = ("hedged", "unsecured", "secured")


@dataclass(frozen=True, eq=False)
class DiscountedBook:
    """A book with its claims' present values: all that a large set can keep from quote to quote."""

    book: Book
    rate: StepCurve
    present_values: dict[Part, Floats]
    jumps: Ints

    @staticmethod
    def of(book: Book, rate: StepCurve, jumps: Ints | None = None) -> "DiscountedBook":
        parts: dict[Part, Claims] = {part: getattr(book, part) for part in PARTS}
        values = {part: claims.present_values(rate) for part, claims in parts.items() if len(claims)}
        return DiscountedBook(book, rate, values, material_payments(book) if jumps is None else jumps)


class BookValues:
    """Discounted values. The last block is kept, since several positions may hold the book."""

    def __init__(self, discounted: DiscountedBook, rows: Rows, paths: Paths) -> None:
        book = discounted.book
        self._linear = {
            part: Collapser(getattr(book, part), rows, paths).collapse(values)
            for part, values in discounted.present_values.items()
        }
        self._options = OptionValues(book.options, discounted.rate, rows, paths) if book.options else None
        self._paths = paths.state.shape[1]
        self._block = slice(0)
        self._kept: dict[Part, Floats | None] = {}

    def part(self, part: Part, block: slice, shift: Floats | None = None) -> Floats | None:
        """None if the book has nothing in this part. `shift` moves the state, row by row."""
        if shift is not None:
            return self._evaluate(part, block, shift)
        if block != self._block:
            self._block, self._kept = block, {}
        if part not in self._kept:
            self._kept[part] = self._evaluate(part, block, np.zeros(block.stop - block.start))
        return self._kept[part]

    def _evaluate(self, part: Part, block: slice, shift: Floats) -> Floats | None:
        shape = (len(shift), self._paths)
        values = self._linear[part].values(block, shift, np.empty(shape)) if part in self._linear else None
        if part == "hedged" and self._options:
            values = np.zeros(shape) if values is None else values
            self._options.add_to(values, block, shift)
        return values


class PositionValues:
    """The sum of several books' values. Callers must not write to the arrays that it returns."""

    def __init__(self, books: Sequence[BookValues], paths: Paths) -> None:
        self._books, self._paths = books, paths.state.shape[1]

    def of(self, parts: Sequence[Part], block: slice, shift: Floats | None = None) -> Floats:
        total = None
        for book in self._books:
            for part in parts:
                values = book.part(part, block, shift)
                if values is not None:
                    total = values if total is None else total + values
        return np.zeros((block.stop - block.start, self._paths)) if total is None else total
