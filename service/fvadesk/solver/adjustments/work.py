"""How much work a valuation is, so that too much is refused before it starts."""

from typing import NamedTuple

from fvadesk.solver import limits
from fvadesk.solver.exposure.agreements import Agreements, QuantileMargin
from fvadesk.solver.exposure.timeline import Timeline, daily_paths
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.paths import Simulation
from fvadesk.solver.trades.book import Book

SECONDS_A_VALUE = 6e-9
"""Roughly, for one path value."""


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
        return (self.option_days if timeline.rows.kind == "daily" else self.option_nodes) * max(paths, 256)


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


def check_work(count: int, field: str = "simulation.paths") -> None:
    limits.check(field, "path values (paths × dates × revaluations)", count, limits.PATH_VALUES)


def check_set_work(field: str, options: OptionWork, currencies: int, agreements: Agreements) -> None:
    """Refuses a netting set that would leave a quote no room at the default number of paths."""
    simulation = Simulation()
    count = options.option_nodes * simulation.paths
    if any(csa.has_memory for csa in agreements.csas):
        count += options.option_days * daily_paths(simulation).paths
    check_work(count * revaluations(agreements, currencies) * 5 // 4, field)
