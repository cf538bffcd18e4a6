"""Period boundaries."""

import datetime as dt
from collections.abc import Sequence
from typing import Annotated, Any, Literal

import numpy as np
import QuantLib as ql
from pydantic import BeforeValidator

from fvadesk.solver.base import Ints
from fvadesk.solver.compiled import compiled
from fvadesk.solver.conventions.calendars import business_day_table, ql_calendar, shift
from fvadesk.solver.conventions.dates import add_tenor, to_date
from fvadesk.solver.conventions.indices import INDICES, IndexName, spot_date
from fvadesk.solver.conventions.quantlib import NO_HOLIDAYS, WEEKENDS, ordinal, ordinals, ql_period, to_ql
from fvadesk.solver.errors import InvalidInput

# True equals 1 in Python, so it is made text, which no frequency equals.
Frequency = Annotated[
    Literal[0, 1, 2, 3, 4, 6, 12],
    BeforeValidator(lambda value: str(value) if isinstance(value, bool) else value),
]
Stub = Literal["short_front", "long_front", "short_back", "long_back"]
_MONTH_STARTS = np.array(
    [dt.date(year, month, 1).toordinal() for year in range(1947, 2201) for month in range(1, 13)]
)


def ql_schedule(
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
    roll = ql.Unadjusted if calendar is NO_HOLIDAYS else ql.ModifiedFollowing
    rule = ql.DateGeneration.Forward if forward else ql.DateGeneration.Backward
    period = ql_period(f"{12 // frequency if frequency else 0}M")
    try:
        return ql.Schedule(
            to_ql(start),
            to_ql(end),
            period,
            calendar,
            roll,
            roll,
            rule,
            end_of_month,
            to_ql(first),
            to_ql(penultimate),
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
            int(start),
            int(end),
            12 // frequency if frequency else 0,
            _MONTH_STARTS,
            business_day_table(currency),
        )
        if len(days) > 1:
            return days
    calendar = NO_HOLIDAYS if currency is None else ql_calendar(currency)
    rolled = ql_schedule(
        start, end, frequency, calendar, forward=stub.endswith("back"), end_of_month=end_of_month
    )
    days = ordinals(rolled.dates())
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
        end = ordinal(
            ql_calendar(currency).advance(to_ql(start), ql_period(tenor), ql.ModifiedFollowing, True)
        )
    else:
        end = max(add_tenor(start, tenor), next_day)
    return schedule(start, end, 1, currency, end_of_month=end_of_month)


def cds_schedules(as_of: int, tenors: Sequence[str]) -> list[Ints]:
    """Accrual dates of standard CDS, each from the last roll date to its unadjusted maturity."""
    rule, today = ql.DateGeneration.CDS2015, to_ql(as_of)
    ends = [ordinal(ql.cdsMaturity(today, ql_period(tenor), rule)) for tenor in tenors]
    longest = ql.Schedule(
        today, to_ql(max(ends)), ql_period("3M"), WEEKENDS, ql.Following, ql.Unadjusted, rule, False
    )
    days = ordinals(longest.dates())
    return [np.concatenate((days[: days.searchsorted(end)], [end])) for end in ends]
