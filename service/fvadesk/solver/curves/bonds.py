"""The firm's own bonds: cash flows, accrued interest, yields, and prices under default and illiquidity."""

from collections.abc import Sequence

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.conventions.bond_schedules import BondSchedule, coupon_dates
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.conventions.table import BUILT_IN, Conventions
from fvadesk.solver.curves.bootstrap import Instrument, Price
from fvadesk.solver.curves.inputs import BondQuote, CurveInputs
from fvadesk.solver.curves.steps import StepCurve, mean_decay
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.roots import root_between

FACE = 100.0


class Bond:
    """What a buyer who trades on `as_of` gets, per 100 of face value. Days count from `as_of`."""

    def __init__(
        self, quote: BondQuote, as_of: int, currency: str, conventions: Conventions = BUILT_IN
    ) -> None:
        calendar = conventions.rates_calendar(currency)
        traded = calendar.shift(as_of, quote.settlement_days) if quote.settlement_days else as_of
        settlement = max(traded, quote.issue_date.toordinal())
        if quote.maturity.toordinal() <= settlement:
            accepted = f"a date after settlement, {to_date(settlement)}"
            raise InvalidInput("maturity", "the bond has matured", quote.maturity, accepted)
        first, penultimate = quote.first_coupon_date, quote.penultimate_coupon_date
        dates = coupon_dates(
            quote.issue_date.toordinal(),
            quote.maturity.toordinal(),
            quote.frequency,
            end_of_month=quote.end_of_month,
            first=first.toordinal() if first else None,
            penultimate=penultimate.toordinal() if penultimate else None,
        )
        schedule = BondSchedule(dates, quote.frequency, quote.day_count, end_of_month=quote.end_of_month)
        current = int(schedule.days.searchsorted(settlement, "right")) - 1
        fractions = schedule.coupon_fractions()[current:]
        start, end = schedule.days[current : current + 2]
        elapsed = schedule.fraction(start, settlement)
        self.amounts = FACE * quote.coupon * fractions
        self.accrued = FACE * quote.coupon * elapsed
        if quote.ex_dividend_days and settlement >= calendar.shift(end, -quote.ex_dividend_days):
            self.accrued = -FACE * quote.coupon * schedule.fraction(settlement, end)
            self.amounts[0] = 0.0
        self.amounts[-1] += FACE
        self.settlement = settlement - as_of
        self.payments = schedule.days[current + 1 :] - as_of
        self._frequency = quote.frequency or 1
        self._periods = (np.cumsum(fractions) - elapsed) * self._frequency
        rule = quote.last_period_yield or ("compounded" if currency == "GBP" else "simple")
        self._is_simple = (
            rule == "simple" and len(fractions) == 1 and (quote.frequency or self._periods[0] <= 1)
        )

    def dirty_price(self, bond_yield: float) -> float:
        if self._is_simple:
            return float(self.amounts[0] / max(1 + bond_yield * self._periods[0] / self._frequency, 1e-9))
        return float(self.amounts @ (1 + bond_yield / self._frequency) ** -self._periods)

    def bond_yield(self, dirty_price: float) -> float:
        low, high = -0.9, 10.0
        reachable = min(max(dirty_price, self.dirty_price(high)), self.dirty_price(low))
        return root_between(lambda y: self.dirty_price(y) - reachable, low, high, 1e-16)


def bond_instruments(
    quotes: Sequence[BondQuote],
    rate: StepCurve,
    hazard: StepCurve,
    recovery: float,
    inputs: CurveInputs,
) -> list[Instrument]:
    bonds = []
    for i, quote in enumerate(quotes):
        with inside(f"bonds[{i}]"):
            bonds.append(Bond(quote, inputs.as_of.toordinal(), inputs.currency, inputs.conventions))
    knots = np.concatenate((rate.days, hazard.days, [bond.payments[-1] for bond in bonds]))
    return [
        _instrument(f"bonds[{i}]", quote, bond, rate, hazard, recovery, knots)
        for i, (quote, bond) in enumerate(zip(quotes, bonds, strict=True))
    ]


def _instrument(
    field: str, quote: BondQuote, bond: Bond, rate: StepCurve, hazard: StepCurve, recovery: float, knots: Ints
) -> Instrument:
    """Coupons and principal are discounted at r+λ+γ, and default pays the recovery of face value."""
    maturity = int(bond.payments[-1])
    inner = knots[(knots > bond.settlement) & (knots < maturity)]
    days = np.unique(np.concatenate(([bond.settlement], bond.payments, inner)))
    known = rate.integral(days) + hazard.integral(days)
    recovered = FACE * recovery * np.diff(hazard.integral(days))
    paid = days.searchsorted(bond.payments)

    def dirty_price(liquidity: Floats) -> Price:
        exponent = known + liquidity
        risky = np.exp(exponent[..., :1] - exponent)
        on_default = recovered * risky[..., :-1] * mean_decay(exponent[..., 1:] - exponent[..., :-1])
        return risky.take(paid, axis=-1) @ bond.amounts + on_default.sum(axis=-1)

    name = f"{quote.maturity} bond's"
    if quote.yield_ is not None:
        target = bond.dirty_price(quote.yield_)
        return Instrument(
            field,
            f"{name} yield",
            quote.yield_,
            maturity,
            days,
            dirty_price,
            target,
            bond.bond_yield,
            bond.dirty_price,
        )
    price, accrued = (
        (quote.clean_price, bond.accrued) if quote.clean_price else (quote.dirty_price or 0.0, 0.0)
    )
    label = f"{name} {'clean' if quote.clean_price else 'dirty'} price"
    return Instrument(
        field,
        label,
        price,
        maturity,
        days,
        dirty_price,
        price + accrued,
        lambda p: p - accrued,
        lambda p: p + accrued,
    )


def by_maturity(instruments: Sequence[Instrument]) -> list[list[Instrument]]:
    """Group the bonds that mature within 31 days, or 2.5% of their term, of the one before.

    Giving each its own pillar would turn a small price difference into a spike of the spread between them.
    A group spans at most four such gaps, so that a dense ladder of bonds still gives a curve.
    """
    groups: list[list[Instrument]] = []
    for bond in sorted(instruments, key=lambda instrument: instrument.pillar):
        gap = max(31, 0.025 * bond.pillar)
        if (
            groups
            and bond.pillar - groups[-1][-1].pillar <= gap
            and bond.pillar - groups[-1][0].pillar <= 4 * gap
        ):
            groups[-1].append(bond)
        else:
            groups.append([bond])
    return groups
