"""Where options add up their values on some rows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.exposure import path_kernels
from fvadesk.solver.exposure.moves import Move
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.paths import JointPaths, Paths
from fvadesk.solver.supervision import checkpoint

_TABLE_POINTS = 129
# Daily rows only measure what a CSA's memory changes, for which a coarse table does.
_DAILY_TABLE_POINTS = 25


class StateGrid(NamedTuple):
    """For each row, evenly spaced states that span its paths."""

    low: Floats
    step: Floats

    @staticmethod
    def of(paths: Paths, days: Ints, points: int) -> "StateGrid":
        nodes, place = np.unique(paths.days.searchsorted(days), return_inverse=True)
        states = paths.state[nodes]
        low = states.min(axis=1).astype(np.float64)
        return StateGrid(low[place], (np.maximum(states.max(axis=1) - low, 1e-12) / (points - 1))[place])


class Canvas:
    """A trade is valued once for each run of rows that it cannot tell apart.

    Until an option fixes it is a function of the state, so those of one currency share a table per row.
    """

    def __init__(self, rows: Rows, paths: JointPaths, move: Move) -> None:
        self.rows, self.paths, self.move = rows, paths, move
        self._points = _DAILY_TABLE_POINTS if rows.kind == "daily" else _TABLE_POINTS
        self._steps = np.zeros((len(rows) + 1, paths.count))
        self._everywhere = np.ones(paths.count)
        self._grids: dict[str, StateGrid] = {}
        self._tables: dict[str, Floats] = {}

    def shift(self, currency: str, days: Ints) -> Floats:
        return self.move.of(f"rate:{currency}", days, self.paths.model)

    def scale(self, currency: str, days: Ints) -> Floats:
        """What the move does to the currency's price, by row."""
        return np.exp(self.move.of(f"fx:{currency}", days, self.paths.model))[:, None]

    def grid(self, currency: str) -> StateGrid:
        if currency not in self._grids:
            self._grids[currency] = StateGrid.of(self.paths[currency], self.rows.day, self._points)
        return self._grids[currency]

    def states(self, currency: str, rows: Ints) -> Floats:
        """The moved states of the table's points, by row and point."""
        low, step = (column[rows] for column in self.grid(currency))
        return (low + self.shift(currency, self.rows.day[rows]))[:, None] + step[:, None] * np.arange(
            self._points
        )

    def table(self, currency: str) -> Floats:
        """By row and point: a discounted value over the currency's `level`."""
        if currency not in self._tables:
            self._tables[currency] = np.zeros((len(self.rows), self._points))
        return self._tables[currency]

    def runs(self, payments: Ints, first_day: int, end_day: int, most: int | None = None) -> Iterator[Ints]:
        """The bounds of the runs of rows that are valued from one day up to another, with a payment to come.

        It gives arrays of up to `most` runs: by default one, or none if there is no such row.
        """
        rows = self.rows
        first = int(rows.day.searchsorted(first_day))
        end = int(min(rows.day.searchsorted(end_day), rows.start.searchsorted(payments[-1])))
        if first < end:
            bounds = np.append(first + rows[first:end].distinct(payments), end)
            size = most or len(bounds)
            for begin in range(0, len(bounds) - 1, size):
                checkpoint()
                yield bounds[begin : begin + size + 1]

    def add_table(self, currency: str, bounds: Ints, table: Floats) -> None:
        self.table(currency)[bounds[0] : bounds[-1]] += np.repeat(table, np.diff(bounds), axis=0)

    def add(self, bounds: Ints, values: Floats, mask: Floats | None = None) -> None:
        """Discounted values in the firm's currency, by run and path, times `mask` by path."""
        path_kernels.add_steps(values, self._everywhere if mask is None else mask, bounds, self._steps)

    def interpolated(self, currency: str, rows: Ints, table: Floats) -> Floats:
        """A table's discounted values on the paths."""
        paths, days = self.paths[currency], self.rows.day[rows]
        low, step = (column[rows] for column in self.grid(currency))
        out, nodes = np.zeros((len(rows), self.paths.count)), paths.days.searchsorted(days)
        path_kernels.add_tabulated(table, low, step, nodes, paths.state, paths.deflator, out)
        return self.converted(currency, days, out)

    def converted(self, currency: str, days: Ints, values: Floats) -> Floats:
        """From values discounted in a currency to values discounted in the firm's, in place."""
        paths = self.paths[currency]
        if paths.exchange is not None:
            path_kernels.scale_rows(paths.exchange, paths.days.searchsorted(days), values)
        return self.rescaled(currency, days, values)

    def rescaled(self, currency: str, days: Ints, values: Floats) -> Floats:
        if self.move.moves(f"fx:{currency}"):
            values *= self.scale(currency, days)
        return values

    def finish(self) -> Floats:
        path_kernels.sum_up(self._steps)
        values = self._steps[:-1]
        for currency, table in self._tables.items():
            values += self.interpolated(currency, np.arange(len(values)), table)
        return values
