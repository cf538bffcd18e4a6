"""The market engine's answer."""

import datetime as dt
from typing import Literal

from fvadesk.solver.adjustments.terms import SolveFor
from fvadesk.solver.answers import ByFunding, Figures, Funding
from fvadesk.solver.base import Model


class Adjustments(Model):
    """One number for each figure of an answer."""

    cva: float
    dva: float
    fca: float
    fba: float
    mva: float
    fva_promised: float
    fva_expected: float
    fair_value: float
    breakeven_price: float


class ExposurePoint(Model):
    """Flows on the date are already paid. V is the value, C the collateral held, D the discount factor."""

    date: dt.date
    epe: float
    """E[D·(V−C)⁺]"""
    ene: float
    """E[D·min(V−C, 0)]"""
    pfe: float
    """The risk-neutral quantile of (V−C)⁺, not discounted."""
    funding_need: float
    """Expected and discounted, with initial margin."""
    epe_standard_error: float
    ene_standard_error: float


class Solution(Model):
    field: SolveFor
    value: float
    """The rate or spread at which `breakeven_price` equals `price`. The whole answer is at this value."""
    par_value: float | None
    """The rate or spread at which `risk_free_value` equals `price`, if there is one."""
    basis_point_value: float
    """By how much one basis point of the field moves `risk_free_value`, without its sign."""
    running_basis_points: Adjustments
    """Each figure over `basis_point_value`. `fair_value` and `breakeven_price` are less `risk_free_value`."""


class Sensitivity(Model):
    field: str
    """The quote's place in the curve set's request, in `counterparty`, or in the firm's `rates_model`."""
    label: str
    bump: float
    """One basis point in the quote's unit: 0.01 for a bond price, else 0.0001."""
    change: float
    """Of `breakeven_price`, when the quote rises by `bump` and all curves are built anew."""


class MarketAnswer(Figures):
    """With a netting set, every figure is the set with the trade less the set without."""

    engine: Literal["market"] = "market"
    as_of: dt.date
    currency: str
    standard_error: Adjustments
    """Monte Carlo standard errors, from independent batches of paths."""
    paths: int
    by_funding: ByFunding
    pecking_order: list[Funding]
    """Best first."""
    exposure: list[ExposurePoint]
    standalone: Figures | None = None
    """With a netting set: the trade alone, under the set's counterparty and agreements."""
    solution: Solution | None = None
    sensitivities: list[Sensitivity] | None = None
    proxies: list[str]
    """The indices that stand in for the firm's or the counterparty's own quotes."""
    warnings: list[str]
