"""Period boundaries."""

import datetime as dt
from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple, get_args

import numpy as np
import QuantLib as ql
from pydantic import BeforeValidator

from fvadesk.solver.base import Flags, Ints
from fvadesk.solver.compiled import compiled
from fvadesk.solver.conventions.calendars import Adjustment, Calendar
from fvadesk.solver.conventions.dates import add_tenor, month_end, tenor_months, to_date
from fvadesk.solver.conventions.quantlib import ordinal, ordinals, to_ql
from fvadesk.solver.errors import InvalidInput

# True equals 1 in Python, so it is made text, which no frequency equals.
Frequency = Annotated[
    Literal[0, 1, 2, 3, 4, 6, 12],
    BeforeValidator(lambda value: str(value) if isinstance(value, bool) else value),
]
Stub = Literal["short_front", "long_front", "short_back", "long_back"]

MONTH_END, IMM = 31, -1
"""Roll days: each month's last day, and its third Wednesday."""
_MONTH_STARTS = np.array(
    [dt.date(year, month, 1).toordinal() for year in range(1947, 2201) for month in range(1, 13)]
)
_ADJUSTMENTS = {name: number for number, name in enumerate(get_args(Adjustment))}
_NONE, _FOLLOWING, _MODIFIED_FOLLOWING, _PRECEDING, _MODIFIED_PRECEDING = range(5)
# An anchor this close to the roll day is that day, moved to a business day.
_MOVED_DAYS = 7


class Schedule(NamedTuple):
    days: Ints
    """The boundaries, adjusted."""
    regular: Flags
    """By period: whether it has the full length."""


