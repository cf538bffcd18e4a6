"""The floating rate of each period, as a line in the growth of its index: slope·growth + level."""

import math
from dataclasses import dataclass, field

import numpy as np

from fvadesk.solver.base import YEAR, Flags, Floats, Ints
from fvadesk.solver.conventions.calendars import Calendar
from fvadesk.solver.conventions.dates import tenor_months, to_date
from fvadesk.solver.conventions.day_counts import ACTUAL_BASIS
from fvadesk.solver.conventions.indices import RateIndex
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.trades.claims import NEVER
from fvadesk.solver.trades.legs import Leg
from fvadesk.solver.trades.today import Today

_OVERNIGHT_ONLY = ("lookback_days", "lockout_days")
_TERM_ONLY = ("fixing_lag", "fixing_calendars")


@dataclass
class Rates:
    """By period. The growth runs from `start` to `end`, and a rate that is known has a slope of 0."""

    index: RateIndex
    curve: StepCurve
    slope: Floats
    level: Floats
    start: Ints
    end: Ints
    fixing: Ints
    warnings: list[str] = field(default_factory=list)

    @staticmethod
    def simple(index: RateIndex, curve: StepCurve, start: Ints, end: Ints, fixing: Ints) -> "Rates":
        per_year = ACTUAL_BASIS[index.day_count] / (end - start)
        return Rates(index, curve, per_year, -per_year, start.copy(), end.copy(), fixing)

    def settle(self, period: int, rate: float) -> None:
        self.slope[period], self.level[period] = 0.0, rate
        self.start[period], self.end[period], self.fixing[period] = 0, 0, NEVER

    def growth(self) -> Floats:
        return np.exp(self.curve.integral(self.end) - self.curve.integral(self.start))

    def forwards(self) -> Floats:
        return self.slope * self.growth() + self.level


def floating_rates(
    index: RateIndex, leg: Leg, start: Ints, end: Ints, frequency: int, agreed: dict[int, float], today: Today
) -> Rates:
    """`agreed` has the rates that the parties have set, by period."""
    curve = today.projection(index)
    for name in _OVERNIGHT_ONLY if index.tenor else _TERM_ONLY:
        if getattr(leg, name):
            kind = "a term" if index.tenor else "an overnight"
            raise InvalidInput(
                name, f"does not apply to {index.name}, which is {kind} rate", None, "no such field"
            )
    if index.tenor is None:
        return _overnight_rates(index, curve, leg, start, end, agreed, today)
    if leg.averaging != "compounded":
        raise InvalidInput("averaging", f"does not apply to {index.name}", leg.averaging, "no such field")
    if frequency and tenor_months(index.tenor) != 12 // frequency:
        end = own_ends(index, start, today)
    return term_rates(index, leg.fixing_lag, leg.fixing_calendars, start, end, agreed, today)


def own_ends(index: RateIndex, start: Ints, today: Today) -> Ints:
    """Where the term rate's own periods from these days end."""
    calendar, as_of = today.conventions.calendar(index.calendars), today.as_of
    ends = [
        calendar.advance(as_of + day, index.tenor or "1D", end_of_month=index.end_of_month)
        for day in start.tolist()
    ]
    return np.array(ends, dtype=np.int64) - as_of


def term_rates(
    index: RateIndex,
    lag: int | None,
    centres: list[str] | None,
    start: Ints,
    end: Ints,
    agreed: dict[int, float],
    today: Today,
) -> Rates:
    """Today's rate is projected unless its fixing is there."""
    as_of, lag = today.as_of, index.fixing_lag if lag is None else lag
    calendar = today.conventions.calendar(centres or index.calendars, "fixing_calendars")
    fixing = calendar.add(as_of + start + (lag == 0), -max(lag, 1)) - as_of
    rates = Rates.simple(index, today.projection(index), start, end, fixing.copy())
    for period in range(int(fixing.searchsorted(0, "right"))):
        if period in agreed:
            continue
        day = as_of + int(fixing[period])
        if (rate := today.fixing(index, day)) is not None:
            rates.settle(period, rate)
        elif day < as_of:
            raise _missing(index, [day], as_of + int(start[period]))
    for period, rate in agreed.items():
        rates.settle(period, rate)
    return rates


def _missing(index: RateIndex, days: list[int], start: int) -> InvalidInput:
    cause = f"the trade has started, and there is no {index.name} fixing for {to_date(days[0])}"
    if len(days) > 1:
        cause += f", nor for {len(days) - 1} more days up to {to_date(days[-1])}"
    accepted = f"those fixings, as from POST /fixings/import?index={index.name}"
    return InvalidInput("start", cause, to_date(start), accepted)


