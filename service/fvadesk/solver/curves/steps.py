"""The one curve shape: a rate that is flat up to each pillar, and flat after the last."""

from collections.abc import Collection

import numpy as np
from numpy.typing import ArrayLike

from fvadesk.solver.base import YEAR, Floats
from fvadesk.solver.lazy import cached_property

_FAR = 1e6


class StepCurve:
    """Pillars are days after the valuation date; rates are continuous, per ACT/365F year."""

    def __init__(self, days: ArrayLike, rates: ArrayLike) -> None:
        self.days = np.asarray(days, dtype=np.int64)
        self.rates = np.asarray(rates, dtype=np.float64)
        self._rates = np.concatenate((self.rates, self.rates[-1:]))
        self._knots = np.concatenate(([0.0], self.days, [_FAR]))
        steps = self._rates * (self._knots[1:] - self._knots[:-1]) / YEAR
        self._integrals = np.concatenate(([0.0], steps.cumsum()))

    def rate(self, days: ArrayLike) -> Floats:
        """The rate on each day. A pillar belongs to the stretch that ends on it."""
        return self._rates[self.days.searchsorted(np.asarray(days))]

    def integral(self, days: ArrayLike) -> Floats:
        integral: Floats = np.interp(np.asarray(days), self._knots, self._integrals)
        return integral

    def decay(self, days: ArrayLike) -> Floats:
        """exp(−∫rate): a discount factor or a survival probability."""
        return np.exp(-self.integral(days))

    def equals(self, other: "StepCurve", last_day: int) -> bool:
        if self is other:
            return True
        used = slice(int(self.days.searchsorted(last_day)) + 1)
        is_same_shape = self.days.tobytes() == other.days.tobytes()
        return is_same_shape and self.rates[used].tobytes() == other.rates[used].tobytes()

    def plus(self, other: "StepCurve", weight: float = 1.0) -> "StepCurve":
        """This curve plus `weight` times the other."""
        days = np.union1d(self.days, other.days)
        return StepCurve(days, self.rate(days) + weight * other.rate(days))


class StepCurves(StepCurve):
    """Variants of one curve, on the same pillars. `rates`, `integral` and `decay` have a row for each."""

    def __init__(self, base: StepCurve, rates: Floats, failed: Collection[int] = ()) -> None:
        """`failed` are the rows for which no rates fit."""
        self.failed = failed
        self.base, self.days, self.rates, self._knots = base, base.days, rates, base._knots
        self._integrals = np.zeros(rates.shape)
        years = (self._knots[1:-2] - self._knots[:-3]) / YEAR
        self._integrals[:, 1:] = (rates[:, :-1] * years).cumsum(axis=1)

    @cached_property
    def has_moved(self) -> list[bool]:
        return list((self.rates != self.base.rates).any(axis=1))

    def integral(self, days: ArrayLike) -> Floats:
        days = np.maximum(days, 0)
        stretch = self.days[:-1].searchsorted(days)
        within = self.rates.take(stretch, axis=1) * ((days - self._knots[stretch]) / YEAR)
        integral: Floats = self._integrals.take(stretch, axis=1) + within
        return integral

    def variant(self, row: int) -> StepCurve:
        return StepCurve(self.days, self.rates[row]) if self.has_moved[row] else self.base


def flat(rate: float) -> StepCurve:
    return StepCurve([1], [rate])


def mean_decay(exponent: Floats) -> Floats:
    """(1 − e^−x)/x, the mean of an exponential decay over its interval, also at x = 0."""
    safe = np.where(exponent == 0, 1e-300, exponent)
    return -np.expm1(-safe) / safe
