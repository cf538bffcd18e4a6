"""The bootstrap that all curves share: one flat rate per pillar, shortest instrument first."""

import datetime as dt
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy.optimize import minimize_scalar

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.curves.inputs import HazardPoint
from fvadesk.solver.curves.rate_inputs import RatePoint
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.roots import root_between
from fvadesk.solver.supervision import checkpoint

_SECANT_STEPS = 10
Price: TypeAlias = Any
"""A number; or, from integrals that have a row for each variant of a curve, an array."""


@dataclass(frozen=True)
class Instrument:
    """A quote, and how to price it from the curve being built."""

    field: str
    label: str
    quote: float
    pillar: int
    days: Ints
    """The days on which `price` needs the curve's integral."""
    price: Callable[[Floats], Price]
    target: float
    """`quote` in the unit of `price`."""
    as_quoted: Callable[[float], float] = float
    """From the unit of `price` back to the unit of `quote`."""
    as_priced: Callable[[float], float] = float
    """The inverse of `as_quoted`."""

    def implied(self, curve: StepCurve) -> float:
        return self.as_quoted(float(self.price(curve.integral(self.days))))


class Built(NamedTuple):
    curve: StepCurve
    instruments: Sequence[Instrument] = ()
    warnings: Sequence[str] = ()


def in_order(dates: Sequence[dt.date], as_of: int, left_out: Container[int] = ()) -> tuple[Ints, Ints]:
    """The positions and days of a curve's `points`, by date."""
    seen: set[dt.date] = set()
    positions = [i for i in range(len(dates)) if i not in left_out]
    for i in positions:
        date = dates[i]
        if date.toordinal() <= as_of:
            raise InvalidInput(
                f"points[{i}].date", "is not after `as_of`", date, f"a date after {to_date(as_of)}"
            )
        if date in seen:
            raise InvalidInput(f"points[{i}].date", "is given twice", date, "one point per date")
        seen.add(date)
    days = np.array([dates[i].toordinal() - as_of for i in positions])
    order = np.argsort(days)
    return np.array(positions)[order], days[order]


def stepped(points: Sequence[RatePoint | HazardPoint], as_of: int) -> Built:
    order, days = in_order([point.date for point in points], as_of)
    return Built(StepCurve(days, [points[i].rate for i in order]))


def one_per_pillar(instruments: Sequence[Instrument]) -> list[list[Instrument]]:
    ordered = sorted(instruments, key=lambda instrument: instrument.pillar)
    for earlier, later in pairwise(ordered):
        if earlier.pillar == later.pillar:
            cause = f"the {later.label} ends on the same date as the {earlier.label} in {earlier.field}"
            raise InvalidInput(later.field, cause, later.quote, "one quote per maturity")
    return [[instrument] for instrument in ordered]


def bootstrap(groups: Sequence[Sequence[Instrument]], name: str, low: float, high: float) -> StepCurve:
    """Fit a rate in [low, high] to each group in turn: exactly to one quote, by least squares to more."""
    pillars, integrals, rates = np.zeros(len(groups) + 1), np.zeros(len(groups) + 1), [0.0]
    for k, group in enumerate(groups, start=1):
        checkpoint()
        errors = [_pricing_error(instrument, pillars[:k], integrals[:k]) for instrument in group]
        exact = [_solve(*pair, rates[-1], name, low, high) for pair in zip(group, errors, strict=True)]
        rates.append(exact[0] if max(exact) - min(exact) < 1e-13 else _least_squares(errors, exact))
        pillars[k] = max(instrument.pillar for instrument in group)
        integrals[k] = integrals[k - 1] + rates[-1] * (pillars[k] - pillars[k - 1]) / YEAR
    return StepCurve(pillars[1:], rates[1:])


def _pricing_error(instrument: Instrument, pillars: Floats, integrals: Floats) -> Callable[[float], float]:
    """As a function of the rate after the pillars so far."""
    known = np.interp(instrument.days, pillars, integrals)
    beyond = np.maximum(instrument.days - pillars[-1], 0) / YEAR
    return lambda rate: float(instrument.price(known + rate * beyond)) - instrument.target


def _solve(
    instrument: Instrument, error: Callable[[float], float], guess: float, name: str, low: float, high: float
) -> float:
    """Prices are nearly linear in the rate, so secants mostly do. The whole range is the fallback."""
    rate, before, miss_before = guess, guess + 1e-3, error(guess + 1e-3)
    for _ in range(_SECANT_STEPS):
        miss = error(rate)
        if abs(miss) <= 1e-15 * max(abs(instrument.target), 0.1):
            return rate
        if miss == miss_before:
            break
        rate, before, miss_before = rate - miss * (rate - before) / (miss - miss_before), rate, miss
        if not low <= rate <= high:
            break
    ends = [error(low), error(high)]
    if ends[0] * ends[1] <= 0:
        return root_between(error, low, high, tolerance=1e-16)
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
