"""Business days. A calendar is named by its business centre's code in FpML."""

import datetime as dt
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, reduce
from typing import Annotated, Any, Literal

import numpy as np
import QuantLib as ql
from pydantic import Field

from fvadesk.solver.base import Ints
from fvadesk.solver.conventions.dates import add_tenor, month_end, tenor_months
from fvadesk.solver.conventions.quantlib import ordinals, to_ql

Centre = Annotated[str, Field(pattern=r"^[A-Z]{2}[A-Z0-9]{2}$")]
Centres = Annotated[list[Centre], Field(min_length=1, max_length=8)]
Adjustment = Literal["none", "following", "modified_following", "preceding", "modified_preceding"]

CENTRES: dict[str, Callable[[], Any]] = {
    "USGS": lambda: ql.UnitedStates(ql.UnitedStates.SOFR),
    "USNY": lambda: ql.UnitedStates(ql.UnitedStates.FederalReserve),
    "EUTA": ql.TARGET,
    "GBLO": lambda: ql.UnitedKingdom(ql.UnitedKingdom.Exchange),
    "CHZU": ql.Switzerland,
    "JPTO": ql.Japan,
    "CATO": ql.Canada,
    "AUSY": ql.Australia,
    "SEST": ql.Sweden,
    "NOOS": ql.Norway,
    "DKCO": ql.Denmark,
    "PLWA": ql.Poland,
    "CZPR": ql.CzechRepublic,
    "HUBU": ql.Hungary,
    "ZAJO": ql.SouthAfrica,
    "ATVI": ql.Austria,
    "BRSP": ql.Brazil,
    "CLSA": ql.Chile,
    "CNBE": lambda: ql.China(ql.China.IB),
    "DEFR": lambda: ql.Germany(ql.Germany.Settlement),
    "FIHE": ql.Finland,
    "FRPA": ql.France,
    "HKHK": ql.HongKong,
    "INMU": ql.India,
    "ITMI": ql.Italy,
    "KRSE": lambda: ql.SouthKorea(ql.SouthKorea.Settlement),
    "MXMC": ql.Mexico,
    "NZAU": lambda: ql.NewZealand(ql.NewZealand.Auckland),
    "NZWE": ql.NewZealand,
    "ROBU": ql.Romania,
    "SGSI": ql.Singapore,
    "THBA": ql.Thailand,
    "TRIS": ql.Turkey,
    "TWTA": ql.Taiwan,
}
# Christmas Eve has been a public holiday in Poland since 2025.
_NOT_IN_QUANTLIB = {"PLWA": [dt.date(year, 12, 24).toordinal() for year in range(2025, 2199)]}
_FIRST, _LAST = dt.date(1949, 1, 1).toordinal(), dt.date(2199, 12, 1).toordinal()


@dataclass(frozen=True, eq=False)
class Calendar:
    days: Ints
    """Every business day, in order."""

    def add(self, days: Ints, count: int) -> Ints:
        """Move by `count` business days; 0 rolls a holiday to the following business day."""
        places = self.days.searchsorted(days, "right" if count > 0 else "left")
        steps = count - (count > 0)
        return self.days[places + steps if steps else places]

    def before(self, days: Ints, lag: int) -> Ints:
        """The fixing days, `lag` business days earlier; 0 rolls a holiday to the preceding business day."""
        return self.add(days, -lag) if lag else self.add(days + 1, -1)

    def shift(self, day: int, count: int) -> int:
        """`add` for one date."""
        days: Sequence[int] = self.days.data
        return days[bisect_right(days, day) + count - 1 if count > 0 else bisect_left(days, day) + count]

    def between(self, first: int, last: int) -> Ints:
        """The business days from `first` to `last`, both included."""
        return self.days[self.days.searchsorted(first) : self.days.searchsorted(last, "right")]

    def adjust(self, day: int, how: Adjustment = "modified_following") -> int:
        following = self.shift(day, 0)
        if how == "none" or following == day:
            return day
        preceding = self.shift(day, -1)
        if how == "modified_following":
            return following if following <= month_end(day) else preceding
        if how == "modified_preceding":
            return preceding if month_end(preceding) >= day else following
        return following if how == "following" else preceding

    def expiry_after(self, day: int, tenor: str) -> int:
        """The expiry of an option that is bought on `day` for that tenor."""
        return max(self.adjust(add_tenor(day, tenor)), day + 1)

    def is_month_end(self, day: int) -> bool:
        """Whether the month has no later business day."""
        return self.shift(day, 1) > month_end(day)

    def advance(self, day: int, tenor: str, *, end_of_month: bool) -> int:
        """The business day a tenor later, as money markets count it."""
        later = add_tenor(day, tenor)
        if not tenor_months(tenor):
            return self.shift(later, 0)
        return self.adjust(month_end(later) if end_of_month and self.is_month_end(day) else later)


@cache
def _holidays(centre: str) -> Ints:
    listed = ordinals(CENTRES[centre]().holidayList(to_ql(_FIRST), to_ql(_LAST)))
    return np.union1d(listed, _NOT_IN_QUANTLIB[centre]) if centre in _NOT_IN_QUANTLIB else listed


@lru_cache(128)
def joint_calendar(centres: frozenset[str], further_holidays: frozenset[int] = frozenset()) -> Calendar:
    """The weekdays on which all these centres are open."""
    days = np.arange(_FIRST, _LAST)
    closed = reduce(np.union1d, map(_holidays, centres), np.array(sorted(further_holidays), dtype=np.int64))
    return Calendar(np.setdiff1d(days[(days - 1) % 7 < 5], closed, assume_unique=True))


WEEKDAYS = joint_calendar(frozenset())
EVERY_DAY = Calendar(np.arange(_FIRST, _LAST))
