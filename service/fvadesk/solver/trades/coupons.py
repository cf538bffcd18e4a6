"""The claims and options that a leg's coupons amount to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.conventions.indices import RateIndex
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.trades.book import Book, Caplets, Part
from fvadesk.solver.trades.claims import NEVER, Claims, Coupons
from fvadesk.solver.trades.floating import Rates, floating_rates, own_ends, term_rates
from fvadesk.solver.trades.legs import FLOATING_TERMS, Leg, RateStep, StubRate
from fvadesk.solver.trades.periods import Periods, apply_steps
from fvadesk.solver.trades.today import Today

# Up to this many days, compounded term rates keep their own fixings. Beyond, they roll like an overnight
# rate.
_SHORT_COMPOUNDING = 400
WHOLE = -(10**6)
"""A day before every period."""


@dataclass
class Interest:
    """What the receiver of a leg gets."""

    coupons: list[Coupons]
    options: list[Caplets] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def times(self, factor: float) -> "Interest":
        if factor == 1:
            return self
        options = [replace(option, quantity=option.quantity * factor) for option in self.options]
        return Interest([part.times(factor) for part in self.coupons], options, self.warnings)

    def plus(self, other: "Interest") -> "Interest":
        return Interest(
            self.coupons + other.coupons, self.options + other.options, self.warnings + other.warnings
        )

    def book(self, currency: str, part: Part) -> Book:
        options = [replace(option, part=part) for option in self.options]
        return Book.of(currency, part, self.coupons, options).warned(*self.warnings)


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
        count, skipped = len(self.periods.start), self.live.start
        for name, period in (("first_stub", 0), ("last_stub", count - 1)):
            if (stub := getattr(self.leg, name)) and skipped <= period < self.live.stop:
                yield period - skipped, f"{self.field}.{name}", stub


def fixed_interest(leg: LiveLeg, rate: float, steps: Sequence[RateStep]) -> Interest:
    for name in leg.leg.model_fields_set.intersection(FLOATING_TERMS):
        if getattr(leg.leg, name) != Leg.model_fields[name].default:
            raise InvalidInput(f"{leg.field}.{name}", "applies only to a floating leg", None, "no such field")
    rates = leg.by_period(rate, steps, "rate_steps")
    for period, stub_field, stub in leg.stubs():
        if stub.rate is None:
            raise InvalidInput(f"{stub_field}.indices", "applies only to a floating leg", None, "a `rate`")
        rates[period] = stub.rate
    amounts = _compounded(leg, rates, np.zeros_like(rates)) if leg.leg.compounding else rates * leg.weights
    return Interest([leg.flows(amounts)])


def floating_interest(leg: LiveLeg, index: RateIndex, spread: float, steps: Sequence[RateStep]) -> Interest:
    terms, weights = leg.leg, leg.weights
    spreads = leg.by_period(spread, steps, "spread_steps")
    if not len(weights):
        return Interest([])
    rates, interpolated = index_rates(leg, index, spreads)
    options = []
    multiplier = terms.multiplier or 1.0
    for limit, over, sign in (
        (terms.cap, spreads, 1),
        (terms.floor, spreads, -1),
        (terms.index_floor, 0, -1),
    ):
        if limit is not None:
            if terms.compounding:
                raise InvalidInput(
                    f"{leg.field}.compounding", "cannot stand beside a cap or floor", None, "one of them"
                )
            strikes = (limit - over) / multiplier if over is spreads else np.full(len(weights), limit)
            options.append(replace(caplets(leg, rates, strikes, sign), quantity=-sign * multiplier))
    if terms.compounding:
        return Interest(_compounded_floating(leg, rates, spreads), warnings=rates.warnings)
    coupons, starts, pay = [], leg.periods.start[leg.live], leg.periods.pay[leg.live]
    if interpolated:
        rates = replace(
            rates,
            **{name: getattr(rates, name).copy() for name in ("slope", "level", "start", "end", "fixing")},
        )
    for period, share, its_rates in interpolated:
        rates.settle(period, 0.0)
        here = slice(period, period + 1)
        coupons.append(
            _coupons(its_rates, share * multiplier * weights[here], np.zeros(1), starts[here], pay[here])
        )
    coupons.append(_coupons(rates, multiplier * weights, spreads * weights, starts, pay))
    return Interest(coupons, options, rates.warnings)


def index_rates(
    leg: LiveLeg, index: RateIndex, spreads: Floats
) -> tuple[Rates, list[tuple[int, float, Rates]]]:
    """The index's rate by period, and for a stub on other tenors its period, each one's share and its rate.

    In the first, such a stub has its right value, and the sensitivity of the leg's own index.
    """
    terms, today, live = leg.leg, leg.today, leg.live
    start, end = leg.periods.start[live], leg.periods.end[live]
    agreed = {0: terms.first_fixing} if terms.first_fixing is not None and not live.start else {}
    interpolated = []
    for period, stub_field, stub in leg.stubs():
        if stub.rate is not None:
            agreed[period] = (stub.rate - spreads[period]) / (terms.multiplier or 1.0)
        elif period not in agreed:
            with inside(stub_field):
                parts = _stub_rates(stub, index, terms, start[period : period + 1], int(end[period]), today)
            interpolated += [(period, share, rates) for share, rates in parts]
    forwards = {
        period: sum(s * r.forwards()[0] for p, s, r in interpolated if p == period)
        for period, *_ in interpolated
    }
    agreed |= {
        period: forwards[period]
        for period, _, rates in interpolated
        if not rates.slope[0] or rates.fixing[0] == 0
    }
    try:
        rates = floating_rates(index, terms, start, end, leg.periods.frequency, agreed, today)
    except InvalidInput as error:
        error.field = f"{leg.field}.{error.field}" if error.field in Leg.model_fields else error.field
        raise
    for period, forward in forwards.items():
        rates.level[period] += forward - rates.forwards()[period]
    return rates, interpolated


def _stub_rates(
    stub: StubRate, index: RateIndex, terms: Leg, start: Ints, end: int, today: Today
) -> list[tuple[float, Rates]]:
    found = []
    for i, name in enumerate(stub.indices or ()):
        other = today.index(name, f"indices[{i}]")
        if other.currency != index.currency or not (other.tenor and index.tenor):
            accepted = f"a term rate of {index.currency}, on a leg that pays one"
            raise InvalidInput(f"indices[{i}]", f"cannot stand in for {index.name}", name, accepted)
        today.projection(other, f"indices[{i}]")
        ends = own_ends(other, start, today)
        found.append(
            (
                int(ends[0]),
                term_rates(other, terms.fixing_lag, terms.fixing_calendars, start, ends, {}, today),
            )
        )
    (near, first), (far, second) = found[0], found[-1]
    if near == far:
        return [(1.0, first)]
    return [((far - end) / (far - near), first), ((end - near) / (far - near), second)]


def _pair(rates: Rates, weights: Floats, beside: Floats, pay: Ints) -> tuple[Claims, Claims]:
    """The grown and the plain claim of `weights`·rate + `beside`."""
    is_known = rates.slope == 0
    start, end = np.where(is_known, pay, rates.start), np.where(is_known, pay, rates.end)
    return (
        Claims(weights * rates.slope, start, end, pay, rates.fixing),
        Claims(weights * rates.level + beside, end, end, pay, rates.fixing),
    )


def _coupons(rates: Rates, weights: Floats, beside: Floats, starts: Ints, pay: Ints) -> Coupons:
    return Coupons(
        rates.index.name, Claims.join(_pair(rates, weights, beside, pay)), np.concatenate((starts, starts))
    )


def caplets(leg: LiveLeg, rates: Rates, strikes: Floats, sign: int) -> Caplets:
    """Caplets if `sign` is 1, and floorlets if it is −1."""
    weights = sign * leg.weights
    return Caplets(
        rates.index.currency,
        rates.index.name,
        *_pair(rates, weights, -weights * strikes, leg.periods.pay[leg.live]),
    )


def _compounded(leg: LiveLeg, rates: Floats, spreads: Floats) -> Floats:
    """Each period's interest, with what that earns until it is paid. ISDA 2006, section 6.3."""
    accrual, pay, method = leg.periods.accrual[leg.live], leg.periods.pay[leg.live], leg.leg.compounding
    factors = 1 + (rates + spreads * (method == "straight")) * accrual
    later = np.ones(len(pay))
    for i in range(len(pay) - 2, -1, -1):
        later[i] = later[i + 1] * factors[i + 1] if pay[i] == pay[i + 1] else 1.0
    amounts: Floats = leg.weights * (
        rates * later + spreads * (1.0 if method == "spread_exclusive" else later)
    )
    return amounts


