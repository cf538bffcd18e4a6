"""Calendars, schedules and day counts. The only module that imports QuantLib.

Dates here are ordinals (`date.toordinal()`), so that a schedule is an integer array. Nothing reads or
sets QuantLib's global evaluation date, which is not thread-safe.
"""

import datetime as dt
from calendar import monthrange
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Annotated, Any, Literal

import numpy as np
import QuantLib as ql
from pydantic import BeforeValidator

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.compiled import compiled
from fvadesk.solver.errors import InvalidInput

IndexName = Literal["SOFR", "ESTR", "SONIA"]
DayCount = Literal[
    "ACT/360", "ACT/365F", "ACT/ACT ICMA", "ACT/ACT ISDA", "30/360", "30/360 US", "30E/360", "30E/360 ISDA"
]
# True equals 1 in Python, so it is made text, which no frequency equals.
Frequency = Annotated[
    Literal[0, 1, 2, 3, 4, 6, 12],
    BeforeValidator(lambda value: str(value) if isinstance(value, bool) else value),
]
Stub = Literal["short_front", "long_front", "short_back", "long_back"]

_EPOCH = dt.date(1899, 12, 30).toordinal()
_CALENDARS = {
    "USD": ql.UnitedStates(ql.UnitedStates.SOFR),
    "EUR": ql.TARGET(),
    "GBP": ql.UnitedKingdom(ql.UnitedKingdom.Exchange),
}
_WEEKENDS = ql.WeekendsOnly()
_NO_HOLIDAYS = ql.NullCalendar()
_NO_DATE = ql.Date()
_MONTH_STARTS = np.array(
    [dt.date(year, month, 1).toordinal() for year in range(1947, 2201) for month in range(1, 13)]
)
_ACTUAL_BASIS = {"ACT/360": 360.0, "ACT/365F": 365.0}


@dataclass(frozen=True)
class OvernightIndex:
    currency: str
    day_count: DayCount
    spot_lag: int
    payment_lag: int


INDICES: dict[IndexName, OvernightIndex] = {
    "SOFR": OvernightIndex("USD", "ACT/360", 2, 2),
    "ESTR": OvernightIndex("EUR", "ACT/360", 2, 1),
    "SONIA": OvernightIndex("GBP", "ACT/365F", 0, 0),
}


def index_of(currency: str) -> IndexName:
    for name, index in INDICES.items():
        if index.currency == currency:
            return name
    raise InvalidInput("currency", "has no overnight index here", currency, "USD, EUR or GBP")


def check_index(name: IndexName, currency: str) -> None:
    if INDICES[name].currency != currency:
        cause = f"{name} is a {INDICES[name].currency} index, but the curves are in {currency}"
        raise InvalidInput("index", cause, name, f"an index of {currency}")


def to_date(day: int | np.integer[Any]) -> dt.date:
    return dt.date.fromordinal(int(day))


def _ql(day: int | None) -> Any:
    return _NO_DATE if day is None else ql.Date(int(day) - _EPOCH)


def _ordinal(date: Any) -> int:
    return int(date.serialNumber()) + _EPOCH


def _ordinals(dates: Any) -> Ints:
    return np.array([date.serialNumber() for date in dates], dtype=np.int64) + _EPOCH


def _calendar(currency: str) -> Any:
    return _CALENDARS.get(currency, _WEEKENDS)


@lru_cache(256)
def _period(tenor: str) -> Any:
    return ql.Period(tenor)


@cache
def _business_day_table(currency: str) -> Ints:
    first, last = dt.date(1949, 1, 1).toordinal(), dt.date(2199, 12, 1).toordinal()
    days = np.arange(first, last)
    holidays = _ordinals(_calendar(currency).holidayList(_ql(first), _ql(last)))
    return np.setdiff1d(days[(days - 1) % 7 < 5], holidays, assume_unique=True)


def _business_days(currency: str) -> Ints:
    return _business_day_table(currency if currency in _CALENDARS else "")


def add_business_days(days: Ints, count: int, currency: str) -> Ints:
    """Move by `count` business days; 0 rolls a holiday to the following business day.

    A currency without a calendar here knows only weekends.
    """
    table = _business_days(currency)
    if count > 0:
        return table[table.searchsorted(days, "right") + (count - 1)]
    return table[table.searchsorted(days) + count]


