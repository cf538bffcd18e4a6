"""Where exposure is sampled.

Exposure jumps on payment dates, so the grid's cells are cut there. The pieces of a cell share its state of
the market, and differ in the flows that are still to come.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import YEAR, Ints
from fvadesk.solver.exposure.agreements import Agreements, Csa
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.noise import Draw
from fvadesk.solver.models.paths import Simulation, nodes_up_to
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.claims import PARTS, Claims

FEW_PAYMENTS = 128
NO_DAYS = np.zeros(0, dtype=np.int64)
_MATERIAL_JUMP = 0.05
_TYPICAL_VOLATILITY = 0.01


@dataclass(frozen=True, eq=False)
class Timeline:
    rows: Rows
    days: Ints
    """The days to simulate."""
    reported: Ints
    """The rows whose exposure is reported."""
    stratified: frozenset[int] = frozenset()
    """The days whose state may be stratified."""

    def calls(self, csa: Csa) -> tuple[Rows, Ints]:
        """The margin calls in order, and for each row the call whose balance it holds."""
        rows = self.rows
        if rows.kind == "daily":
            held = np.maximum(rows.day - csa.lag, 0) // csa.call_frequency_days
            return Rows.daily(np.arange(held.max(initial=0) + 1) * csa.call_frequency_days), held
        return rows.earlier(csa.lag), np.arange(len(rows))


class Timelines(NamedTuple):
    integrated: Timeline
    reported: Timeline
    daily: Timeline | None = None
    """On which few paths measure what the CSAs' memory adds to the other two, which are without it."""


def option_jumps(book: Book) -> Ints:
    """The days on which the options' value is taken to jump. Many payments are each too small for that."""
    return book.option_payments if len(book.option_payments) <= FEW_PAYMENTS else NO_DAYS


def material_payments(book: Book) -> Ints:
    """The payment days on which the book's value in a currency jumps by more than 5% of its typical size.

    The others are spread over their cell. That keeps the expected value, and moves the exposure in that
    cell by about an eighth of the squared relative jump. Sizes count the state's effect roughly, by duration.
    """
    days = book.payments
    if len(days) <= FEW_PAYMENTS:
        return days
    found = [days[-1:], option_jumps(book)]
    for currency in {pile.currency for pile in book.claims}:
        piles = {
            pile: claims
            for pile, claims in book.claims.items()
            if pile.currency == currency and pile.part in PARTS
        }
        if not piles:
            continue
        claims = Claims.join([c._replace(pay=np.minimum(c.pay, pile.until)) for pile, c in piles.items()])
        where = days.searchsorted(claims.pay)
        duration = np.bincount(where, claims.amount * (claims.pay - claims.start) / YEAR, len(days))
        mean = np.bincount(where, claims.amount, len(days)) + duration * 3 * _TYPICAL_VOLATILITY
        spread = _TYPICAL_VOLATILITY * np.sqrt(days / YEAR)
        size = np.hypot(np.cumsum(mean[::-1])[::-1], spread * np.cumsum(duration[::-1])[::-1])
        found.append(days[np.hypot(mean, spread * duration) > _MATERIAL_JUMP * size])
    return np.unique(np.concatenate(found))


def horizon(last_payment: int, agreements: Agreements) -> int:
    """The day on which the last collateral has come back."""
    return last_payment + max((csa.lag + csa.call_frequency_days - 1 for csa in agreements.csas), default=0)


def default_report_days(end: int, count: int = 40) -> Ints:
    """Today, up to `count` of the grid's nodes, evenly spread in time, and the end."""
    nodes = NODES[end > NODES]
    picks = nodes.searchsorted(np.linspace(0, end, count + 1), "right") - 1
    return np.append(np.unique(nodes[picks]), end)


def daily_timeline(end: int, report_days: Ints) -> Timeline:
    return Timeline(Rows.daily(np.arange(end)), np.arange(nodes_up_to(end)[-1] + 1), report_days)


def daily_paths(simulation: Simulation) -> Draw:
    """A sixteenth of the paths. They are one batch, since matching the moments of a few blurs the daily
    moves."""
    batches = simulation.batches
    return Draw(
        simulation.seed,
        1,
        min(-(-max(simulation.paths_used // 16, 256) // batches) * batches, simulation.paths_used),
    )


def plan(
    books: Sequence[Book],
    jumps: Sequence[Ints],
    end: int,
    agreements: Agreements,
    report_days: Ints,
    reach: int = 0,
) -> tuple[Timeline, Timeline]:
    """The timeline to integrate over up to day `end`, and the one to report on, for CSAs without memory.

    `jumps` are the books' `material_payments`. Report days lie before `end`. Paths run at least to `reach`.
    """
    lags = sorted({0, *(csa.lag for csa in agreements.csas)})
    if not lags[-1]:
        rows = Rows.cells(end, np.concatenate(jumps))
    elif all(len(book.payments) <= FEW_PAYMENTS for book in books):
        # Under a margin period every payment makes a spike as large as the exposure itself.
        cuts = np.concatenate(
            [*(book.payments for book in books), *([0] for csa in agreements.csas if csa.balance is not None)]
        )
        rows = Rows.cells(end, np.concatenate([cuts + lag for lag in lags]))
    else:
        rows = Rows.scattered(end)
    nodes = nodes_up_to(max(end, int(rows.day[-1]), reach))

    def days_for(sampled: Ints) -> Ints:
        if len(lags) == 1 and not sampled.size:
            return nodes
        both = np.concatenate((nodes, sampled))
        return np.unique(np.concatenate([np.maximum(both - lag, 0) for lag in lags]))

    off_grid = report_days[NODES[NODES.searchsorted(report_days)] != report_days]
    stratified = frozenset(report_days.tolist() if off_grid.size and not lags[-1] else ())
    reports = Timeline(Rows.on(report_days), days_for(off_grid), np.arange(len(report_days)), stratified)
    return Timeline(rows.under(lags[-1]), days_for(NO_DAYS), NO_DAYS), reports
