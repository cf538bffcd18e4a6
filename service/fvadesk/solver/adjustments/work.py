"""How much work a valuation is, so that too much is refused before it starts."""

from collections.abc import Sequence
from typing import NamedTuple

from fvadesk.solver import limits
from fvadesk.solver.adjustments.terms import QuoteTerms
from fvadesk.solver.exposure.agreements import Agreements, QuantileMargin
from fvadesk.solver.exposure.options.priced import WINDOW_VALUES
from fvadesk.solver.exposure.profile import Mean
from fvadesk.solver.exposure.timeline import Timeline, daily_paths
from fvadesk.solver.exposure.values import MOST_KEPT_VALUES
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.paths import Simulation
from fvadesk.solver.supervision import announce
from fvadesk.solver.trades.book import Book

SECONDS_A_VALUE = 6e-9
"""Roughly, for one path value."""
_POLYNOMIAL_BYTES = 2500
_OPTION_VALUE = 5
"""How many times longer an option's path value takes."""


class OptionWork(NamedTuple):
    """On how many dates a book's options are valued in all: on the grid, or daily."""

    option_nodes: int
    option_days: int

    @staticmethod
    def of(book: Book) -> "OptionWork":
        ends = book.option_ends
        return (
            OptionWork(int(NODES.searchsorted(ends).sum()), int(ends.sum()))
            if ends.size
            else OptionWork(0, 0)
        )

    def values(self, timeline: Timeline, paths: int) -> int:
        """On few paths an option's table costs as much as its paths."""
        rows = timeline.rows
        dates = self.option_days if rows.kind == "daily" else self.option_nodes
        if rows.kind == "points":
            dates = dates * len(rows) // len(NODES[timeline.days[-1] >= NODES])
        return dates * max(paths, 256)


def revaluations(agreements: Agreements, currencies: int) -> int:
    """How often each date is valued: for itself, for each margin call, and for each move of a quantile
    margin."""
    margins = [
        agreements.hedge and agreements.hedge.initial_margin,
        agreements.csa and agreements.csa.initial_margin,
    ]
    moves = 2 * max(2 * currencies - 1, 1) * sum(isinstance(margin, QuantileMargin) for margin in margins)
    return 1 + sum(bool(csa.lag) for csa in agreements.csas) + moves


def claim_values(book: Book, timeline: Timeline, paths: int) -> int:
    """Each currency's claims are valued on each row, and on scattered rows once for each payment too."""
    rows = len(timeline.rows) + len(book.payments) * (timeline.rows.kind == "scattered")
    return rows * max(len(book.live_currencies), 1) * paths


class Pass(NamedTuple):
    """Going through one timeline."""

    timeline: Timeline
    paths: int
    repeats: int = 1


class Shape(NamedTuple):
    """What a valuation's cost depends on."""

    book: Book
    netting_set: Book | None
    terms: QuoteTerms
    currencies: int
    spreads_move: bool
    has_funding_set: bool

    def values(self, passes: Sequence[Pass], option_weight: int = 1) -> tuple[int, int]:
        """The path values for the trade, and those for the set, which are kept."""
        trade = kept = 0
        for timeline, paths, repeats in passes:
            own, held = (
                option_weight * OptionWork.of(book).values(timeline, paths)
                + claim_values(book, timeline, paths)
                if book
                else 0
                for book in (self.book, self.netting_set)
            )
            trade += (own + len(timeline.rows) * paths * bool(held)) * repeats
            kept += held
        times = revaluations(self.terms, self.currencies)
        return trade * times, kept * times

    def check(self, passes: Sequence[Pass], repeats: int, of_set: int) -> None:
        """The set's first valuation announces itself, since it may be kept already."""
        trade, kept = self.values(passes)
        check_work(trade * repeats + kept * of_set)
        trade, kept = self.values(passes, _OPTION_VALUE)
        announce((trade * repeats + kept * (of_set - 1)) * SECONDS_A_VALUE, sum(map(self.memory, passes)))

    def memory(self, one: Pass) -> int:
        """An upper estimate, in bytes. Blocks of rows and options' tables come on top, and are bounded."""
        (timeline, paths, repeats), held, terms = one, self.netting_set, self.terms
        rows, values = len(timeline.rows), len(timeline.days) * paths
        by_path = 16 + 20 * (self.currencies - 1) + 64 * self.spreads_move + 48 * self.has_funding_set
        by_path += 200 * (terms.needs_risks and any(book and book.options for book in (self.book, held)))
        layers = (1 + 9 * self.spreads_move) * len(Mean) * terms.simulation.batches
        by_row = 8 * layers * (7 if held else 3) * repeats
        by_row += _POLYNOMIAL_BYTES * self.currencies * (1 + bool(held)) * (1 + len(terms.csas))
        windows = bool(self.book.options) + (len(held.lots) if held else 0)
        kept = (1 + len(held.lots)) * (values if values <= MOST_KEPT_VALUES else 0) if held else 0
        by_move = 8 * (kept + windows * min(rows * paths, WINDOW_VALUES))
        return values * by_path + rows * by_row + by_move * revaluations(terms, self.currencies)


def check_work(count: int, field: str = "simulation.paths") -> None:
    limits.check(field, "path values (paths × dates × revaluations)", count, limits.PATH_VALUES)


def check_set_work(field: str, options: OptionWork, currencies: int, agreements: Agreements) -> None:
    """Refuses a netting set that would leave a quote no room at the default number of paths."""
    simulation = Simulation()
    count = options.option_nodes * simulation.paths
    if any(csa.has_memory for csa in agreements.csas):
        count += options.option_days * daily_paths(simulation).paths
    check_work(count * revaluations(agreements, currencies) * 5 // 4, field)
