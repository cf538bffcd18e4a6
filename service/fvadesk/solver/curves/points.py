"""Curve values on given dates."""

import datetime as dt
from collections.abc import Sequence

from fvadesk.solver.base import Model, added
from fvadesk.solver.curves.curve_set import Curves


class CurvePoint(Model):
    """Rates are instantaneous, continuous and ACT/365F. A figure is null if the set lacks its curve."""

    date: dt.date
    discount_factor: float
    forward_rate: float
    """r"""
    survival_probability: float | None = None
    hazard_rate: float | None = None
    """λ"""
    liquidity_spread: float | None = None
    """γ"""
    funding_spread: float | None = None
    """(1−R)λ + γ"""
    cost_of_funding: float | None = None
    """r + `funding_spread`: what a par bond costs."""
    cost_of_funding_gross: float | None = None
    """r + λ + γ: Moureaux's figure."""
    projections: dict[str, float] = added({})
    """The forward rate on each projection curve, by index."""


def curve_points(curves: Curves, on: Sequence[dt.date] = ()) -> list[CurvePoint]:
    """The curves on the given dates or, without any, on every pillar."""
    if not on:
        pillars = curves.fit.pillars
        every = (*pillars.forward_rate, *(pillars.hazard_rate or ()), *(pillars.liquidity_spread or ()))
        on = sorted({pillar.date for pillar in every})
    days = [curves.day(date, f"date[{i}]") for i, date in enumerate(on)]
    rate = curves.rate.rate(days)
    columns = {"discount_factor": curves.rate.decay(days), "forward_rate": rate}
    if curves.inputs.credit:
        columns["survival_probability"] = curves.credit.hazard.decay(days)
        columns["hazard_rate"] = curves.credit.hazard.rate(days)
    if curves.inputs.liquidity:
        columns["liquidity_spread"] = curves.liquidity.rate(days)
    if curves.inputs.credit and curves.inputs.liquidity:
        columns["funding_spread"] = curves.funding_spread.rate(days)
        columns["cost_of_funding"] = rate + columns["funding_spread"]
        columns["cost_of_funding_gross"] = rate + curves.gross_funding_spread.rate(days)
    projected = {name: curves.projections[name].rate(days) for name in curves.fit.pillars.projections}
    return [
        CurvePoint(
            date=date,
            projections={name: float(rates[i]) for name, rates in projected.items()},
            **{name: float(column[i]) for name, column in columns.items()},
        )
        for i, date in enumerate(on)
    ]
