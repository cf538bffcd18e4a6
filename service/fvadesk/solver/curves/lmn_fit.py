"""Calibrate the LMN model to a curve set's CDS, then to its bonds, and project the cost of funding."""

import datetime as dt
from collections.abc import Callable, Sequence
from typing import Annotated

import numpy as np
from pydantic import Field
from scipy.optimize import least_squares

from fvadesk.solver.base import BASIS_POINT, YEAR, Day, Floats, Ints, Model
from fvadesk.solver.conventions.dates import add_tenor
from fvadesk.solver.curves.bonds import bond_instruments
from fvadesk.solver.curves.bootstrap import Instrument
from fvadesk.solver.curves.build import cds_quotes, repricing
from fvadesk.solver.curves.cds import cds_instruments
from fvadesk.solver.curves.curve_set import Curves, Repricing
from fvadesk.solver.curves.inputs import BondCurve, CdsCurve, CdsQuote, CreditIndex
from fvadesk.solver.curves.lmn import HazardProcess, LiquidityProcess, spread_quantiles
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.supervision import checkpoint

_GRID_DAYS = 7
# Pairs of mean reversion and variance.
_STARTS = ((0.1, 0.002), (0.1, 0.05), (0.8, 0.002), (0.8, 0.05))
# A parameter counts as identified if noise of this size in the quotes moves it by less than itself.
_CDS_NOISE, _PRICE_NOISE = BASIS_POINT, 0.05


class LmnRequest(Model):
    dates: Annotated[list[Day], Field(max_length=120)] = []
    """By default today and each anniversary up to the longest quote."""
    quantiles: Annotated[list[Annotated[float, Field(ge=0.01, le=0.99)]], Field(max_length=20)] = [
        0.05,
        0.5,
        0.95,
    ]


class FundingOutlook(Model):
    """The instantaneous cost of funding on a date, risk-neutral, with the risk-free rate at its forward."""

    date: dt.date
    mean: float
    """Of r + (1−R)λ + γ."""
    quantiles: list[float]
    """In the order of the request."""
    gross_mean: float
    """Of r + λ + γ."""
    gross_quantiles: list[float]


class LmnFit(Model):
    hazard: HazardProcess
    liquidity: LiquidityProcess
    residuals: list[Repricing]
    """CDS as par spreads, bonds as quoted."""
    cost_of_funding: list[FundingOutlook]
    warnings: list[str]


def fit_lmn(curves: Curves, request: LmnRequest) -> LmnFit:
    credit, bonds = curves.inputs.credit, curves.inputs.liquidity
    if not isinstance(credit, CdsCurve | CreditIndex) or not isinstance(bonds, BondCurve):
        accepted = "curves with `credit` of kind cds or index, and `liquidity` of kind bonds"
        raise InvalidInput("curves", "the LMN model is fitted to CDS and bond quotes", None, accepted)
    last = int(max(curves.credit.hazard.days[-1], curves.liquidity.days[-1]))
    grid = np.arange(_GRID_DAYS, last + 2 * _GRID_DAYS, _GRID_DAYS)
    swaps = _par_swaps(credit, curves, grid)
    level = max(float(curves.credit.hazard.rates.mean()), BASIS_POINT)

    def hazard_of(x: Floats) -> HazardProcess:
        """The search runs over the drift αβ: quotes often fix that product, but neither factor."""
        return HazardProcess(
            initial=x[0], long_term_mean=x[1] / x[2], mean_reversion=x[2], volatility=np.sqrt(x[3])
        )

    starts = [(level / 2, 2 * level * speed, speed, variance) for speed, variance in _STARTS]
    fitted, effects = _fit(
        swaps, lambda x: hazard_of(x).integral, starts, ([0, 0, 1e-3, 0], [60, 600, 10, 4]), _CDS_NOISE
    )
    effects[:, 2] += effects[:, 1]  # β at a fixed α moves the drift with it.
    hazard, loose = hazard_of(fitted), _unidentified(effects)
    hazard_curve = _on_grid(hazard.integral, grid)

    def liquidity_of(x: Floats) -> LiquidityProcess:
        return LiquidityProcess(initial=x[0], volatility=np.sqrt(x[1]))

    priced = bond_instruments(bonds.bonds, curves.rate, hazard_curve, credit.recovery, curves.inputs)
    widest = min(0.01, 60 / (last / YEAR) ** 3)
    fitted, effects = _fit(
        priced, lambda x: liquidity_of(x).integral, [(0.0, 1e-6)], ([-1, 0], [3, widest]), _PRICE_NOISE
    )
    liquidity, more = liquidity_of(fitted), _unidentified(effects)

    names = [f"hazard.{name}" for name in HazardProcess.model_fields]
    names += [f"liquidity.{name}" for name in LiquidityProcess.model_fields]
    days = [curves.day(date, f"dates[{i}]") for i, date in enumerate(request.dates)] or [
        0,
        *(add_tenor(curves.as_of, f"{years}Y") - curves.as_of for years in range(1, round(last / YEAR) + 1)),
    ]
    return LmnFit(
        hazard=hazard,
        liquidity=liquidity,
        residuals=[
            *(repricing("credit", swap, hazard_curve, curves.as_of) for swap in swaps),
            *(
                repricing("liquidity", bond, _on_grid(liquidity.integral, grid), curves.as_of)
                for bond in priced
            ),
        ],
        cost_of_funding=[_outlook(hazard, liquidity, curves, day, request.quantiles) for day in days],
        warnings=[
            f"{name}: is not identified, since very different values fit the quotes about as well; the "
            "quantiles are uncertain with it"
            for name, unknown in zip(names, [*loose, *more], strict=True)
            if unknown
        ],
    )