def shift(day: int, count: int, currency: str) -> int:
    """`add_business_days` for one date."""
    table = _business_days(currency)
    return int(table[table.searchsorted(day + (count > 0)) + count - (count > 0)])


def business_days_between(first: int, last: int, currency: str) -> Ints:
    """The business days from `first` to `last`, both included."""
    table = _business_days(currency)
    return table[table.searchsorted(first) : table.searchsorted(last, "right")]


def modified_following(day: int, currency: str) -> int:
    return _ordinal(_calendar(currency).adjust(_ql(day), ql.ModifiedFollowing))


def add_tenor(day: int, tenor: str) -> int:
    """The calendar date a tenor later, holiday or not."""
    count, unit, date = int(tenor[:-1]), tenor[-1], to_date(day)
    if unit in "DW":
        later = date + dt.timedelta(count * (7 if unit == "W" else 1))
    else:
        year, month = divmod(12 * date.year + date.month - 1 + count * (12 if unit == "Y" else 1), 12)
        later = dt.date(year, month + 1, min(date.day, monthrange(year, month + 1)[1]))
    if later.year >= 2190:
        raise InvalidInput("", "runs past the end of the calendars", tenor, "an end before 2190")
    return later.toordinal()


def spot_date(as_of: int, index: IndexName) -> int:
    """Business days count from `as_of` itself, also if that is a holiday."""
    return shift(as_of, INDICES[index].spot_lag, INDICES[index].currency)


def _roll(
    start: int,
    end: int,
    frequency: int,
    calendar: Any,
    *,
    forward: bool = False,
    end_of_month: bool = False,
    first: int | None = None,
    penultimate: int | None = None,
) -> Any:
    roll = ql.Unadjusted if calendar is _NO_HOLIDAYS else ql.ModifiedFollowing
    rule = ql.DateGeneration.Forward if forward else ql.DateGeneration.Backward
    period = _period(f"{12 // frequency if frequency else 0}M")
    try:
        return ql.Schedule(
            _ql(start),
            _ql(end),
            period,
            calendar,
            roll,
            roll,
            rule,
            end_of_month,
            _ql(first),
            _ql(penultimate),
        )
    except RuntimeError:
        cause = f"no schedule runs from {to_date(start)} to {to_date(end)}"
        raise InvalidInput("", cause, None, "at least one business day between the two") from None


def schedule(
    start: int,
    end: int,
    frequency: int,
    currency: str | None,
    *,
    stub: Stub = "short_front",
    end_of_month: bool = False,
) -> Ints:
    """Period boundaries, modified following on the currency's calendar, or unadjusted without one."""
    if currency is not None and stub == "short_front" and not end_of_month:
        days = _rolled_back(
            int(start), int(end), 12 // frequency if frequency else 0, _MONTH_STARTS, _business_days(currency)
        )
        if len(days) > 1:
            return days
    calendar = _NO_HOLIDAYS if currency is None else _calendar(currency)
    rolled = _roll(start, end, frequency, calendar, forward=stub.endswith("back"), end_of_month=end_of_month)
    days = _ordinals(rolled.dates())
    if stub.startswith("long") and len(days) > 2:
        period = 1 if stub == "long_front" else len(days) - 1
        if not rolled.isRegular(period):
            days = np.delete(days, 1 if stub == "long_front" else -2)
    return days


