"""The big moves from one day's market to the next. A wrong quote or unit shows as one."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from fvadesk.desk.market.firms import MarketFirm
from fvadesk.solver.base import BASIS_POINT, YEAR, Floats, Model
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.curves.steps import StepCurve

BIG_RATE_MOVE = 10 * BASIS_POINT
BIG_SHARE_OF_A_CREDIT_SPREAD = 0.1
BIG_SHARE_OF_A_SPOT = 0.01
_YEARS = np.array([1, 2, 5, 10, 30])

MarketPart = Literal["rate", "credit_spread", "liquidity_spread", "spot"]


class MarketMove(Model):
    name: str
    """Of the curve set, or the currency pair."""
    part: MarketPart
    index: str | None = None
    """Of a rate."""
    tenor: str | None = None
    """Where the curve moved most."""
    before: float
    after: float
    """A spot rate, or the mean continuous rate or spread up to `tenor`, as a decimal."""


def rate_moves(name: str, old: Curves, new: Curves) -> Iterator[MarketMove]:
    if old.risk_free_index is None:
        yield from _largest(name, "rate", _means(old.rate), _means(new.rate))
    for index, curve in new.projections.items():
        if index in old.projections:
            yield from _largest(name, "rate", _means(old.projections[index]), _means(curve), index)


def spread_moves(name: str, old: Curves, new: Curves) -> Iterator[MarketMove]:
    if old.inputs.credit and new.inputs.credit:
        before, after = ((1 - each.credit.recovery) * _means(each.credit.hazard) for each in (old, new))
        yield from _largest(name, "credit_spread", before, after)
    if old.inputs.liquidity and new.inputs.liquidity:
        yield from _largest(name, "liquidity_spread", _means(old.liquidity), _means(new.liquidity))


def spot_moves(old: MarketFirm, new: MarketFirm) -> Iterator[MarketMove]:
    for currency, given in new.currencies.items():
        before, after = old.currencies[currency].fx.spot, given.fx.spot
        if abs(after / before - 1) >= BIG_SHARE_OF_A_SPOT:
            yield MarketMove(name=given.fx.pair, part="spot", before=before, after=after)


def _means(curve: StepCurve) -> Floats:
    means: Floats = curve.integral(_YEARS * YEAR) / _YEARS
    return means


def _largest(
    name: str, part: MarketPart, before: Floats, after: Floats, index: str | None = None
) -> Iterator[MarketMove]:
    share = BIG_SHARE_OF_A_CREDIT_SPREAD if part == "credit_spread" else 0
    sizes = np.abs(after - before) / np.maximum(BIG_RATE_MOVE, share * before)
    if sizes[at := int(sizes.argmax())] >= 1:
        levels = {"before": float(before[at]), "after": float(after[at])}
        yield MarketMove(name=name, part=part, index=index, tenor=f"{_YEARS[at]}Y", **levels)