def _par_swaps(credit: CdsCurve | CreditIndex, curves: Curves, grid: Ints) -> list[Instrument]:
    """The quoted CDS, each at the par spread that the bootstrapped curve gives it."""
    tenors = {field: quote.tenor for field, quote in cds_quotes(credit).items()}

    def swaps(spreads: Sequence[float]) -> list[Instrument]:
        quotes = [
            CdsQuote.model_construct(tenor=t, spread=s) for t, s in zip(tenors.values(), spreads, strict=True)
        ]
        return cds_instruments(
            quotes, credit.recovery, curves.rate, curves.as_of, fields=list(tenors), knots=grid
        )

    return swaps([swap.implied(curves.credit.hazard) for swap in swaps([0.0] * len(tenors))])


def _on_grid(integral: Callable[[Floats], Floats], grid: Ints) -> StepCurve:
    return StepCurve(grid, np.diff(integral(grid / YEAR), prepend=0) * YEAR / _GRID_DAYS)


def _fit(
    instruments: Sequence[Instrument],
    integral: Callable[[Floats], Callable[[Floats], Floats]],
    starts: Sequence[Sequence[float]],
    bounds: tuple[list[float], list[float]],
    noise: float,
) -> tuple[Floats, Floats]:
    """The best parameters from several starts, and the effect of each one's logarithm on each quote."""

    def errors(x: Floats) -> Floats:
        checkpoint()
        curve = integral(x)
        return np.array([one.price(curve(one.days / YEAR)) - one.target for one in instruments]) / noise

    fits = [
        least_squares(errors, start, bounds=bounds, x_scale="jac", max_nfev=400, ftol=1e-9)
        for start in starts
    ]
    # A fit that still creeps along a flat valley has converged if it is well inside the noise.
    converged = [fit for fit in fits if fit.success or fit.cost < 1e-2]
    if not converged:
        raise NoSolution("curves", "the least-squares fit did not converge", None, "smoother quotes")
    best = min(converged, key=lambda fit: fit.cost)
    return best.x, np.asarray(best.jac) * np.maximum(np.abs(best.x), 1e-12)


def _unidentified(effects: Floats) -> list[bool]:
    padded = np.vstack((effects, 1e-3 * np.eye(effects.shape[1])))
    variances = (np.linalg.pinv(padded) ** 2).sum(axis=1)
    return [bool(variance > 1) for variance in variances]


def _outlook(
    hazard: HazardProcess, liquidity: LiquidityProcess, curves: Curves, day: int, levels: Sequence[float]
) -> FundingOutlook:
    years, rate, loss = day / YEAR, float(curves.rate.rate(day)), 1 - curves.credit.recovery
    return FundingOutlook(
        date=curves.date(day),
        mean=rate + loss * hazard.mean(years) + liquidity.initial,
        quantiles=(rate + spread_quantiles(hazard, liquidity, loss, years, levels)).tolist(),
        gross_mean=rate + hazard.mean(years) + liquidity.initial,
        gross_quantiles=(rate + spread_quantiles(hazard, liquidity, 1.0, years, levels)).tolist(),
    )