@compiled
def _rolled_back(start: int, end: int, months: int, month_starts: Ints, business_days: Ints) -> Ints:
    """The usual schedule, as QuantLib rolls it. Asking QuantLib takes longer than pricing the trade."""
    days = np.empty((end - start) // 28 + 3, dtype=np.int64)
    month = np.searchsorted(month_starts, end + 1) - 1
    day, offset, first = end, end - month_starts[month], len(days)
    while True:
        place = np.searchsorted(business_days, day)
        next_month = month_starts[np.searchsorted(month_starts, day + 1)]
        adjusted = business_days[place] if business_days[place] < next_month else business_days[place - 1]
        if first == len(days) or adjusted != days[first]:
            first -= 1
            days[first] = adjusted
        if day <= start:
            return days[first:]
        month -= months
        day = max(min(month_starts[month] + offset, month_starts[month + 1] - 1), start) if months else start


def ois_schedule(as_of: int, tenor: str, index: IndexName) -> Ints:
    """The annual periods of a quoted swap. One that starts on a month's last business day rolls there."""
    currency = INDICES[index].currency
    start = spot_date(as_of, index)
    next_day = shift(start, 1, currency)
    end_of_month = tenor[-1] in "MY" and to_date(next_day).month != to_date(start).month
    if end_of_month:
        end = _ordinal(_calendar(currency).advance(_ql(start), _period(tenor), ql.ModifiedFollowing, True))
    else:
        end = max(add_tenor(start, tenor), next_day)
    return schedule(start, end, 1, currency, end_of_month=end_of_month)


def cds_schedules(as_of: int, tenors: Sequence[str]) -> list[Ints]:
    """Accrual dates of standard CDS, each from the last roll date to its unadjusted maturity."""
    rule, today = ql.DateGeneration.CDS2015, _ql(as_of)
    ends = [_ordinal(ql.cdsMaturity(today, _period(tenor), rule)) for tenor in tenors]
    longest = ql.Schedule(
        today, _ql(max(ends)), _period("3M"), _WEEKENDS, ql.Following, ql.Unadjusted, rule, False
    )
    days = _ordinals(longest.dates())
    return [np.concatenate((days[: days.searchsorted(end)], [end])) for end in ends]


def _day_counter(day_count: DayCount, maturity: int, rolled: Any) -> Any:
    if day_count == "ACT/ACT ICMA":
        return ql.ActualActual(ql.ActualActual.ISMA, rolled)
    if day_count == "30E/360 ISDA":
        return ql.Thirty360(ql.Thirty360.ISDA, _ql(maturity))
    if day_count == "ACT/ACT ISDA":
        return ql.ActualActual(ql.ActualActual.ISDA)
    if day_count in _ACTUAL_BASIS:
        return ql.Actual360() if day_count == "ACT/360" else ql.Actual365Fixed()
    rules = {
        "30/360": ql.Thirty360.BondBasis,
        "30/360 US": ql.Thirty360.USA,
        "30E/360": ql.Thirty360.European,
    }
    return ql.Thirty360(rules[day_count])


def year_fractions(starts: Ints, ends: Ints, day_count: DayCount) -> Floats:
    """Accrual fractions. ACT/ACT ICMA depends on the coupon dates: `BondSchedule` has it."""
    if day_count in _ACTUAL_BASIS:
        return (ends - starts) / _ACTUAL_BASIS[day_count]
    if day_count == "ACT/ACT ICMA":
        raise InvalidInput(
            "day_count", "ACT/ACT ICMA is for fixed-rate bonds", day_count, "another day count"
        )
    counter = _day_counter(day_count, int(ends.max(initial=_EPOCH + 367)), None)
    return np.array([counter.yearFraction(_ql(a), _ql(b)) for a, b in zip(starts, ends, strict=True)])


class BondSchedule:
    """A bond's unadjusted coupon dates, with the day count that goes with them."""

    def __init__(
        self,
        issue: int,
        maturity: int,
        frequency: int,
        day_count: DayCount,
        *,
        end_of_month: bool,
        first: int | None = None,
        penultimate: int | None = None,
    ) -> None:
        rolled = _roll(
            issue,
            maturity,
            frequency,
            _NO_HOLIDAYS,
            end_of_month=end_of_month,
            first=first,
            penultimate=penultimate,
        )
        self.days = _ordinals(rolled.dates())
        if day_count == "ACT/ACT ICMA" and not frequency:
            day_count = "ACT/ACT ISDA"
        if day_count == "ACT/ACT ICMA" and len(self.days) == 2 and (first or not rolled.isRegular(1)):
            # QuantLib takes an only coupon that is odd for both a first and a last one. It is a first one.
            later = add_tenor(maturity, f"{12 // frequency}M")
            rolled = _roll(
                issue, later, frequency, _NO_HOLIDAYS, forward=True, end_of_month=end_of_month, first=maturity
            )
        self._counter = _day_counter(day_count, maturity, rolled)

    def fraction(self, start: int, end: int) -> float:
        try:
            return float(self._counter.yearFraction(_ql(start), _ql(end)))
        except RuntimeError:
            cause = f"cannot count the odd coupon from {to_date(start)} to {to_date(end)}"
            raise InvalidInput("day_count", cause, None, "an odd coupon of at most two periods") from None

    def fractions(self) -> Floats:
        return np.array([self.fraction(a, b) for a, b in zip(self.days, self.days[1:], strict=False)])
