"""The Hull-White one-factor model: r = x + φ(t), dx = −a·x dt + σ(t) dW, fitted to today's curve."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from fvadesk.solver import limits
from fvadesk.solver.base import YEAR, Day, Floats, Model, check_ascending, decimal_between
from fvadesk.solver.curves.steps import mean_decay

HIGHEST_VOLATILITY = 0.1
Volatility = Annotated[float, decimal_between(0, HIGHEST_VOLATILITY)]
MeanReversion = Annotated[float, decimal_between(-0.1, 2)]
_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(8)


class VolatilityStep(Model):
    date: Day
    volatility: Volatility
    """Holds up to `date`; the last one holds for ever."""


class RatesModel(Model):
    """Hull-White with one factor."""

    mean_reversion: MeanReversion
    """Per year."""
    volatility: Volatility | Annotated[list[VolatilityStep], Field(min_length=1, max_length=limits.QUOTES)]
    """Of the short rate, absolute, per √year: 0.01 is 100 bp. One number, or steps by date."""

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if isinstance(self.volatility, list):
            check_ascending("volatility", [step.date for step in self.volatility])
        return self

    def shifted(self, by: float) -> "RatesModel":
        """With every volatility moved, though not below zero."""
        if not isinstance(self.volatility, list):
            return self.model_copy(update={"volatility": max(self.volatility + by, 0.0)})
        steps = [
            step.model_copy(update={"volatility": max(step.volatility + by, 0.0)}) for step in self.volatility
        ]
        return self.model_copy(update={"volatility": steps})


@dataclass(frozen=True)
class HullWhite:
    """The model on a valuation date. Arguments are in days."""

    mean_reversion: float
    changes: tuple[int, ...]
    """The days on which the volatility changes."""
    volatilities: tuple[float, ...]

    @staticmethod
    def of(model: RatesModel, as_of: int) -> "HullWhite":
        if not isinstance(model.volatility, list):
            return HullWhite(model.mean_reversion, (), (model.volatility,))
        changes = tuple(max(step.date.toordinal() - as_of, 0) for step in model.volatility[:-1])
        return HullWhite(model.mean_reversion, changes, tuple(step.volatility for step in model.volatility))

    def duration(self, days: ArrayLike) -> Floats:
        """B(τ) = (1 − e^−aτ)/a: how far a bond's log price falls per unit of x."""
        years = np.asarray(days) / YEAR
        return years * mean_decay(self.mean_reversion * years)

    def volatility(self, days: ArrayLike) -> Floats:
        volatilities: Floats = np.array(self.volatilities)[np.searchsorted(self.changes, np.asarray(days))]
        return volatilities

    def decay(self, days: ArrayLike) -> Floats:
        return np.exp(-self.mean_reversion / YEAR * np.asarray(days))

    def variance(self, start: ArrayLike, end: ArrayLike) -> Floats:
        """Of x on `end`, given x on `start`."""
        low, high = self._pieces(start, end)
        years = (high - low) / YEAR
        fading = self.decay(2 * np.maximum(np.asarray(end)[..., None] - high, 0))
        variance: Floats = (years * mean_decay(2 * self.mean_reversion * years) * fading) @ np.square(
            self.volatilities
        )
        return variance

    def accrual_variance(self, start: ArrayLike, end: ArrayLike) -> Floats:
        """Of ∫x from `start` to `end`, given x on `start`."""
        low, high = self._pieces(start, end)
        half = (high - low)[..., None] / 2
        points = low[..., None] + half * (_GAUSS_POINTS + 1)
        squares = self.duration(np.maximum(np.asarray(end)[..., None, None] - points, 0)) ** 2
        variance: Floats = (squares * half / YEAR) @ _GAUSS_WEIGHTS @ np.square(self.volatilities)
        return variance

    def _pieces(self, start: ArrayLike, end: ArrayLike) -> tuple[Floats, Floats]:
        """Each interval cut where the volatility changes, along a new last axis."""
        edges = np.array((0.0, *self.changes, np.inf))
        first, last = np.asarray(start)[..., None], np.asarray(end)[..., None]
        cut: Floats = np.minimum(np.maximum(edges, first), np.maximum(first, last))
        return cut[..., :-1], cut[..., 1:]
