"""Coupon periods, and the claims that fixed and compounded coupons amount to."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from fvadesk.solver import limits
from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.conventions import schedules
from fvadesk.solver.conventions.bond_schedules import BondSchedule
from fvadesk.solver.conventions.calendars import add_business_days, business_days_between, modified_following
from fvadesk.solver.conventions.dates import add_tenor, to_date
from fvadesk.solver.conventions.day_counts import year_fractions
from fvadesk.solver.conventions.indices import INDICES, IndexName, spot_date
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.trades.book import Claims
from fvadesk.solver.trades.terms import BondPosition, Cap, Floor, Leg, Scheduled, Swap


@dataclass(frozen=True)
class Periods:
    """All of a leg's periods, past ones too. Days count from `as_of`."""

    index: IndexName
    start: Ints
    end: Ints
    pay: Ints
    notional: Floats
    accrual: Floats

    def fixed(self, rate: float) -> Claims:
        return Claims.fixed(rate * self.notional * self.accrual, self.pay)

    def repayments(self) -> Claims:
        """The notional, paid back as it falls."""
        return Claims.fixed(self.notional - np.concatenate((self.notional[1:], [0.0])), self.pay)


def term(trade: Scheduled, as_of: int) -> tuple[int, int]:
    """The trade's unadjusted first and last day, as ordinals."""
    if isinstance(trade.start, dt.date):
        start = trade.start.toordinal()
    else:
        start = spot_date(as_of, trade.index)
        if trade.start:
            start = add_tenor(start, trade.start)
    with inside("end"):
        end = trade.end.toordinal() if isinstance(trade.end, dt.date) else add_tenor(start, trade.end)
    if end <= start:
        raise InvalidInput("end", "is not after `start`", trade.end, f"a date after {to_date(start)}")
    check_horizon("end", to_date(end), as_of)
    return start, end


def check_horizon(field: str, date: dt.date, as_of: int) -> None:
    last = as_of + int(limits.YEARS * 365.25)
    if date.toordinal() > last:
        raise InvalidInput(field, f"is over {limits.YEARS} years away", date, f"{to_date(last)} at most")


def periods(trade: Scheduled, leg: Leg, leg_field: str, as_of: int) -> Periods:
    index = INDICES[trade.index]
    currency = index.currency
    start, end = term(trade, as_of)
    is_bond = isinstance(trade, BondPosition)
    fixed_bond = isinstance(trade, BondPosition) and trade.floating_spread is None
    frequency = leg.frequency
    if frequency is None:
        frequency = 2 if is_bond else 4 if isinstance(trade, Cap | Floor) else 1
    day_count = leg.day_count or ("30/360" if fixed_bond else index.day_count)
    with inside("end"):
        days = schedules.schedule(
            start,
            end,
            frequency,
            None if fixed_bond else currency,
            stub=trade.stub,
            end_of_month=trade.end_of_month,
        )
    if fixed_bond and day_count == "ACT/ACT ICMA":
        odd_end = int(days[-2]) if trade.stub.endswith("back") and len(days) > 2 else None
        odd_start = int(days[1]) if trade.stub == "long_front" and len(days) > 2 else None
        accrual = BondSchedule(
            start,
            end,
            frequency,
            day_count,
            end_of_month=trade.end_of_month,
            first=odd_start,
            penultimate=odd_end,
        ).fractions()
    else:
        with inside(leg_field):
            accrual = year_fractions(days[:-1], days[1:], day_count)
    lag = trade.payment_lag
    if lag is None:
        lag = index.payment_lag if isinstance(trade, Swap | Cap | Floor) else 0
    notional = np.full(len(accrual), trade.notional)
    for i, step in enumerate(trade.notional_steps):
        day = step.date.toordinal()
        stepped = days[:-1] >= min(day, modified_following(day, currency))
        if day <= start or not stepped.any():
            accepted = f"a date after {to_date(start)}, and {to_date(days[-2])} at the latest"
            cause = "is not followed by the start of a later period"
            raise InvalidInput(f"notional_steps[{i}].date", cause, step.date, accepted)
        notional[stepped] = step.notional
    pay = add_business_days(days[1:], lag, currency) - as_of
    days = days - as_of
    return Periods(trade.index, days[:-1], days[1:], pay, notional, accrual)


def compounded(leg: Periods, curves: Curves, less: float = 0.0) -> tuple[Claims, Claims]:
    """Each unpaid coupon at the compounded rate less the rate `less`, as a start and an end claim."""
    live = leg.pay > 0
    start, end, pay = leg.start[live], leg.end[live], leg.pay[live]
    accrual, notional = leg.accrual[live], leg.notional[live]
    basis = year_fractions(start, end, INDICES[leg.index].day_count)
    scale = notional * accrual / basis
    grown = scale.copy()
    for i in range(start.searchsorted(0, "right")):
        growth, start[i] = _growth_so_far(leg.index, int(start[i]), int(end[i]), curves)
        grown[i] *= growth
        if start[i] == end[i]:
            start[i] = end[i] = pay[i]
    return Claims(grown, start, end, pay), Claims(-scale - less * notional * accrual, end, end, pay)


def _growth_so_far(name: IndexName, start: int, end: int, curves: Curves) -> tuple[float, int]:
    """What the known fixings have made of one unit, and the day from which the curve takes over."""
    index, as_of = INDICES[name], curves.as_of
    days = business_days_between(as_of + start, as_of + min(end - 1, 0), index.currency)
    if days.size and days[-1] == as_of and as_of not in curves.fixings:
        days = days[:-1]
    if not days.size:
        return 1.0, 0
    try:
        rates = np.array([curves.fixings[day] for day in days.tolist()])
    except KeyError:
        missing = [to_date(day) for day in days.tolist() if day not in curves.fixings]
        cause = f"the trade has started, and the curve set has no {name} fixing for {missing[0]}"
        if len(missing) > 1:
            cause += f", nor for {len(missing) - 1} more days up to {missing[-1]}"
        raise InvalidInput(
            "start", cause, to_date(as_of + start), "those `fixings` in the curve set"
        ) from None
    until = add_business_days(days, 1, index.currency)
    growth = np.prod(1 + rates * year_fractions(days, until, index.day_count))
    return float(growth), int(until[-1]) - as_of
