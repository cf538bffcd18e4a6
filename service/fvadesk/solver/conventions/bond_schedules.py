"""A bond's coupon dates."""

import numpy as np

from fvadesk.solver.base import Floats
from fvadesk.solver.conventions.dates import add_tenor, to_date
from fvadesk.solver.conventions.day_counts import DayCount, day_counter
from fvadesk.solver.conventions.quantlib import NO_HOLIDAYS, ordinals, to_ql
from fvadesk.solver.conventions.schedules import ql_schedule
from fvadesk.solver.errors import InvalidInput


class BondSchedule:
    """A bond's unadjusted coupon dates, with the day count that goes with them."""

    def __init__(
        self,
        issue: int,
        maturity: int,
        frequency: int,
        day_count: DayCount,
        *,
        end_of_month: bool,
        first: int | None = None,
        penultimate: int | None = None,
    ) -> None:
        rolled = ql_schedule(
            issue,
            maturity,
            frequency,
            NO_HOLIDAYS,
            end_of_month=end_of_month,
            first=first,
            penultimate=penultimate,
        )
        self.days = ordinals(rolled.dates())
        if day_count == "ACT/ACT ICMA" and not frequency:
            day_count = "ACT/ACT ISDA"
        if day_count == "ACT/ACT ICMA" and len(self.days) == 2 and (first or not rolled.isRegular(1)):
            # QuantLib takes an only coupon that is odd for both a first and a last one. It is a first one.
            later = add_tenor(maturity, f"{12 // frequency}M")
            rolled = ql_schedule(
                issue, later, frequency, NO_HOLIDAYS, forward=True, end_of_month=end_of_month, first=maturity
            )
        self._counter = day_counter(day_count, maturity, rolled)

    def fraction(self, start: int, end: int) -> float:
        try:
            return float(self._counter.yearFraction(to_ql(start), to_ql(end)))
        except RuntimeError:
            cause = f"cannot count the odd coupon from {to_date(start)} to {to_date(end)}"
            raise InvalidInput("day_count", cause, None, "an odd coupon of at most two periods") from None

    def fractions(self) -> Floats:
        return np.array([self.fraction(a, b) for a, b in zip(self.days, self.days[1:], strict=False)])
