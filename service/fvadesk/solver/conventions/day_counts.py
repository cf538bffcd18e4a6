"""Accrual fractions."""

import datetime as dt
from typing import Literal

import numpy as np
import QuantLib as ql

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.conventions.quantlib import EPOCH, to_ql
from fvadesk.solver.errors import InvalidInput

DayCount = Literal[
    "ACT/360", "ACT/365F", "ACT/ACT ICMA", "ACT/ACT ISDA", "30/360", "30/360 US", "30E/360", "30E/360 ISDA"
]
ACTUAL_BASIS = {"ACT/360": 360.0, "ACT/365F": 365.0}


def year_fractions(
    starts: Ints, ends: Ints, day_count: DayCount, maturity: int | None = None, *, field: str = "day_count"
) -> Floats:
    """`maturity` is by default the last end. ACT/ACT ICMA depends on the coupon dates: `BondSchedule` has
    it."""
    if day_count in ACTUAL_BASIS:
        return (ends - starts) / ACTUAL_BASIS[day_count]
    if day_count == "ACT/ACT ICMA":
        raise InvalidInput(field, "ACT/ACT ICMA is for fixed coupons", day_count, "another day count")
    if day_count in ("30/360", "30E/360"):
        pairs = zip(
            map(dt.date.fromordinal, starts.tolist()), map(dt.date.fromordinal, ends.tolist()), strict=True
        )
        return np.array([_days_360(start, end, day_count == "30E/360") / 360 for start, end in pairs])
    counter = {
        "ACT/ACT ISDA": lambda: ql.ActualActual(ql.ActualActual.ISDA),
        "30/360 US": lambda: ql.Thirty360(ql.Thirty360.USA),
        "30E/360 ISDA": lambda: ql.Thirty360(
            ql.Thirty360.ISDA, to_ql(maturity or ends.max(initial=EPOCH + 367))
        ),
    }[day_count]()
    return np.array([counter.yearFraction(to_ql(a), to_ql(b)) for a, b in zip(starts, ends, strict=True)])


def _days_360(start: dt.date, end: dt.date, is_european: bool) -> int:
    """The usual fixed leg of a term-rate swap, for which asking QuantLib date by date is too slow."""
    first = 30 if start.day == 31 else start.day
    last = 30 if end.day == 31 and (first == 30 or is_european) else end.day
    return 360 * (end.year - start.year) + 30 * (end.month - start.month) + last - first
