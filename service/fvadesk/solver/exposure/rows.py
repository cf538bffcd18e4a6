"""Rows: the stretches of time on which a book is valued."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from fvadesk.solver.base import Flags, Floats, Ints
from fvadesk.solver.models.grid import EDGES, NODES

# Paths that share a day on a scattered row lie side by side in runs of this many.
RUN = 16
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True, eq=False)
class Rows:
    """Stretches of time from `start` up to `stop`, each valued with the market as it is on `day`."""

    day: Ints
    start: Ints
    stop: Ints
    kind: Literal["points", "daily", "cells", "scattered"] = "points"
    """On `cells`, a payment within a row is spread over it. On `scattered` ones, each path stands for one day
    of the row, on which it is paid or not."""
    lag: int = 0
    """By how many days the rows lie before the grid's."""
    margin_period: int = 0
    """The longest, if the rows are cells under a CSA that has one."""

    @property
    def last_fixings(self) -> Ints:
        """For each row, the last day whose term rate may count as fixed on it."""
        return np.maximum(self.day, self.stop + self.lag) if self.margin_period else self.day

    @staticmethod
    def on(days: Ints) -> "Rows":
        return Rows(days, days, days + 1)

    @staticmethod
    def daily(days: Ints) -> "Rows":
        return Rows(days, days, days + 1, "daily")

    @staticmethod
    def cells(end: int, cuts: Ints) -> "Rows":
        """The grid's cells up to `end`, cut on these days."""
        edges = np.unique(np.concatenate([EDGES[end > EDGES], [end], cuts[(cuts > 0) & (cuts < end)]]))
        return Rows(NODES[EDGES.searchsorted(edges[:-1], "right")], edges[:-1], edges[1:], "cells")

    @staticmethod
    def scattered(end: int) -> "Rows":
        """The whole cells that start before `end`."""
        count = int(EDGES.searchsorted(end))
        return Rows(NODES[1 : count + 1], EDGES[:count], EDGES[1 : count + 1], "scattered")

    def under(self, margin_period: int) -> "Rows":
        return replace(self, margin_period=margin_period) if margin_period else self

    def earlier(self, lag: int) -> "Rows":
        if not lag:
            return self
        return Rows(
            np.maximum(self.day - lag, 0),
            self.start - lag,
            self.stop - lag,
            self.kind,
            self.lag + lag,
            self.margin_period,
        )

    def __len__(self) -> int:
        return len(self.day)

    def __getitem__(self, part: slice | Ints) -> "Rows":
        return Rows(
            self.day[part], self.start[part], self.stop[part], self.kind, self.lag, self.margin_period
        )

    def unpaid(self, pay: Ints) -> Floats:
        """For each row and payment day, the share of the row's time that lies before the payment."""
        share: Floats = np.clip((pay - self.start[:, None]) / (self.stop - self.start)[:, None], 0, 1)
        return share

    def days_of_paths(self, count: int) -> Ints:
        """The day that each path stands for, by scattered row and run of paths.

        Every batch covers the row evenly, and so do all together; each cell turns the order on a little.
        """
        runs = -(-count // RUN)
        turn = ((self.start + self.lag) * _GOLDEN) % 1
        ranks = np.argsort(np.argsort((np.arange(runs) * _GOLDEN) % 1))
        places = (ranks / runs + turn[:, None]) % 1
        days: Ints = self.start[:, None] + (places * (self.stop - self.start)[:, None]).astype(np.int64)
        return days

    def before(self, day: int, count: int) -> Flags:
        """Whether a row starts before the day, in a shape that fits rows by paths."""
        if self.kind != "scattered" or not ((self.start < day) & (day < self.stop)).any():
            return self.start[:, None] < day
        return np.repeat(self.days_of_paths(count) < day, RUN, axis=1)[:, :count]

    def distinct(self, payments: Ints) -> Ints:
        """The first of each run of rows that a trade with these payments, in order, cannot tell apart."""
        is_paid = payments.searchsorted(self.start[:-1], "right") < payments.searchsorted(self.stop[1:])
        return np.flatnonzero(np.append(True, (self.day[1:] != self.day[:-1]) | is_paid))

    def cut_at(self, payments: Ints) -> "Rows":
        """These scattered rows as plain cells, each before or after each payment."""
        first, last = int(self.start[0]), int(self.stop[-1])
        edges = np.unique(
            np.concatenate([self.start, [last], payments[(payments > first) & (payments < last)]])
        )
        return Rows(
            self.day[self.start.searchsorted(edges[:-1], "right") - 1],
            edges[:-1],
            edges[1:],
            "cells",
            self.lag,
            self.margin_period,
        )


def outstanding(amounts: Floats, pay: Ints, rows: Rows) -> Floats:
    """The mean, over each row, of the amounts that are still to be paid."""
    by_day = np.bincount(pay, amounts, int(rows.stop.max()) + 1)
    day_sums = np.concatenate(([0.0], np.cumsum(np.cumsum(by_day[::-1])[::-1][1:])))
    found: Floats = (day_sums[rows.stop] - day_sums[rows.start]) / (rows.stop - rows.start)
    return found
