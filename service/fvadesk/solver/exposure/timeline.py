"""Where exposure is sampled.

Exposure jumps on payment dates, so the grid's cells are cut there. The pieces of a cell share its state of
the market, and differ in the flows that are still to come.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.exposure.agreements import Agreements, Csa
from fvadesk.solver.models.grid import EDGES, NODES
from fvadesk.solver.models.paths import nodes_up_to
from fvadesk.solver.trades.book import Book

_FEW_PAYMENTS = 128
_MATERIAL_JUMP = 0.05
_TYPICAL_VOLATILITY = 0.01
_DEFAULT_REPORTS = 40


@dataclass(frozen=True, eq=False)
class Rows:
    """Stretches of time from `start` up to `stop`, each valued with the market as it is on `day`."""

    day: Ints
    start: Ints
    stop: Ints

    @staticmethod
    def on(days: Ints) -> "Rows":
        return Rows(days, days, days + 1)

    def __len__(self) -> int:
        return len(self.day)

    def __getitem__(self, part: slice | Ints) -> "Rows":
        return Rows(self.day[part], self.start[part], self.stop[part])

    def unpaid(self, pay: Ints) -> Floats:
        """For each row and payment day, the share of the row's time that lies before the payment."""
        share: Floats = np.clip((pay - self.start[:, None]) / (self.stop - self.start)[:, None], 0, 1)
        return share


@dataclass(frozen=True, eq=False)
class Timeline:
    rows: Rows
    days: Ints
    """The days to simulate."""
    reported: Ints
    """The rows whose exposure is reported."""
    daily: bool
    stratified: frozenset[int] = frozenset()
    """The days whose state `simulate` may stratify."""

    def calls(self, csa: Csa) -> tuple[Rows, Ints]:
        """The margin calls in order, and for each row the call whose balance it holds."""
        lag, rows = csa.margin_period_of_risk_days, self.rows
        if self.daily:
            held = np.maximum(rows.day - lag, 0) // csa.call_frequency_days
            return Rows.on(np.arange(held.max(initial=0) + 1) * csa.call_frequency_days), held
        earlier = Rows(np.maximum(rows.day - lag, 0), rows.start - lag, rows.stop - lag) if lag else rows
        return earlier, np.arange(len(rows))


def material_payments(book: Book) -> Ints:
    """The payment days on which the book's value jumps by more than 5% of its typical size.

    The others are spread over their cell. That keeps the expected value, and moves the exposure in that
    cell by about an eighth of the squared relative jump. Sizes count the state's effect roughly, by duration.
    """
    if len(book.payments) <= _FEW_PAYMENTS:
        return book.payments
    claims, days = book.linear, book.payments
    where = days.searchsorted(claims.pay)
    duration = np.bincount(where, claims.amount * (claims.pay - claims.fix) / YEAR, len(days))
    mean = np.bincount(where, claims.amount, len(days)) + duration * 3 * _TYPICAL_VOLATILITY
    spread = _TYPICAL_VOLATILITY * np.sqrt(days / YEAR)
    size = np.hypot(np.cumsum(mean[::-1])[::-1], spread * np.cumsum(duration[::-1])[::-1])
    material = days[np.hypot(mean, spread * duration) > _MATERIAL_JUMP * size]
    return np.unique(np.concatenate([material, days[-1:], *(option.payments for option in book.options)]))


def horizon(last_payment: int, agreements: Agreements) -> int:
    """The day on which the last collateral has come back."""
    delays = [csa.margin_period_of_risk_days + csa.call_frequency_days - 1 for csa in agreements.csas]
    return last_payment + max(delays, default=0)


def default_report_days(end: int) -> Ints:
    """Today, up to 40 of the grid's nodes, evenly spread in time, and the end."""
    nodes = NODES[end > NODES]
    picks = nodes.searchsorted(np.linspace(0, end, _DEFAULT_REPORTS + 1), "right") - 1
    return np.append(np.unique(nodes[picks]), end)


def plan(
    books: Sequence[Book], jumps: Sequence[Ints], end: int, agreements: Agreements, report_days: Ints
) -> tuple[Timeline, Timeline]:
    """The timeline to integrate over up to day `end`, and the one to report on. They may be one.

    `jumps` are the books' `material_payments`. Report days lie before `end`.
    """
    none = np.zeros(0, dtype=np.int64)
    if any(csa.has_memory for csa in agreements.csas):
        every_day = np.arange(nodes_up_to(end)[-1] + 1)
        daily = Timeline(Rows.on(np.arange(end)), every_day, report_days, daily=True)
        return daily, daily

    lags = sorted({0, *(csa.margin_period_of_risk_days for csa in agreements.csas)})
    # Under a margin period every payment makes a spike as large as the exposure itself.
    cuts = np.concatenate([book.payments for book in books] if lags[-1] else jumps)
    edges = np.unique(
        np.concatenate([EDGES[end > EDGES], [end], *(cuts[cuts + lag < end] + lag for lag in lags)])
    )
    rows = Rows(NODES[EDGES.searchsorted(edges[:-1], "right")], edges[:-1], edges[1:])
    nodes = nodes_up_to(max(end, int(rows.day[-1])))
    expiries = np.array([day for book in books for day in book.expiries if day < nodes[-1]], dtype=np.int64)

    def days_for(sampled: Ints) -> Ints:
        if len(lags) == 1 and not expiries.size and not sampled.size:
            return nodes
        both = np.concatenate((nodes, sampled))
        return np.unique(np.concatenate([expiries, *(np.maximum(both - lag, 0) for lag in lags)]))

    off_grid = report_days[NODES[NODES.searchsorted(report_days)] != report_days]
    stratified = frozenset(report_days.tolist() if off_grid.size and not lags[-1] else ())
    reports = Timeline(
        Rows.on(report_days), days_for(off_grid), np.arange(len(report_days)), False, stratified
    )
    return Timeline(rows, days_for(none), none, daily=False), reports
