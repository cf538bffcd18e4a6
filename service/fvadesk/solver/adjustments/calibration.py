"""Fit the Hull-White volatility, piecewise constant, and the mean reversion to swaptions and caps."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator
from scipy.optimize import minimize_scalar
from scipy.special import ndtr

from fvadesk.solver import limits
from fvadesk.solver.base import YEAR, Floats, Model, Rate, Tenor, added, decimal_between, no_memo
from fvadesk.solver.conventions.indices import IndexName, RateIndex
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.curves.rates import index_in
from fvadesk.solver.errors import InvalidInput, NoSolution, inside
from fvadesk.solver.exposure.options.caplets import CapletBucket
from fvadesk.solver.exposure.options.swaptions import PricedSwaption
from fvadesk.solver.models.economy import Currencies, build_economy
from fvadesk.solver.models.hull_white import (
    HIGHEST_VOLATILITY,
    HullWhite,
    MeanReversion,
    RatesModel,
    VolatilityStep,
)
from fvadesk.solver.roots import root_between
from fvadesk.solver.trades.book import Caplets, SwapOption
from fvadesk.solver.trades.claims import NEVER
from fvadesk.solver.trades.options import dated_swaption, present_value
from fvadesk.solver.trades.resolve import resolve_trade
from fvadesk.solver.trades.terms import Cap, Swap, Swaption
from fvadesk.solver.trades.today import Today

NormalVolatility = Annotated[float, decimal_between(1e-5, 0.05)]
_REVERSION_RANGE = (-0.1, 0.6)
_ROOT_TWO_PI = math.sqrt(2 * math.pi)


class SwaptionQuote(Model):
    """A European option on the index's usual swap, which starts spot after its expiry."""

    expiry: Tenor
    tenor: Tenor
    normal_volatility: NormalVolatility
    """Bachelier volatility per √year, as a decimal: 0.0095 is 95 bp."""
    strike: Rate | None = None
    """By default at the money."""


class CapQuote(Model):
    """A cap from spot. On a term rate it leaves out the first period, which has fixed."""

    tenor: Tenor
    normal_volatility: NormalVolatility
    """The one Bachelier volatility that prices all its caplets. An overnight caplet's runs to its period's
    start, and a third of the period."""
    strike: Rate | None = None
    """By default at the money."""


