"""A bond's coupon dates."""

from itertools import pairwise

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.conventions.calendars import EVERY_DAY
from fvadesk.solver.conventions.dates import add_tenor
from fvadesk.solver.conventions.day_counts import DayCount, year_fractions
from fvadesk.solver.conventions.schedules import Schedule, Stub, schedule


def coupon_dates(
    issue: int,
    maturity: int,
    frequency: int,
    *,
    end_of_month: bool,
    first: int | None,
    penultimate: int | None,
) -> Schedule:
    """Unadjusted. They roll back from the last regular date, unless `first` is off that grid."""
    dates = schedule(
        issue, maturity, frequency, EVERY_DAY, end_of_month=end_of_month, last_regular=penultimate
    )
    if first is None or not frequency:
        return dates
    place = int(dates.days.searchsorted(first))
    if dates.days[place] == first:
        is_whole = place == 1 and dates.regular[0]
        return Schedule(np.append(issue, dates.days[place:]), np.append(is_whole, dates.regular[place:]))
    is_whole = add_tenor(issue, f"{12 // frequency}M") == first
    dates = schedule(
        issue,
        maturity,
        frequency,
        EVERY_DAY,
        end_of_month=end_of_month,
        first_regular=first,
        last_regular=penultimate,
    )
    return Schedule(dates.days, np.append(is_whole, dates.regular[1:]))


class BondSchedule:
    """Coupon dates, with the day count that goes with them."""

    def __init__(self, dates: Schedule, frequency: int, day_count: DayCount, *, end_of_month: bool) -> None:
        self.days, self._regular, self._frequency = dates.days, dates.regular, frequency
        if day_count == "ACT/ACT ICMA" and not frequency:
            day_count = "ACT/ACT ISDA"
        self._has_equal_coupons = bool(frequency) and day_count.startswith(("30", "ACT/ACT ICMA"))
        self._day_count, self._end_of_month = day_count, end_of_month

    def fraction(self, start: int, end: int) -> float:
        """From one day to another of the same period."""
        if self._day_count != "ACT/ACT ICMA":
            return float(
                year_fractions(np.array([start]), np.array([end]), self._day_count, int(self.days[-1]))[0]
            )
        days = self._notional_periods(
            min(int(self.days.searchsorted(start, "right")) - 1, len(self._regular) - 1)
        )
        return float((np.diff(days.clip(start, end)) / np.diff(days)).sum()) / self._frequency

    def _notional_periods(self, period: int) -> Ints:
        """The regular periods that cover one: back from the end of a first, and on from the start of a last.

        QuantLib halves the last two coupons of a yearly bond that has both a long first and an odd last one.
        """
        start, end = self.days[period : period + 2].tolist()
        if self._regular[period]:
            return np.array([start, end])
        reach = 366 // self._frequency + 31
        bounds = (start, end + reach) if period else (start - reach, end)
        stub: Stub = "short_back" if period else "short_front"
        return schedule(*bounds, self._frequency, EVERY_DAY, stub=stub, end_of_month=self._end_of_month).days

    def counted_fractions(self) -> Floats:
        """Each period by its day count."""
        if self._day_count != "ACT/ACT ICMA":
            return year_fractions(self.days[:-1], self.days[1:], self._day_count)
        return np.array([self.fraction(a, b) for a, b in pairwise(self.days.tolist())])

    def coupon_fractions(self) -> Floats:
        """Under 30/360 and ICMA a regular coupon is the rate over the frequency, also around February."""
        counted = self.counted_fractions()
        return np.where(self._regular, 1 / self._frequency, counted) if self._has_equal_coupons else counted
