"""Allocate a netting set's adjustments to its trades."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from fvadesk.solver.adjustments.answer import Adjustments
from fvadesk.solver.adjustments.integrals import FIELDS
from fvadesk.solver.adjustments.linear import as_profile, has_slopes
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.adjustments.work import SECONDS_A_VALUE, check_work, revaluations
from fvadesk.solver.base import Floats
from fvadesk.solver.exposure.agreements import Csa
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.position import Position
from fvadesk.solver.exposure.profile import Mean, Profile, profiles
from fvadesk.solver.exposure.slopes import Slopes
from fvadesk.solver.exposure.timeline import NO_DAYS
from fvadesk.solver.supervision import announce
from fvadesk.solver.trades.book import Book

_GROWTH = 1e-6
_TRADES_AT_ONCE = 32
_Discounter = Callable[[int, float], list[DiscountedBook]]
"""The next few trades from a place on, each times a factor."""


class TradeShare(Adjustments):
    """Each figure adds up over the trades to the set's."""

    id: str
    risk_free_value: float


def allocate(valuation: Valuation, trades: Sequence[Book], ids: Sequence[str]) -> list[TradeShare]:
    """Euler's rule: a trade bears what the set's adjustment gains as that trade grows.

    Those parts add up where doubling every trade doubles the adjustment. Thresholds, minimum transfers and
    fixed amounts do not double; what they leave over is shared in proportion to the size of the parts.
    """
    economy = valuation.economy
    valuation.check_work()
    values = np.empty(len(trades))

    def discounted(first: int, growth: float) -> list[DiscountedBook]:
        some = trades[first : first + _TRADES_AT_ONCE]
        books = [
            DiscountedBook.of(trade if growth == 1 else trade.times(growth), economy, NO_DAYS)
            for trade in some
        ]
        values[first : first + len(books)] = [book.risk_free_value() / growth for book in books]
        return books

    parts = (
        _from_slopes(valuation, discounted)
        if has_slopes(valuation)
        else _from_growth(valuation, discounted, len(trades))
    )
    by_trade = np.concatenate([parts(first) for first in range(0, len(trades), _TRADES_AT_ONCE)])
    sizes = np.where(by_trade.any(axis=0), np.abs(by_trade), 1.0)
    left_over = _by_source(valuation, valuation.change).mean(axis=0) - by_trade.sum(axis=0)
    shares = by_trade + left_over * sizes / sizes.sum(axis=0)
    table = dict(zip(FIELDS, shares.sum(axis=1).T, strict=True))
    table["fva_expected"] = table["fca"] + table["fba"] + table["mva"]
    table["fair_value"] = values + table["cva"] + table["dva"]
    table["breakeven_price"] = values + table["breakeven_price"]
    table["risk_free_value"] = values
    return [
        TradeShare(id=name, **{field: float(column[i]) for field, column in table.items()})
        for i, name in enumerate(ids)
    ]


def _from_slopes(valuation: Valuation, discounted: _Discounter) -> Callable[[int], Floats]:
    slopes = Slopes(valuation.books, valuation.books, valuation.main_stage)
    return lambda first: _by_source(
        valuation, as_profile(np.stack([slopes.of_book(book) for book in discounted(first, 1)], axis=2))
    )


def _from_growth(valuation: Valuation, discounted: _Discounter, count: int) -> Callable[[int], Floats]:
    """Minimum transfers make the adjustments jump as a trade grows, so the parts are taken without them."""
    smooth = replace(valuation, terms=valuation.terms.with_csas(Csa.without_memory))
    work = len(smooth.timelines.integrated.rows) * smooth.terms.simulation.paths_used * count
    work *= 2 * revaluations(smooth.terms, len(smooth.currencies))
    check_work(work)
    announce(work * SECONDS_A_VALUE)

    def parts(first: int) -> Floats:
        stage = smooth.stage(smooth.timelines.integrated)
        # The set's values are the same for every few trades, so they are kept as a netting set's are.
        stage.kept = smooth.trade
        positions = [
            Position([smooth.trade, *more], stage, smooth.agreements)
            for more in ([], *([book] for book in discounted(first, _GROWTH)))
        ]
        base, *grown = profiles(positions, smooth.terms.simulation.pfe_quantile)
        changes = np.stack([(profile - base).layers.mean(axis=3) for profile in grown], axis=3)
        return _by_source(smooth, Profile(changes / _GROWTH, base.pfe))

    return parts


def _by_source(valuation: Valuation, profile: Profile) -> Floats:
    """By batch, mean and figure: each figure's part from each mean, so that costs and benefits are shared
    apart."""
    found = np.zeros((len(Mean), len(FIELDS), profile.layers.shape[3]))
    for mean in np.flatnonzero(profile.means.any(axis=(1, 2))):
        only = Profile(profile.layers * (np.arange(len(Mean)) == mean)[:, None, None], profile.pfe)
        found[mean] = valuation.integrator.estimates(only, valuation.terms.funding).by_batch
    return found.transpose(2, 0, 1)
