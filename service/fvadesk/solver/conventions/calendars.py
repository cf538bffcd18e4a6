"""Business days."""

import datetime as dt
from functools import cache
from typing import Any

import numpy as np
import QuantLib as ql

from fvadesk.solver.base import Ints
from fvadesk.solver.conventions.quantlib import WEEKENDS, ordinal, ordinals, to_ql

_CALENDARS = {
    "USD": ql.UnitedStates(ql.UnitedStates.SOFR),
    "EUR": ql.TARGET(),
    "GBP": ql.UnitedKingdom(ql.UnitedKingdom.Exchange),
}


def ql_calendar(currency: str) -> Any:
    return _CALENDARS.get(currency, WEEKENDS)


@cache
def _business_day_table(currency: str) -> Ints:
    first, last = dt.date(1949, 1, 1).toordinal(), dt.date(2199, 12, 1).toordinal()
    days = np.arange(first, last)
    holidays = ordinals(ql_calendar(currency).holidayList(to_ql(first), to_ql(last)))
    return np.setdiff1d(days[(days - 1) % 7 < 5], holidays, assume_unique=True)


def business_day_table(currency: str) -> Ints:
    return _business_day_table(currency if currency in _CALENDARS else "")


def add_business_days(days: Ints, count: int, currency: str) -> Ints:
    """Move by `count` business days; 0 rolls a holiday to the following business day.

    A currency without a calendar here knows only weekends.
    """
    table = business_day_table(currency)
    if count > 0:
        return table[table.searchsorted(days, "right") + (count - 1)]
    return table[table.searchsorted(days) + count]


def shift(day: int, count: int, currency: str) -> int:
    """`add_business_days` for one date."""
    table = business_day_table(currency)
    return int(table[table.searchsorted(day + (count > 0)) + count - (count > 0)])


def business_days_between(first: int, last: int, currency: str) -> Ints:
    """The business days from `first` to `last`, both included."""
    table = business_day_table(currency)
    return table[table.searchsorted(first) : table.searchsorted(last, "right")]


def modified_following(day: int, currency: str) -> int:
    return ordinal(ql_calendar(currency).adjust(to_ql(day), ql.ModifiedFollowing))
