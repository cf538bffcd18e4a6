"""The bootstrap that all three curves share: one flat rate per pillar, shortest instrument first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.optimize import minimize_scalar

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.curves.steps import StepCurve, flat
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.roots import root_between


@dataclass(frozen=True)
class Instrument:
    """A quote, and how to price it from the curve being built."""

    field: str
    label: str
    quote: float
    pillar: int
    days: Ints
    """The days on which `price` needs the curve's integral."""
    price: Callable[[Floats], float]
    target: float
    """`quote` in the unit of `price`."""
    as_quoted: Callable[[float], float] = float
    """From the unit of `price` back to the unit of `quote`."""

    def implied(self, curve: StepCurve) -> float:
        return self.as_quoted(self.price(curve.integral(self.days)))


def one_per_pillar(instruments: Sequence[Instrument]) -> list[list[Instrument]]:
    ordered = sorted(instruments, key=lambda instrument: instrument.pillar)
    for earlier, later in pairwise(ordered):
        if earlier.pillar == later.pillar:
            cause = f"the {later.label} ends on the same date as the {earlier.label} in {earlier.field}"
            raise InvalidInput(later.field, cause, later.quote, "one quote per maturity")
    return [[instrument] for instrument in ordered]


def bootstrap(groups: Sequence[Sequence[Instrument]], name: str, low: float, high: float) -> StepCurve:
    """Fit a rate in [low, high] to each group in turn: exactly to one quote, by least squares to more."""
    pillars: list[int] = []
    rates: list[float] = []
    for group in groups:
        curve, last = (StepCurve(pillars, rates), pillars[-1]) if pillars else (flat(0.0), 0)
        errors = [_pricing_error(instrument, curve, last) for instrument in group]
        exact = [_solve(*pair, name, low, high) for pair in zip(group, errors, strict=True)]
        rates.append(exact[0] if max(exact) - min(exact) < 1e-13 else _least_squares(errors, exact))
        pillars.append(max(instrument.pillar for instrument in group))
    return StepCurve(pillars, rates)


def _pricing_error(instrument: Instrument, curve: StepCurve, last: int) -> Callable[[float], float]:
    known = curve.integral(np.minimum(instrument.days, last))
    beyond = np.maximum(instrument.days - last, 0) / YEAR
    return lambda rate: instrument.price(known + rate * beyond) - instrument.target


def _solve(
    instrument: Instrument, error: Callable[[float], float], name: str, low: float, high: float
) -> float:
    near = (max(low, -0.05), min(high, 0.15))
    for bracket in (near, (low, high)):
        ends = [error(rate) for rate in bracket]
        if ends[0] * ends[1] <= 0:
            return root_between(error, *bracket, tolerance=1e-16)
    if abs(ends[0]) < 1e-14:
        return low
    too_low = abs(ends[0]) < abs(ends[1])
    if too_low and low == 0:
        implied = f"a negative {name}"
    else:
        implied = f"a {name} {'below' if too_low else 'above'} {low if too_low else high:.0%}"
    least, most = sorted(instrument.as_quoted(instrument.target + end) for end in ends)
    cause = f"the {instrument.label} of {instrument.quote:.8g} implies {implied}, given the shorter quotes"
    raise NoSolution(instrument.field, cause, instrument.quote, f"a value from {least:.8g} to {most:.8g}")


def _least_squares(errors: Sequence[Callable[[float], float]], exact: Sequence[float]) -> float:
    def loss(rate: float) -> float:
        return sum(error(rate) ** 2 for error in errors)

    return float(minimize_scalar(loss, bounds=(min(exact), max(exact)), options={"xatol": 1e-13}).x)
