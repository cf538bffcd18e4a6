"""Parallel shifts of a market's built curves, and moves of its exchange rates."""

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from fvadesk.solver import limits
from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.base import Memo, Model, Pair, added, decimal_between
from fvadesk.solver.curves.basis_inputs import BasisSpreads
from fvadesk.solver.curves.curve_set import Curves, Pillar
from fvadesk.solver.curves.rate_inputs import RatePoint
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.models.economy import Currencies, ForeignCurrency, FxFit
from fvadesk.solver.models.inputs import Fx

Shift = Annotated[float, decimal_between(-0.1, 0.1)]


class Shifts(Model):
    """Decimals: 0.01 is 100 bp. Hazard rates and volatilities stop at zero."""

    rate_shift: Shift = 0.0
    """Of every forward rate, in every currency and on every projection curve."""
    credit_shift: Shift = 0.0
    """Of the firm's credit spread, (1−R)λ."""
    liquidity_shift: Shift = 0.0
    counterparty_shift: Shift = 0.0
    """Of the counterparty's credit spread."""
    volatility_shift: Shift = 0.0
    """Of every interest rate's volatility."""
    projection_shift: Shift = added(0.0)
    """Of the projection curves, over the risk-free ones."""
    fx_shifts: Annotated[
        dict[Pair, Annotated[float, decimal_between(-0.9, 3)]], Field(max_length=limits.CURRENCIES)
    ] = added({})
    """By pair, relative to its spot rate: {"EURUSD": -0.1} is a euro that is worth 10% less."""
    fx_volatility_shift: Annotated[float, decimal_between(-0.5, 0.5)] = added(0.0)
    basis_shift: Shift = added(0.0)
    """Of every cross-currency basis."""


def check_pairs(shifts: Shifts, market: Market) -> None:
    pairs = [foreign.fx.pair for foreign in market.currencies.foreign.values()]
    for pair in shifts.fx_shifts:
        if pair not in pairs and pair[3:] + pair[:3] not in pairs:
            accepted = f"one of {', '.join(pairs)}" if pairs else "a firm with `currencies`"
            raise InvalidInput(f"fx_shifts.{pair}", "is not one of the firm's pairs", pair, accepted)


def _moved(pillars: list[Pillar] | None, by: float, least: float = -1.0) -> list[Pillar]:
    return [Pillar(date=pillar.date, rate=max(pillar.rate + by, least)) for pillar in pillars or ()]


def _with_rates(curves: Curves, shifts: Shifts, **others: list[Pillar]) -> Curves:
    old = curves.fit.pillars
    projections = {
        name: _moved(pillars, shifts.rate_shift + shifts.projection_shift)
        for name, pillars in old.projections.items()
    }
    return curves.with_pillars(
        forward_rate=_moved(old.forward_rate, shifts.rate_shift), projections=projections, **others
    )


def as_fitted(fx: Fx, basis: list[Pillar], fit: FxFit) -> Fx:
    """With fitted values in place of the quotes that they were fitted to."""
    points = [RatePoint.model_construct(date=pillar.date, rate=pillar.rate) for pillar in basis]
    spreads = BasisSpreads.model_construct(points=points) if points else None
    return fx.model_copy(update={"basis": spreads, "volatility": fit.volatility or fx.volatility})


def shifted(market: Market, shifts: Shifts, memo: Memo) -> Market:
    """The basis and the exchange rates' volatilities move from their fitted values, and are not fitted
    again."""
    check_pairs(shifts, market)
    curves, old, foreign = market.curves, market.curves.fit.pillars, {}
    for currency, given in market.currencies.foreign.items():
        fx, fit = given.fx, market.economy(memo).fits[currency]
        basis = _moved(fit.basis or [Pillar(date=curves.date(1), rate=0.0)], shifts.basis_shift)
        spot = (
            fx.spot
            * (1 + shifts.fx_shifts.get(fx.pair, 0))
            / (1 + shifts.fx_shifts.get(fx.pair[3:] + fx.pair[:3], 0))
        )
        fx = as_fitted(fx, basis, fit).model_copy(update={"spot": spot})
        foreign[currency] = ForeignCurrency(
            _with_rates(given.curves, shifts),
            given.rates_model.shifted(shifts.volatility_shift),
            fx.with_volatility_moved(shifts.fx_volatility_shift),
        )
    return replace(
        market,
        curves=_with_rates(
            curves,
            shifts,
            hazard_rate=_moved(old.hazard_rate, shifts.credit_shift / (1 - curves.credit.recovery), 0.0),
            liquidity_spread=_moved(old.liquidity_spread, shifts.liquidity_shift),
        ),
        rates_model=market.rates_model.shifted(shifts.volatility_shift),
        counterparty_curves=market.counterparty_curves or curves,
        counterparty_shift=shifts.counterparty_shift,
        currencies=Currencies(foreign, market.currencies.correlations),
    )
