"""Accrual fractions."""

from typing import Any, Literal

import numpy as np
import QuantLib as ql

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.conventions.quantlib import EPOCH, to_ql
from fvadesk.solver.errors import InvalidInput

DayCount = Literal[
    "ACT/360", "ACT/365F", "ACT/ACT ICMA", "ACT/ACT ISDA", "30/360", "30/360 US", "30E/360", "30E/360 ISDA"
]
_ACTUAL_BASIS = {"ACT/360": 360.0, "ACT/365F": 365.0}


def day_counter(day_count: DayCount, maturity: int, rolled: Any) -> Any:
    if day_count == "ACT/ACT ICMA":
        return ql.ActualActual(ql.ActualActual.ISMA, rolled)
    if day_count == "30E/360 ISDA":
        return ql.Thirty360(ql.Thirty360.ISDA, to_ql(maturity))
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
    counter = day_counter(day_count, int(ends.max(initial=EPOCH + 367)), None)
    return np.array([counter.yearFraction(to_ql(a), to_ql(b)) for a, b in zip(starts, ends, strict=True)])
