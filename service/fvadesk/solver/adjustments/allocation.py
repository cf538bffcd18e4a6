"""Allocate a netting set's adjustments to its trades."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fvadesk.solver.adjustments.answer import Adjustments
from fvadesk.solver.adjustments.integrals import FIELDS
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.adjustments.work import check_work
from fvadesk.solver.base import Floats
from fvadesk.solver.exposure.agreements import Csa
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.position import Position
from fvadesk.solver.exposure.profile import Profile, profiles
from fvadesk.solver.trades.book import Book

_GROWTH = 1e-6
_TRADES_AT_ONCE = 32


class TradeShare(Adjustments):
    """Each figure adds up over the trades to the set's."""

    id: str
    risk_free_value: float


def allocate(valuation: Valuation, trades: Sequence[Book], ids: Sequence[str]) -> list[TradeShare]:
    """Euler's rule: a trade bears what the set's adjustment gains as that trade grows.

    Those parts add up where doubling every trade doubles the adjustment. Thresholds, minimum transfers and
    fixed amounts do not double; what they leave over is shared in proportion to the size of the parts.
    """
    # Minimum transfers make the adjustments jump as a trade grows, so the parts are taken without them.
    smooth = replace(valuation, terms=valuation.terms.with_csas(Csa.without_memory))
    check_work(smooth.work(smooth.timelines[0]) * len(trades))
    base, economy = smooth.profiles.change, smooth.economy
    parts: list[Floats] = []
    for first in range(0, len(trades), _TRADES_AT_ONCE):
        stage = smooth.stage(smooth.timelines[0])
        grown = [
            Position(
                [smooth.trade, DiscountedBook.of(trade.merged().times(_GROWTH), economy)],
                stage,
                smooth.agreements,
            )
            for trade in trades[first : first + _TRADES_AT_ONCE]
        ]
        for profile in profiles(grown, smooth.terms.simulation.pfe_quantile):
            parts.append(_by_source(smooth, profile - base) / _GROWTH)

    by_trade = np.array(parts)
    sizes = np.where(by_trade.any(axis=0), np.abs(by_trade), 1.0)
    left_over = _by_source(valuation, valuation.profiles.change) - by_trade.sum(axis=0)
    shares = by_trade + left_over * sizes / sizes.sum(axis=0)
    table = dict(zip(FIELDS, shares.sum(axis=1).T, strict=True))
    values = np.array([DiscountedBook.of(trade, economy).risk_free_value() for trade in trades])
    table["fva_expected"] = table["fca"] + table["fba"] + table["mva"]
    table["fair_value"] = values + table["cva"] + table["dva"]
    table["breakeven_price"] = values + table["breakeven_price"]
    table["risk_free_value"] = values
    return [
        TradeShare(id=name, **{field: float(column[i]) for field, column in table.items()})
        for i, name in enumerate(ids)
    ]


def _by_source(valuation: Valuation, profile: Profile) -> Floats:
    """Each figure's part from each of the profile's means, so that costs and benefits are shared apart."""
    alone = [
        replace(profile, means=profile.means * only[:, None, None]) for only in np.eye(len(profile.means))
    ]
    return np.array(
        [valuation.integrator.estimates(one, valuation.terms.funding).by_batch.mean(axis=1) for one in alone]
    )