def _compounded_floating(leg: LiveLeg, rates: Rates, spreads: Floats) -> list[Coupons]:
    """Each payment has its value today, and its sensitivity to each period's rate."""
    multiplier, live = leg.leg.multiplier or 1.0, leg.live
    starts, pay, accrual = leg.periods.start[live], leg.periods.pay[live], leg.periods.accrual[live]
    forwards = rates.forwards()
    amounts = _compounded(leg, multiplier * forwards, spreads)
    factors = 1 + (multiplier * forwards + spreads * (leg.leg.compounding == "straight")) * accrual
    first = np.flatnonzero(np.diff(pay, prepend=-1))
    payment = first.searchsorted(np.arange(len(pay)), "right") - 1
    weights = multiplier * leg.weights * np.multiply.reduceat(factors, first)[payment] / factors
    if (pay - starts).max() <= _SHORT_COMPOUNDING:
        return [_coupons(rates, weights, amounts - weights * forwards, starts[first][payment], pay)]
    is_open = rates.slope != 0
    start = np.minimum.reduceat(np.where(is_open, rates.start, NEVER), first)
    end = np.maximum.reduceat(rates.end, first)
    whole = Rates(
        rates.index,
        rates.curve,
        np.zeros(len(first)),
        np.zeros(len(first)),
        np.minimum(start, end),
        end,
        np.full(len(first), NEVER),
    )
    sensitivity = np.add.reduceat(weights * rates.slope * rates.growth() * (rates.end - rates.start), first)
    whole.slope = sensitivity / (whole.growth() * np.maximum(whole.end - whole.start, 1))
    whole.level = np.add.reduceat(amounts, first) - whole.slope * whole.growth()
    return [_coupons(whole, np.ones(len(first)), np.zeros(len(first)), starts[first], pay[first])]
