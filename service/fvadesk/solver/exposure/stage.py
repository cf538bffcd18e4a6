"""What positions on one timeline and one set of paths share, such as their books' values."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from fvadesk.solver.base import Ints, Memo
from fvadesk.solver.exposure.agreements import Csa
from fvadesk.solver.exposure.collateral import Unit
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.moves import NO_MOVE, Move
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.standing import PlacedNotionals
from fvadesk.solver.exposure.timeline import NO_DAYS, Timeline
from fvadesk.solver.exposure.values import BookValues, PositionValues, covering
from fvadesk.solver.models.credit import PathWeights
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import JointPaths

_BLOCK_VALUES = 1 << 16


@dataclass(eq=False)
class Stage:
    timeline: Timeline
    paths: JointPaths
    economy: Economy
    memo: Memo
    batches: int
    kept: DiscountedBook | None = None
    """The netting set's book, whose values stay in the memo."""
    weights: PathWeights | None = None
    """If hazard rates move."""
    move: Move = NO_MOVE
    """Of the market while the counterparty survives."""
    _calls: dict[tuple[int, int], tuple[Rows, Ints]] = field(default_factory=dict, init=False)
    _earlier: dict[int, Rows] = field(default_factory=dict, init=False)
    _values: dict[tuple[DiscountedBook, Rows], BookValues] = field(default_factory=dict, init=False)
    _units: dict[tuple[str, Rows], Unit] = field(default_factory=dict, init=False)
    _notionals: dict[DiscountedBook, PlacedNotionals] = field(default_factory=dict, init=False)

    @property
    def rows(self) -> Rows:
        return self.timeline.rows

    def blocks(self) -> list[slice]:
        size, count = max(_BLOCK_VALUES // self.paths.count, 1), len(self.rows)
        return [slice(first, min(first + size, count)) for first in range(0, count, size)]

    def calls(self, csa: Csa) -> tuple[Rows, Ints]:
        key = csa.lag, csa.call_frequency_days
        if key not in self._calls:
            self._calls[key] = self.timeline.calls(csa)
        return self._calls[key]

    def earlier(self, lag: int) -> Rows:
        """Each row, so many days before."""
        if lag not in self._earlier:
            rows = self.rows
            self._earlier[lag] = (
                Rows.daily(np.maximum(rows.day - lag, 0))
                if rows.kind == "daily" and lag
                else rows.earlier(lag)
            )
        return self._earlier[lag]

    def values(self, books: Sequence[DiscountedBook], rows: Rows) -> PositionValues:
        for book in books:
            if (book, rows) not in self._values:
                self._values[book, rows] = BookValues(
                    book, rows, self.paths, self.memo if book is self.kept else None
                )
        return PositionValues([self._values[book, rows] for book in books], self.paths.count, self.move)

    def unit(self, currency: str | None = None, rows: Rows | None = None) -> Unit:
        key = currency or self.paths.model.home, self.rows if rows is None else rows
        if key not in self._units:
            self._units[key] = Unit(*key, self.economy, self.paths, self.move)
        return self._units[key]

    def notionals(self, book: DiscountedBook) -> PlacedNotionals:
        """A set's are kept on rows of its own. They move slowly, so days share their cell's."""
        if book not in self._notionals:
            own = rows = self.rows
            if rows.kind == "daily":
                own = Rows.cells(int(self.paths.days[-1]), book.jumps)
            elif book is self.kept:
                own = covering(rows, book.jumps if rows.kind == "cells" else NO_DAYS, self.paths)
            key = ("notionals", book.book.token, self.economy.token, self.paths.key, own.start.tobytes())
            found = (
                self.memo(key, lambda: book.notionals(own, self.paths))
                if book is self.kept
                else book.notionals(own, self.paths)
            )
            self._notionals[book] = PlacedNotionals(
                found, np.asarray(own.start.searchsorted(rows.start, "right") - 1)
            )
        return self._notionals[book]
