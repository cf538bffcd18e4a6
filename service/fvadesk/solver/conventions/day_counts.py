"""Accrual fractions."""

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
_UNIX_EPOCH = 719163


def year_fractions(starts: Ints, ends: Ints, day_count: DayCount, maturity: int | None = None) -> Floats:
    """`maturity` is by default the last end. ACT/ACT ICMA depends on the coupon dates: `BondSchedule` has
    it."""
    if day_count in ACTUAL_BASIS:
        return (ends - starts) / ACTUAL_BASIS[day_count]
    if day_count == "ACT/ACT ICMA":
        raise InvalidInput("day_count", "ACT/ACT ICMA is for fixed coupons", day_count, "another day count")
    if day_count in ("30/360", "30E/360"):
        return _thirty_360(starts, ends, is_european=day_count == "30E/360")
    counter = {
        "ACT/ACT ISDA": lambda: ql.ActualActual(ql.ActualActual.ISDA),
        "30/360 US": lambda: ql.Thirty360(ql.Thirty360.USA),
        "30E/360 ISDA": lambda: ql.Thirty360(
            ql.Thirty360.ISDA, to_ql(maturity or ends.max(initial=EPOCH + 367))
        ),
    }[day_count]()
    return np.array([counter.yearFraction(to_ql(a), to_ql(b)) for a, b in zip(starts, ends, strict=True)])


def _thirty_360(starts: Ints, ends: Ints, *, is_european: bool) -> Floats:
    """The usual fixed leg of a term-rate swap, for which asking QuantLib date by date is too slow."""
    dates = (np.array((starts, ends)) - _UNIX_EPOCH).astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    first, last = (dates - months).astype(np.int64) + 1
    last = np.where((first >= 30) | is_european, np.minimum(last, 30), last)
    fractions: Floats = (30 * (months[1] - months[0]).astype(np.int64) + last - np.minimum(first, 30)) / 360
    return fractions
