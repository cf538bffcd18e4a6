"""To and from QuantLib dates. Nothing uses its global evaluation date, which is not thread-safe."""

import datetime as dt
from typing import Any

import numpy as np
import QuantLib as ql

from fvadesk.solver.base import Ints

EPOCH = dt.date(1899, 12, 30).toordinal()


def to_ql(day: int | None) -> Any:
    return ql.Date() if day is None else ql.Date(int(day) - EPOCH)


def ordinal(date: Any) -> int:
    return int(date.serialNumber()) + EPOCH


def ordinals(dates: Any) -> Ints:
    return np.array([date.serialNumber() for date in dates], dtype=np.int64) + EPOCH