class CalibrationRequest(Model):
    mean_reversion: MeanReversion | None = None
    """Needed unless it is fitted."""
    swaptions: Annotated[list[SwaptionQuote], Field(max_length=limits.VOLATILITY_QUOTES)] = []
    """One per expiry is fitted exactly; several are fitted by least squares."""
    caps: Annotated[list[CapQuote], Field(max_length=limits.VOLATILITY_QUOTES)] = added([])
    """A cap's expiry is that of its last caplet."""
    index: IndexName | None = added()
    """By default that of the risk-free curve."""
    fit_mean_reversion: bool = added(False)
    """Fit it too, by least squares, in place of `mean_reversion`. That needs several quotes for some
    expiry."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.swaptions and not self.caps:
            raise InvalidInput("swaptions", "is missing", None, "swaptions or caps")
        if self.mean_reversion is None and not self.fit_mean_reversion:
            raise InvalidInput("mean_reversion", "is missing", None, "a number, or `fit_mean_reversion`")
        return self


class SwaptionFit(Model):
    expiry: Tenor
    tenor: Tenor
    forward_rate: float
    normal_volatility: float
    model_volatility: float
    error: float
    """`model_volatility` − `normal_volatility`."""


class CapFit(Model):
    tenor: Tenor
    strike: float
    normal_volatility: float
    model_volatility: float
    error: float
    """`model_volatility` − `normal_volatility`."""


class Calibration(Model):
    rates_model: RatesModel
    """Ready for a firm of kind `market`."""
    fit: list[SwaptionFit]
    """In the order of the request."""
    cap_fit: list[CapFit] = added([])
    warnings: list[str] = added([])


class _Quoted:
    """An option, and the Bachelier options that its quote stands for: each an annuity, a moneyness and a
    time."""

    def __init__(self, field: str, quote: SwaptionQuote | CapQuote, index: RateIndex, curves: Curves) -> None:
        self.field, self.quote = field, quote
        self._economy = build_economy(
            curves, RatesModel(mean_reversion=0.0, volatility=0.0), Currencies(), no_memo
        )
        self._today = Today(curves.as_of, self._economy.conventions, self._economy.curves)
        with inside(field):
            self._option = (
                self._swaption(quote, index) if isinstance(quote, SwaptionQuote) else self._cap(quote, index)
            )

    def _swaption(self, quote: SwaptionQuote, index: RateIndex) -> SwapOption:
        swap = Swap(index=index.name, direction="payer", notional=1.0, end=quote.tenor)
        option = dated_swaption(Swaption(position="bought", expiry=quote.expiry, swap=swap), self._today)
        floating, less_one = (
            present_value(
                resolve_trade(option.swap.model_copy(update={"fixed_rate": rate}), self._today), self._today
            )
            for rate in (0.0, 1.0)
        )
        self.forward = floating / (floating - less_one)
        self.strike = self.forward if quote.strike is None else quote.strike
        # The option that is out of the money keeps the time value clear of rounding.
        terms = {
            "fixed_rate": self.strike,
            "direction": "payer" if self.strike >= self.forward else "receiver",
        }
        (found,) = resolve_trade(
            option.model_copy(update={"swap": option.swap.model_copy(update=terms)}), self._today
        ).options
        assert isinstance(found, SwapOption)
        self.expiry = int(found.exercises[0])
        self._annuities, self._moneyness = (
            np.array([floating - less_one]),
            np.array([-abs(self.strike - self.forward)]),
        )
        self._years = found.exercises / YEAR
        return found

    def _cap(self, quote: CapQuote, index: RateIndex) -> Caplets:
        def caplets(strike: float) -> tuple[Caplets, Floats]:
            cap = Cap(index=index.name, position="bought", notional=1.0, end=quote.tenor, strike=strike)
            (found,) = resolve_trade(cap, self._today).options
            assert isinstance(found, Caplets)
            kept = (
                np.flatnonzero(found.grown.amount != 0)
                if index.tenor is None
                else np.arange(1, found.grown.size)
            )
            if not kept.size:
                raise InvalidInput(
                    "tenor", "leaves no caplet that is still to fix", quote.tenor, "a longer tenor"
                )
            found = replace(found, grown=found.grown.where(kept), strike=found.strike.where(kept))
            discount = self._today.discount(index.currency)
            return found, found.grown.present_values(
                discount, self._today.projection(index)
            ) + found.strike.present_values(discount)

        floating = caplets(0.0)[1]
        self._annuities = (floating - caplets(0.5)[1]) * 2
        self.forward = float(floating.sum() / self._annuities.sum())
        self.strike = self.forward if quote.strike is None else quote.strike
        found, values = caplets(self.strike)
        grown, self._moneyness = found.grown, values / self._annuities
        is_term = grown.fixing != NEVER
        self._years = np.where(is_term, grown.fixing, grown.start + (grown.end - grown.start) / 3) / YEAR
        self.expiry = int(grown.fixing[-1] if is_term[-1] else grown.end[-1])
        return found

    def _bachelier(self, volatility: float) -> float:
        spread = volatility * np.sqrt(self._years) + 1e-300
        z = (self._moneyness / spread).clip(-40, 40)
        return float(
            self._annuities @ (spread * np.exp(-z * z / 2) / _ROOT_TWO_PI + self._moneyness * ndtr(z))
        )

    def implied(self, model: HullWhite) -> float:
        """The normal volatility that gives the model's price."""
        option = self._option
        economy = replace(self._economy, model=replace(self._economy.model, processes=(model,)))
        price = (
            PricedSwaption(option, economy)
            if isinstance(option, SwapOption)
            else CapletBucket([option], economy)
        ).value()
        if not np.abs(self._moneyness).max() > 1e-14:
            return price * _ROOT_TWO_PI / float(self._annuities @ np.sqrt(self._years))
        low, high = 1e-12, 1e3
        reachable = min(max(price, self._bachelier(low)), self._bachelier(high))
        return root_between(lambda volatility: self._bachelier(volatility) - reachable, low, high, 1e-15)

    def error(self, model: HullWhite) -> float:
        return self.implied(model) - self.quote.normal_volatility


