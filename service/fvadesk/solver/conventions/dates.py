"""Calendar dates and tenors."""

import datetime as dt
from calendar import monthrange
from typing import Any

import numpy as np

from fvadesk.solver.errors import InvalidInput


def to_date(day: int | np.integer[Any]) -> dt.date:
    return dt.date.fromordinal(int(day))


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
