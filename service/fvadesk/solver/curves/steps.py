"""The one curve shape: a rate that is flat up to each pillar, and flat after the last."""

import numpy as np
from numpy.typing import ArrayLike

from fvadesk.solver.base import YEAR, Floats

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
        used = slice(int(self.days.searchsorted(last_day)) + 1)
        return np.array_equal(self.days, other.days) and np.array_equal(self.rates[used], other.rates[used])

    def plus(self, other: "StepCurve", weight: float = 1.0) -> "StepCurve":
        """This curve plus `weight` times the other."""
        days = np.union1d(self.days, other.days)
        return StepCurve(days, self.rate(days) + weight * other.rate(days))


def flat(rate: float) -> StepCurve:
    return StepCurve([1], [rate])


def mean_decay(exponent: Floats) -> Floats:
    """(1 − e^−x)/x, the mean of an exponential decay over its interval, also at x = 0."""
    safe = np.where(exponent == 0, 1e-300, exponent)
    return -np.expm1(-safe) / safe
