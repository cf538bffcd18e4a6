"""Fit the Hull-White volatility, piecewise constant, to normal swaption volatilities."""

import datetime as dt
import math
from collections.abc import Sequence
from itertools import groupby
from typing import Annotated

import numpy as np
from pydantic import Field
from scipy.optimize import minimize_scalar
from scipy.special import ndtr

from fvadesk.solver import limits
from fvadesk.solver.base import YEAR, Model, Rate, Tenor, decimal_between
from fvadesk.solver.conventions.calendars import modified_following
from fvadesk.solver.conventions.dates import add_tenor, to_date
from fvadesk.solver.conventions.indices import index_of, spot_date
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.errors import NoSolution, inside
from fvadesk.solver.exposure.options import risk_free_value
from fvadesk.solver.models.hull_white import (
    HIGHEST_VOLATILITY,
    HullWhite,
    MeanReversion,
    RatesModel,
    VolatilityStep,
)
from fvadesk.solver.roots import root_between
from fvadesk.solver.trades.resolve import resolve_project
from fvadesk.solver.trades.terms import Swap, Swaption


class SwaptionQuote(Model):
    """A European option on the standard overnight-index swap that starts spot after its expiry."""

    expiry: Tenor
    tenor: Tenor
    normal_volatility: Annotated[float, decimal_between(1e-5, 0.05)]
    """Bachelier volatility per √year, as a decimal: 0.0095 is 95 bp."""
    strike: Rate | None = None
    """By default at the money."""


class CalibrationRequest(Model):
    mean_reversion: MeanReversion
    swaptions: Annotated[list[SwaptionQuote], Field(min_length=1, max_length=limits.QUOTES)]
    """One per expiry is fitted exactly; several are fitted by least squares."""


class SwaptionFit(Model):
    expiry: Tenor
    tenor: Tenor
    forward_rate: float
    normal_volatility: float
    model_volatility: float
    error: float
    """`model_volatility` − `normal_volatility`."""


class Calibration(Model):
    rates_model: RatesModel
    """Ready for a firm of kind `market`."""
    fit: list[SwaptionFit]
    """In the order of the request."""


class _Quoted:
    def __init__(self, field: str, quote: SwaptionQuote, curves: Curves) -> None:
        self.field, self.quote, self._curves = field, quote, curves
        index = index_of(curves.inputs.currency)
        expiry = modified_following(add_tenor(curves.as_of, quote.expiry), curves.inputs.currency)
        expiry = max(expiry, curves.as_of + 1)
        self.expiry = expiry - curves.as_of
        start = to_date(spot_date(expiry, index))
        swap = Swap(
            index=index, direction="payer", notional=1.0, fixed_rate=0.0, start=start, end=quote.tenor
        )
        with inside(field):
            floating, less_one = (self._swap_value(swap, rate) for rate in (0.0, 1.0))
        self._annuity = floating - less_one
        self.forward = floating / self._annuity
        strike = self.forward if quote.strike is None else quote.strike
        # The option that is out of the money keeps the time value clear of rounding.
        self._distance = abs(strike - self.forward)
        terms = {"fixed_rate": strike, "direction": "payer" if strike >= self.forward else "receiver"}
        option = Swaption(position="bought", expiry=to_date(expiry), swap=swap.model_copy(update=terms))
        self._book = resolve_project(option, curves)

    def _swap_value(self, swap: Swap, rate: float) -> float:
        book = resolve_project(swap.model_copy(update={"fixed_rate": rate}), self._curves)
        return float(book.hedged.present_values(self._curves.rate).sum())

    def implied(self, model: HullWhite) -> float:
        """The normal volatility that gives the model's price."""
        price = risk_free_value(self._book, self._curves.rate, model) / self._annuity

        def bachelier(spread: float) -> float:
            z = self._distance / spread
            return float(spread * math.exp(-z * z / 2) / math.sqrt(2 * math.pi) - self._distance * ndtr(-z))

        low, high = 1e-12, 1e3
        reachable = min(max(price, bachelier(low)), bachelier(high))
        spread = root_between(lambda s: bachelier(s) - reachable, low, high, 1e-15)
        return spread / math.sqrt(self.expiry / YEAR)


def calibrate(request: CalibrationRequest, curves: Curves) -> Calibration:
    """One volatility step per expiry, shortest first."""
    quoted = [_Quoted(f"swaptions[{i}]", quote, curves) for i, quote in enumerate(request.swaptions)]
    model = HullWhite(request.mean_reversion, (), ())
    expiries: list[dt.date] = []
    for expiry, group in groupby(sorted(quoted, key=lambda q: q.expiry), key=lambda q: q.expiry):
        volatility = _next_volatility(model, list(group))
        model = HullWhite(model.mean_reversion, (*model.changes, expiry), (*model.volatilities, volatility))
        expiries.append(curves.date(expiry))
    steps = [
        VolatilityStep(date=date, volatility=v) for date, v in zip(expiries, model.volatilities, strict=True)
    ]
    rates_model = RatesModel(mean_reversion=request.mean_reversion, volatility=steps)
    implied = [option.implied(HullWhite.of(rates_model, curves.as_of)) for option in quoted]
    fit = [
        SwaptionFit(
            expiry=option.quote.expiry,
            tenor=option.quote.tenor,
            forward_rate=option.forward,
            normal_volatility=option.quote.normal_volatility,
            model_volatility=value,
            error=value - option.quote.normal_volatility,
        )
        for option, value in zip(quoted, implied, strict=True)
    ]
    return Calibration(rates_model=rates_model, fit=fit)


def _next_volatility(so_far: HullWhite, group: Sequence[_Quoted]) -> float:
    def errors(volatility: float) -> list[float]:
        model = HullWhite(so_far.mean_reversion, so_far.changes, (*so_far.volatilities, volatility))
        return [option.implied(model) - option.quote.normal_volatility for option in group]

    at_zero, at_most = errors(0.0), errors(HIGHEST_VOLATILITY)
    if min(at_zero) > 0 or max(at_most) < 0:
        quote = group[0].quote
        cause = f"no volatility gives the {quote.expiry} into {quote.tenor} swaption, given the shorter ones"
        least, most = (quote.normal_volatility + ends[0] for ends in (at_zero, at_most))
        raise NoSolution(
            group[0].field, cause, quote.normal_volatility, f"a value from {least:.6g} to {most:.6g}"
        )
    if len(group) == 1:
        return root_between(lambda volatility: errors(volatility)[0], 0.0, HIGHEST_VOLATILITY, 1e-14)
    best = minimize_scalar(
        lambda volatility: np.square(errors(volatility)).sum(),
        bounds=(0, HIGHEST_VOLATILITY),
        options={"xatol": 1e-11},
    )
    return float(best.x)
