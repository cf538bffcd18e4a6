"""The part of a leg that is still to be paid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fvadesk.solver.base import Floats
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.trades.claims import NEVER, Claims, Coupons
from fvadesk.solver.trades.legs import Leg, RateStep, StubRate
from fvadesk.solver.trades.periods import Periods, apply_steps
from fvadesk.solver.trades.today import Today

WHOLE = -(10**6)
"""A day before every period."""


@dataclass(frozen=True)
class LiveLeg:
    """The periods of a leg that are still to be paid, and that start from `since` up to `until`."""

    leg: Leg
    field: str
    periods: Periods
    today: Today
    since: int = WHOLE
    until: int = -WHOLE

    def before(self, until: int) -> "LiveLeg":
        return replace(self, until=until)

    def from_day(self, since: int) -> "LiveLeg":
        return self if since == self.since else replace(self, since=since)

    @cached_property
    def live(self) -> slice:
        periods = self.periods
        since, until = periods.start.searchsorted((self.since, self.until)).tolist()
        return slice(max(int(periods.pay.searchsorted(0, "right")), since), until)

    def by_period(self, first: float, steps: Sequence[RateStep], steps_field: str) -> Floats:
        values = np.full(len(self.periods.start), first)
        return apply_steps(values, steps, self.periods, steps_field)[self.live]

    def flows(self, amounts: Floats) -> Coupons:
        pay = self.periods.pay[self.live]
        return Coupons(
            None, Claims(amounts, pay, pay, pay, np.full(len(pay), NEVER)), self.periods.start[self.live]
        )

    @property
    def weights(self) -> Floats:
        """What a rate of 1 pays."""
        return (self.periods.notional * self.periods.accrual)[self.live]

    def stubs(self) -> Iterator[tuple[int, str, StubRate]]:
        """Those that are live, with their place among the live periods."""
        if not (self.leg.first_stub or self.leg.last_stub):
            return
        count, skipped = len(self.periods.start), self.live.start
        if count == 1 and self.leg.first_stub and self.leg.last_stub:
            cause = "is for the same period as `first_stub`"
            raise InvalidInput(f"{self.field}.last_stub", cause, None, "one of them")
        for name, period in (("first_stub", 0), ("last_stub", count - 1)):
            if (stub := getattr(self.leg, name)) and skipped <= period < self.live.stop:
                yield period - skipped, f"{self.field}.{name}", stub