def _overnight_rates(
    index: RateIndex,
    curve: StepCurve,
    leg: Leg,
    start: Ints,
    end: Ints,
    agreed: dict[int, float],
    today: Today,
) -> Rates:
    as_of, calendar = today.as_of, today.conventions.calendar(index.calendars)
    lookback = leg.lookback_days or 0
    if leg.observation_shift:
        start, end, lookback = (
            calendar.add(as_of + start, -lookback) - as_of,
            calendar.add(as_of + end, -lookback) - as_of,
            0,
        )
        end = np.maximum(end, start + 1)
    rates = Rates.simple(index, curve, start, end, np.full(len(start), NEVER))
    # Plain compounding is the curve's own growth, so only a period that has begun needs its days.
    is_plain = not (lookback or leg.lockout_days or leg.averaging == "simple")
    for period in range(int(start.searchsorted(0, "right")) if is_plain else len(start)):
        if period not in agreed:
            days = _Days(
                as_of + int(start[period]),
                as_of + int(end[period]),
                calendar,
                lookback,
                leg.lockout_days or 0,
            )
            (_compound_plainly if is_plain else _fit_line)(rates, period, days, leg, today)
    for period, rate in agreed.items():
        rates.settle(period, rate)
    return rates


class _Days:
    """A period's business days: how long each accrues, and whose rate it takes."""

    def __init__(self, start: int, end: int, calendar: Calendar, lookback: int, lockout: int) -> None:
        table = calendar.days
        first, last = int(table.searchsorted(start, "right")) - 1, int(table.searchsorted(end))
        places = np.minimum(np.arange(first, last), max(last - 1 - lockout, first)) - lookback
        self.start, self.end, self.calendar = start, end, calendar
        self.lengths = np.diff(table[first : last + 1].clip(start, end))
        self.observed, self.following = table[places], table[places + 1]

    def fixings(self, rates: Rates, today: Today) -> tuple[Floats, Flags]:
        """Each day's fixing, and whether it has one. Only today's and the last one before may be lacking."""
        found = np.full(len(self.observed), math.nan)
        past = self.observed[: self.observed.searchsorted(today.as_of, "right")].tolist()
        found[: len(past)] = [
            math.nan if (r := today.fixing(rates.index, day)) is None else r for day in past
        ]
        lacking = np.unique(self.observed[np.isnan(found) & (self.observed < today.as_of)]).tolist()
        if lacking and lacking != [self.calendar.shift(today.as_of, -1)]:
            raise _missing(rates.index, lacking, self.start)
        if lacking:
            rates.warnings.append(
                f"fixings: the {rates.index.name} fixing of {to_date(lacking[0])} is not there yet, so it is "
                "projected from the curve"
            )
            found[self.observed == lacking[0]] = _first_forward(rates)
        return found, ~np.isnan(found)


def _first_forward(rates: Rates) -> float:
    return math.expm1(float(rates.curve.rates[0]) / YEAR) * ACTUAL_BASIS[rates.index.day_count]


def _compound_plainly(rates: Rates, period: int, days: _Days, leg: Leg, today: Today) -> None:
    fixings, known = days.fixings(rates, today)
    growth = float(np.prod(1 + fixings[known] * days.lengths[known] / ACTUAL_BASIS[rates.index.day_count]))
    if known.all():
        rates.settle(period, rates.slope[period] * (growth - 1))
    else:
        rates.slope[period] *= growth
        rates.start[period] = max(int(days.observed[known.argmin()]) - today.as_of, 0)


def _fit_line(rates: Rates, period: int, days: _Days, leg: Leg, today: Today) -> None:
    """The line that has the coupon's value today, and its sensitivity to a parallel move of the curve."""
    daily, known = days.fixings(rates, today)
    basis, curve = ACTUAL_BASIS[rates.index.day_count], rates.curve
    first, last = days.observed[~known] - today.as_of, days.following[~known] - today.as_of
    daily[~known] = np.expm1(curve.integral(last) - curve.integral(first)) * basis / (last - first)
    years, weights = (days.end - days.start) / basis, days.lengths / basis
    if leg.averaging == "simple":
        rate, sensitivity = float(daily @ weights) / years, float(weights[~known].sum()) / years
    else:
        factors = 1 + daily * weights
        rate = (float(factors.prod()) - 1) / years
        sensitivity = float(factors.prod() * (weights / factors)[~known].sum()) / years
    if known.all():
        rates.settle(period, rate)
        return
    growth = math.exp(float(curve.integral(last[-1]) - curve.integral(first[0])))
    slope = sensitivity * basis / (growth * float(last[-1] - first[0]))
    rates.slope[period], rates.level[period] = slope, rate - slope * growth
    rates.start[period], rates.end[period] = first[0], last[-1]
