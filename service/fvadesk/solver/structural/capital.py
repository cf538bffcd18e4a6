"""Castagna's economic capital, and what rolling the debt does to a firm that ignores its funding cost."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, repeat
from typing import Annotated

from pydantic import Field
from scipy.special import ndtr, ndtri

from fvadesk.solver.base import Model, decimal_between
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.structural.inputs import MertonFirm, MertonFromEquity
from fvadesk.solver.structural.merton import Merton
from fvadesk.solver.supervision import checkpoint

_FURTHEST_PERIOD = 20_000


class CapitalRequest(Model):
    default_probability: Annotated[float, decimal_between(1e-9, 0.5)]
    """The target, over one period of the firm's `horizon`. It sets the debt; the firm's own is not used."""
    periods: Annotated[int, Field(ge=0, le=1000)] = 5


class RollForward(Model):
    """The expected balance sheet at the start of a period."""

    period: int
    scale: float
    """β: the share of the original business that is left."""
    assets: float
    debt_face_value: float
    debt: float
    equity: float
    funding_cost: float
    leverage: float
    """Face value over equity."""
    default_probability: float
    return_on_equity: float | None
    """Continuous and per year, over the period before."""


class RunsOut(Model):
    """The first period that a strategy cannot start. Null: not within 20,000 periods."""

    increase_leverage: int | None
    shrink: int | None
    """To first order, β = 1 − i·p/E, as in the paper. `shrink` itself compounds, so it only nears zero."""
    charge_funding_cost: None = None
    """It never does."""


class Capital(Model):
    debt_face_value: float
    """The most debt that keeps to the target."""
    debt: float
    equity: float
    """`economic_capital` + `funding_cost`."""
    economic_capital: float
    """The present value of the assets' value at risk."""
    funding_cost: float
    """p: the present value of the interest paid over the risk-free rate."""
    raroc: float
    """The expected return on equity if the assets earn only the risk-free rate; continuous, per year."""
    required_return: float
    """The risk-free rate."""
    extra_yield: float
    """The yield on the assets, continuous and per year, that lifts `raroc` to `required_return`."""
    increase_leverage: list[RollForward]
    """From period 0. It stops early if the strategy runs out."""
    shrink: list[RollForward]
    charge_funding_cost: list[RollForward]
    runs_out: RunsOut


def economic_capital(firm: MertonFirm | MertonFromEquity, request: CapitalRequest) -> Capital:
    """K = A·exp((r − σ²/2)T + σ√T·Φ⁻¹(α)), the α-quantile of the assets (Castagna, eq. 17 to 21)."""
    given = Merton.of(firm)
    growth = math.exp(given.rate * given.horizon)
    if abs(given.rate) * given.horizon * request.periods > 300:
        raise InvalidInput(
            "periods", "the balance sheet outgrows any number", request.periods, "fewer periods"
        )
    quantile = math.exp(given.spread * (float(ndtri(request.default_probability)) - given.spread / 2))
    start = replace(given, face=given.assets * growth * quantile)
    kept = 1 - start.put / start.equity

    def rows(ratios: Iterator[float], shrinking: float) -> list[RollForward]:
        """`ratios` are each period's risk-free debt over its assets."""
        found: list[RollForward] = []
        for period, ratio in enumerate(islice(ratios, request.periods + 1)):
            checkpoint()
            scale = shrinking**period
            unit, assets = (
                replace(start, assets=1.0, face=ratio * growth),
                start.assets * growth**period * scale,
            )
            if assets < 1e-250:
                break
            equity = assets * unit.equity
            found.append(
                RollForward(
                    period=period,
                    scale=scale,
                    assets=assets,
                    debt_face_value=assets * unit.face,
                    debt=assets * unit.debt,
                    equity=equity,
                    funding_cost=assets * unit.put,
                    leverage=unit.face / unit.equity,
                    default_probability=unit.default_probability,
                    return_on_equity=math.log(equity / found[-1].equity) / start.horizon if found else None,
                )
            )
        return found

    lasts = sum(1 for _ in islice(_rising_ratios(start, quantile), _FURTHEST_PERIOD + 1))
    shrinks = start.equity / max(start.put, 1e-300)
    return Capital(
        debt_face_value=start.face,
        debt=start.debt,
        equity=start.equity,
        economic_capital=start.assets - start.riskless_debt,
        funding_cost=start.put,
        raroc=start.rate + math.log(kept) / start.horizon,
        required_return=start.rate,
        extra_yield=math.log1p(start.put / start.assets) / start.horizon,
        increase_leverage=rows(_rising_ratios(start, quantile), 1.0),
        shrink=rows(repeat(quantile), kept),
        charge_funding_cost=rows(repeat(quantile), 1.0),
        runs_out=RunsOut(
            increase_leverage=lasts if lasts <= _FURTHEST_PERIOD else None,
            shrink=math.ceil(shrinks) if shrinks <= _FURTHEST_PERIOD else None,
        ),
    )


def _rising_ratios(firm: Merton, ratio: float) -> Iterator[float]:
    """New debt must be worth the old debt's face value (eq. 26), until that is more than the assets."""
    while True:
        yield ratio
        if ratio >= 1 - 1e-9:
            return
        # The debt's value is concave in its face, so Newton's steps rise to the root.
        owed, step = ratio, ratio
        while step > 1e-13 * ratio:
            distance = -math.log(ratio) / firm.spread - firm.spread / 2
            survival = float(ndtr(distance))
            step = (owed - ratio * survival - float(ndtr(-distance - firm.spread))) / survival
            ratio += step
