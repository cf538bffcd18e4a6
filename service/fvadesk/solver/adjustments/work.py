"""How much work a valuation is, so that too much is refused before it starts."""

from collections.abc import Sequence
from typing import NamedTuple

from fvadesk.solver import limits
from fvadesk.solver.exposure.agreements import Agreements, QuantileMargin
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.paths import Simulation
from fvadesk.solver.trades.book import Book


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


def revaluations(agreements: Agreements) -> int:
    """How often each date is valued: for itself, for each margin call, and twice for a quantile."""
    margin = agreements.hedge and agreements.hedge.initial_margin
    return 1 + sum(bool(csa.lag) for csa in agreements.csas) + 2 * isinstance(margin, QuantileMargin)


def path_values(books: Sequence[Book], rows: Rows, paths: int, agreements: Agreements) -> int:
    """Each option is valued on its own dates, and each currency's claims on each row."""
    count = 0
    for book in books:
        options = OptionWork.of(book)
        count += options.option_days if rows.kind == "daily" else options.option_nodes
        count += len(rows) * max(len(book.live_currencies), 1)
    return count * paths * revaluations(agreements)


def check_work(count: int, field: str = "simulation.paths") -> None:
    limits.check(field, "path values (paths × dates × revaluations)", count, limits.PATH_VALUES)


def check_set_work(field: str, options: OptionWork, agreements: Agreements) -> None:
    """Refuses a netting set that would leave a quote no room at the default number of paths."""
    is_daily = any(csa.has_memory for csa in agreements.csas)
    dates = options.option_days if is_daily else options.option_nodes
    check_work(dates * Simulation().paths_used * revaluations(agreements) * 5 // 4, field)
