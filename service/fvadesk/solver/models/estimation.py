"""Volatilities and correlations from a history of rates, exchange rates and credit spreads."""

import datetime as dt
from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np

from fvadesk.solver.base import YEAR, Floats, Model
from fvadesk.solver.errors import InvalidInput

LEAST_DATES = 30
# A change of this many times the usual size is more often a wrong unit or a typing error than a market move.
_SUSPECT = 12
_MEDIAN_OF_NORMAL = 0.6745


class FactorEstimate(Model):
    factor: str
    volatility: float
    """Per √year: absolute for a rate, and of the logarithm for an exchange rate or a spread."""
    volatility_standard_error: float
    mean_reversion: float | None
    """Per year, and null for an exchange rate. It is too high by about 4 over the history's years."""
    mean_reversion_standard_error: float | None


class CorrelationEstimate(Model):
    between: list[str]
    value: float
    standard_error: float


class HistoryEstimate(Model):
    """Of the past, and so not risk-neutral."""

    first_date: dt.date
    last_date: dt.date
    changes: int
    """How many were used."""
    factors: list[FactorEstimate]
    correlations: list[CorrelationEstimate]
    warnings: list[str]


def estimate(history: Mapping[dt.date, Mapping[str, float]], factors: Sequence[str]) -> HistoryEstimate:
    """From the dates on which every factor has a value, so that the correlations are possible together."""
    dates = sorted(date for date, values in history.items() if len(values) == len(factors))
    if len(dates) < LEAST_DATES:
        cause = f"has {len(dates)} dates on which every factor has a value"
        raise InvalidInput("body", cause, len(dates), f"at least {LEAST_DATES}")
    levels = np.array([[history[date][factor] for date in dates] for factor in factors])
    is_relative = np.array([not factor.startswith("rate:") for factor in factors])
    levels[is_relative] = np.log(levels[is_relative])
    years = _steps_in_years(dates)
    shocks = np.diff(levels) / np.sqrt(years)
    shocks -= (shocks @ np.sqrt(years) / years.sum())[:, None] * np.sqrt(years)
    count, warnings = len(years), []
    volatilities = np.sqrt((shocks**2).sum(axis=1) / (count - 1))
    for factor, own, volatility in zip(factors, shocks, volatilities, strict=True):
        if volatility < 1e-12:
            raise InvalidInput("body", f"`{factor}` never moves", factor, "a history that changes")
        sizes = np.abs(own)
        if sizes.max() > _SUSPECT * np.median(sizes[sizes > 1e-3 * volatility]) / _MEDIAN_OF_NORMAL:
            warnings.append(
                f"{factor}: its change to {dates[sizes.argmax() + 1]} is far the largest; check it"
            )
    if len(dates) < len(history):
        warnings.append(
            f"history: {len(history) - len(dates):,} dates lack a factor's value, and are left out"
        )
    matrix = np.atleast_2d(np.corrcoef(shocks))
    return HistoryEstimate(
        first_date=dates[0],
        last_date=dates[-1],
        changes=count,
        factors=[_factor(*each, years) for each in zip(factors, levels, volatilities.tolist(), strict=True)],
        correlations=[
            CorrelationEstimate(
                between=[factors[i], factors[j]],
                value=matrix[i, j],
                standard_error=(1 - matrix[i, j] ** 2) / count**0.5,
            )
            for i, j in combinations(range(len(factors)), 2)
        ],
        warnings=warnings,
    )


def _steps_in_years(dates: Sequence[dt.date]) -> Floats:
    """Markets move on weekdays, so a step from Friday to Monday is as long as any other day's."""
    days = np.array(dates, dtype="datetime64[D]")
    weekdays = np.maximum(np.busday_count(days[:-1], days[1:]), 1)
    years: Floats = weekdays * (dates[-1] - dates[0]).days / YEAR / weekdays.sum()
    return years


def _factor(factor: str, levels: Floats, volatility: float, years: Floats) -> FactorEstimate:
    """The mean reversion is the slope of each change on the level before it."""
    away = levels[:-1] - levels[:-1] @ years / years.sum()
    spread = max(float(away**2 @ years), 1e-300)
    reverts = not factor.startswith("fx:")
    return FactorEstimate(
        factor=factor,
        volatility=volatility,
        volatility_standard_error=volatility / (2 * len(years)) ** 0.5,
        mean_reversion=-float(away @ np.diff(levels)) / spread if reverts else None,
        mean_reversion_standard_error=volatility / spread**0.5 if reverts else None,
    )