def calibrate(request: CalibrationRequest, curves: Curves) -> Calibration:
    """One volatility step per expiry, shortest first."""
    index = index_in(curves.inputs, request.index) if request.index else curves.risk_free_index
    index = index or curves.inputs.conventions.usual_index(curves.inputs.currency)
    curves.projection(index)
    swaptions = [
        _Quoted(f"swaptions[{i}]", quote, index, curves) for i, quote in enumerate(request.swaptions)
    ]
    caps = [_Quoted(f"caps[{i}]", quote, index, curves) for i, quote in enumerate(request.caps)]
    groups = [
        list(group)
        for _, group in groupby(sorted(swaptions + caps, key=lambda q: q.expiry), key=lambda q: q.expiry)
    ]
    reversion, warnings = (
        _best_reversion(groups) if request.fit_mean_reversion else (request.mean_reversion or 0.0, [])
    )
    model = _fit_steps(groups, reversion, warnings)
    steps = [
        VolatilityStep(date=curves.date(group[0].expiry), volatility=v)
        for group, v in zip(groups, model.volatilities, strict=True)
    ]

    def errors(option: _Quoted) -> dict[str, float]:
        implied, quoted = option.implied(model), option.quote.normal_volatility
        return {"normal_volatility": quoted, "model_volatility": implied, "error": implied - quoted}

    return Calibration(
        rates_model=RatesModel(mean_reversion=reversion, volatility=steps),
        fit=[
            SwaptionFit(expiry=quote.expiry, tenor=quote.tenor, forward_rate=option.forward, **errors(option))
            for quote, option in zip(request.swaptions, swaptions, strict=True)
        ],
        cap_fit=[CapFit(tenor=option.quote.tenor, strike=option.strike, **errors(option)) for option in caps],
        warnings=warnings,
    )


def _best_reversion(groups: Sequence[Sequence[_Quoted]]) -> tuple[float, list[str]]:
    if all(len({option.quote.tenor for option in group}) == 1 for group in groups):
        cause = "one tenor for each expiry is fitted as well by any mean reversion"
        raise InvalidInput(
            "fit_mean_reversion", cause, True, "swaptions with the same expiry and several tenors"
        )

    def loss(reversion: float) -> float:
        model = _fit_steps(groups, reversion, None, tolerance=1e-7)
        return sum(option.error(model) ** 2 for group in groups for option in group)

    best = float(minimize_scalar(loss, bounds=_REVERSION_RANGE, options={"xatol": 1e-5}).x)
    is_at_end = min(abs(best - end) for end in _REVERSION_RANGE) < 1e-3
    return best, [
        f"mean_reversion: the best fit, {best:.3f}, lies at the end of the range searched"
    ] * is_at_end


def _fit_steps(
    groups: Sequence[Sequence[_Quoted]],
    reversion: float,
    warnings: list[str] | None,
    tolerance: float = 1e-13,
) -> HullWhite:
    """Without `warnings` it is a trial, which takes the nearest step where none fits."""
    changes, volatilities = tuple(group[0].expiry for group in groups), list[float]()
    is_matrix = any(len(group) > 1 for group in groups)
    for i, group in enumerate(groups):

        def errors(volatility: float, i: int = i) -> Floats:
            model = HullWhite(reversion, changes[:i], (*volatilities, volatility))
            return np.array([option.error(model) for option in groups[i]])

        volatility = _next_volatility(errors, tolerance)
        if volatility in (0.0, HIGHEST_VOLATILITY) and warnings is not None:
            quote, (at_zero, at_most) = group[0].quote, (errors(0.0), errors(HIGHEST_VOLATILITY))
            name = (
                f"{quote.expiry} into {quote.tenor} swaption"
                if isinstance(quote, SwaptionQuote)
                else f"{quote.tenor} cap"
            )
            cause = f"no volatility gives the {name}, given the shorter ones"
            if not is_matrix:
                least, most = (quote.normal_volatility + ends[0] for ends in (at_zero, at_most))
                raise NoSolution(
                    group[0].field, cause, quote.normal_volatility, f"a value from {least:.6g} to {most:.6g}"
                )
            warnings.append(f"{group[0].field}: {cause}, so its step is {volatility:g}")
        volatilities.append(volatility)
    return HullWhite(reversion, changes[:-1], tuple(volatilities))


def _next_volatility(errors: Callable[[float], Floats], tolerance: float) -> float:
    """Gauss-Newton in the step's variance, in which an implied volatility's square is nearly linear."""
    variance, highest = 1e-4, HIGHEST_VOLATILITY**2
    for _ in range(60):
        here = errors(math.sqrt(variance))
        nudge = 1e-6 * variance + 1e-12
        slopes = (errors(math.sqrt(variance + nudge)) - here) / nudge
        better = variance - float(slopes @ here) / max(float(slopes @ slopes), 1e-300)
        better = min(
            max(better, variance / 100 if variance > 1e-10 else 0.0), 100 * variance + 1e-10, highest
        )
        if abs(math.sqrt(better) - math.sqrt(variance)) <= max(tolerance, 1e-11 * (len(here) > 1)):
            return HIGHEST_VOLATILITY if better == highest else math.sqrt(better)
        variance = better
    return math.sqrt(variance)
