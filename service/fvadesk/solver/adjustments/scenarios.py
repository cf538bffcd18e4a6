"""Parallel shifts of a market's built curves."""

from dataclasses import replace
from typing import Annotated

from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.base import Model, decimal_between
from fvadesk.solver.curves.curve_set import Curves, Pillar, Pillars

Shift = Annotated[float, decimal_between(-0.1, 0.1)]


class Shifts(Model):
    """Decimals: 0.01 is 100 bp. Hazard rates and volatilities stop at zero."""

    rate_shift: Shift = 0.0
    """Of every forward rate."""
    credit_shift: Shift = 0.0
    """Of the firm's credit spread, (1−R)λ."""
    liquidity_shift: Shift = 0.0
    counterparty_shift: Shift = 0.0
    """Of the counterparty's credit spread."""
    volatility_shift: Shift = 0.0


def shifted(market: Market, shifts: Shifts) -> Market:
    def moved(pillars: list[Pillar] | None, by: float, least: float = -1.0) -> list[Pillar]:
        return [Pillar(date=pillar.date, rate=max(pillar.rate + by, least)) for pillar in pillars or ()]

    curves, old = market.curves, market.curves.fit.pillars
    pillars = Pillars(
        forward_rate=moved(old.forward_rate, shifts.rate_shift),
        hazard_rate=moved(old.hazard_rate, shifts.credit_shift / (1 - curves.credit.recovery), 0.0),
        liquidity_spread=moved(old.liquidity_spread, shifts.liquidity_shift),
    )
    return replace(
        market,
        curves=Curves(curves.inputs, curves.fit.model_copy(update={"pillars": pillars})),
        rates_model=market.rates_model.shifted(shifts.volatility_shift),
        counterparty_curves=market.counterparty_curves or curves,
        counterparty_shift=shifts.counterparty_shift,
    )
