"""Calendar dates and tenors."""

import datetime as dt
from calendar import isleap
from typing import Any

import numpy as np

from fvadesk.solver.errors import InvalidInput

_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_MONTHS_IN = {"M": 1, "Y": 12}


def _month_length(year: int, month: int) -> int:
    return 29 if month == 2 and isleap(year) else _MONTH_LENGTHS[month - 1]


def to_date(day: int | np.integer[Any]) -> dt.date:
    return dt.date.fromordinal(int(day))


def tenor_months(tenor: str) -> int:
    """0 for a tenor in days or weeks."""
    return int(tenor[:-1]) * _MONTHS_IN.get(tenor[-1], 0)


def add_tenor(day: int, tenor: str) -> int:
    """The calendar date a tenor later, holiday or not."""
    date = to_date(day)
    if months := tenor_months(tenor):
        year, month = divmod(12 * date.year + date.month - 1 + months, 12)
        later = dt.date(year, month + 1, min(date.day, _month_length(year, month + 1)))
    else:
        later = date + dt.timedelta(int(tenor[:-1]) * (7 if tenor[-1] == "W" else 1))
    if later.year >= 2190:
        raise InvalidInput("", "runs past the end of the calendars", tenor, "an end before 2190")
    return later.toordinal()


def month_end(day: int) -> int:
    date = to_date(day)
    return day + _month_length(date.year, date.month) - date.day


def third_wednesday(day: int) -> int:
    """The IMM date of the day's month."""
    fifteenth = day - to_date(day).day + 15
    return fifteenth + (3 - fifteenth) % 7