def schedule(
    start: int,
    end: int,
    frequency: int,
    calendar: Calendar,
    *,
    stub: Stub = "short_front",
    end_of_month: bool = False,
    roll_day: int | None = None,
    first_regular: int | None = None,
    last_regular: int | None = None,
    adjustments: tuple[Adjustment, Adjustment, Adjustment] = ("modified_following",) * 3,
    field: str = "",
) -> Schedule:
    """Dates roll from the end that has no stub, on its day of the month unless `roll_day` says otherwise.

    `adjustments` are those of the start, the dates between, and the end.
    """
    forward = first_regular is not None or (last_regular is None and stub.endswith("back"))
    low, high = first_regular or start, last_regular or end
    anchor = low if forward else high
    # A month's last business day stands for its last day, unless dates are left where they fall.
    to_month_ends = (
        roll_day is None and end_of_month and adjustments[1] != "none" and calendar.is_month_end(anchor)
    )
    if roll_day is None:
        roll_day = MONTH_END if end_of_month and anchor == month_end(anchor) else 0
    days, regular = _rolled(
        start,
        low,
        high,
        end,
        (12 // frequency if frequency else 0) * (1 if forward else -1),
        roll_day,
        to_month_ends,
        _ADJUSTMENTS[adjustments[0]],
        _ADJUSTMENTS[adjustments[1]],
        _ADJUSTMENTS[adjustments[2]],
        _MONTH_STARTS,
        calendar.days,
    )
    if len(days) < 2:
        cause = f"no schedule runs from {to_date(start)} to {to_date(end)}"
        raise InvalidInput(field, cause, None, "at least one business day between the two")
    odd = -1 if forward else 0
    is_placed = (last_regular if forward else first_regular) is not None
    if (
        stub == ("long_back" if forward else "long_front")
        and len(days) > 2
        and not (regular[odd] or is_placed)
    ):
        return Schedule(np.delete(days, -2 if forward else 1), np.delete(regular, -2 if forward else 1))
    return Schedule(days, regular)


@compiled
def _adjusted(day: int, how: int, month_starts: Ints, business_days: Ints) -> int:
    place = np.searchsorted(business_days, day)
    following, preceding = int(business_days[place]), int(business_days[place - 1])
    if how == _NONE or following == day:
        return day
    month = np.searchsorted(month_starts, day + 1)
    if how == _MODIFIED_FOLLOWING:
        return following if following < month_starts[month] else preceding
    if how == _MODIFIED_PRECEDING:
        return preceding if preceding >= month_starts[month - 1] else following
    return following if how == _FOLLOWING else preceding


@compiled
def _roll_date(month: int, roll_day: int, month_starts: Ints) -> int:
    first = int(month_starts[month])
    if roll_day == IMM:
        return first + 14 + (3 - first - 14) % 7
    return min(first + roll_day - 1, int(month_starts[month + 1]) - 1)


@compiled
def _rolled(
    start: int,
    low: int,
    high: int,
    end: int,
    step: int,
    roll_day: int,
    to_month_ends: bool,
    at_start: int,
    between: int,
    at_end: int,
    month_starts: Ints,
    business_days: Ints,
) -> tuple[Ints, Flags]:
    """As QuantLib rolls a schedule; asking it takes longer than pricing the trade.

    `low` and `high` are the first and the last regular date. `step` is in months, and negative
    if dates roll back from the last regular date. A `roll_day` of 0 is that of the date rolled from.
    """
    anchor, far = (low, high) if step > 0 else (high, low)
    month = int(np.searchsorted(month_starts, anchor + 1)) - 1
    if roll_day == 0:
        roll_day = anchor - month_starts[month] + 1
    off = _roll_date(month, roll_day, month_starts) - anchor
    month += 1 if off < -15 else -1 if off > 15 else 0
    on_roll = abs(_roll_date(month, roll_day, month_starts) - anchor) <= _MOVED_DAYS

    size = (end - start) // 28 + 6
    inner, count, reaches = np.empty(size, dtype=np.int64), 0, step == 0
    at_far = at_end if far == end else at_start if far == start else between
    far_adjusted = _adjusted(far, at_far, month_starts, business_days)
    month += step if on_roll else 0
    while step != 0:
        day = _roll_date(month, roll_day, month_starts)
        moved = month_starts[month + 1] - 1 if to_month_ends else day
        beyond = (_adjusted(moved, between, month_starts, business_days) - far_adjusted) * step
        # The last period is whole if its roll date meets the far end, or passes it only by being adjusted.
        reaches = day == far or beyond == 0 or (beyond > 0 and (moved - far) * step < 0)
        if (day - far) * step >= 0 or reaches:
            break
        if (day - anchor) * step > 0:
            inner[count] = moved
            count += 1
        month += step

    days, regular = np.empty(size, dtype=np.int64), np.ones(size, dtype=np.bool_)
    days[0], last, filled = (
        _adjusted(start, at_start, month_starts, business_days),
        _adjusted(end, at_end, month_starts, business_days),
        1,
    )
    for i in range(-1, count + 1):
        day = low if i < 0 else high if i == count else inner[i if step > 0 else count - 1 - i]
        adjusted = _adjusted(day, between, month_starts, business_days)
        if start < day < end and days[filled - 1] < adjusted < last:
            days[filled] = adjusted
            filled += 1
    if last > days[filled - 1]:
        days[filled] = last
        filled += 1
    first_is_whole, last_is_whole = (on_roll, reaches) if step > 0 else (reaches, on_roll)
    if filled > 1:
        regular[min(int(low > start), filled - 2)] &= first_is_whole
        regular[max(filled - 2 - int(high < end), 0)] &= last_is_whole
        regular[0] &= low == start
        regular[filled - 2] &= high == end
    return days[:filled], regular[: filled - 1]


def tenor_end(start: int, tenor: str, calendar: Calendar, *, end_of_month: bool) -> tuple[int, int | None]:
    """The unadjusted end of a swap given by tenor, and its roll day if the month-end rule sets that.

    Quotes and trades share this, so that a swap at a curve's own quote is worth nothing. From a month's last
    business day a swap runs to month ends, and none is shorter than one business day.
    """
    end = add_tenor(start, tenor)
    if end_of_month and tenor_months(tenor) and calendar.is_month_end(start):
        return month_end(end), MONTH_END
    return max(end, calendar.shift(calendar.adjust(start), 1)), None


def unclipped_roll_day(start: int, end: int, frequency: int) -> int | None:
    """The start's day of the month, if the end lies whole periods later in a month too short for that day."""
    first, last = dt.date.fromordinal(start), dt.date.fromordinal(end)
    if first.day <= last.day or end != month_end(end):
        return None
    months = 12 * (last.year - first.year) + last.month - first.month
    return first.day if frequency and months % (12 // frequency) == 0 else None


def cds_schedules(as_of: int, maturities: Sequence[str | dt.date]) -> list[Ints]:
    """Accrual dates of standard CDS, each from the last roll date to its unadjusted maturity."""
    rule, today = ql.DateGeneration.CDS2015, to_ql(as_of)
    ends = [
        ordinal(ql.cdsMaturity(today, ql.Period(end), rule)) if isinstance(end, str) else end.toordinal()
        for end in maturities
    ]
    longest = ql.Schedule(
        today,
        to_ql(max(ends) + 92),
        ql.Period("3M"),
        ql.WeekendsOnly(),
        ql.Following,
        ql.Unadjusted,
        rule,
        False,
    )
    days = ordinals(longest.dates())
    return [np.concatenate((days[: days.searchsorted(end)], [end])) for end in ends]
