"""The cost of funding for a term, and a transaction's margin over it: the use that Moureaux states."""

import datetime as dt
from typing import Literal

import numpy as np

from fvadesk.solver.base import Day, Floats, Ints, Model, Rate, Tenor, added
from fvadesk.solver.conventions.calendars import EVERY_DAY
from fvadesk.solver.conventions.dates import add_tenor, to_date
from fvadesk.solver.conventions.day_counts import DayCount, year_fractions
from fvadesk.solver.conventions.indices import IndexName
from fvadesk.solver.conventions.schedules import Frequency, schedule
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.curves.rates import index_in
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput, inside

_STANDARD_TERMS = ("3M", "6M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y")


class Transaction(Model):
    kind: Literal["loan", "reverse_repo", "deposit", "repo"]
    """The firm lends cash in a loan or a reverse repo, and borrows it in a deposit or a repo."""
    rate: Rate
    """Simple, under `day_count` and `frequency`."""
    start: Day | Tenor | None = None
    """A date, or a tenor after the curves' `as_of`. By default `as_of` itself."""
    end: Day | Tenor
    """A date, or a tenor after `start`."""
    frequency: Frequency = 1
    """Interest payments a year; 0 pays once, at the end."""
    day_count: DayCount | None = None
    """By default that of the currency's usual index, or else ACT/360."""
    index: IndexName | None = added()
    """For a floating rate: `rate` is then the spread over this index."""


class TermCost(Model):
    """The rate at which the firm borrows at par for the term, in the transaction's own convention."""

    start: dt.date
    end: dt.date
    cost_of_funding: float
    """`risk_free` + `credit` + `liquidity`."""
    risk_free: float
    credit: float
    liquidity: float
    cost_of_funding_gross: float
    """With Moureaux's r + λ + γ."""
    spread_over: dict[str, float] = added({})
    """By index: the same cost as a spread over that floating rate, paid on the same dates."""


class Comparison(TermCost):
    rate: float
    margin: float
    """Positive if the firm does better than its cost of funding: it lends above it, or borrows below it."""
    proxies: list[str]


class TermCosts(Model):
    kind: Literal["market"] = "market"
    as_of: dt.date
    currency: str
    term_costs: list[TermCost]
    """From 3 months to 10 years, with yearly interest."""
    proxies: list[str]
    warnings: list[str]


def compare_with_funding(transaction: Transaction, curves: Curves) -> Comparison:
    first = transaction.start or curves.inputs.as_of
    start = (
        add_tenor(curves.as_of, first)
        if isinstance(first, str)
        else curves.as_of + curves.day(first, "start")
    )
    given = transaction.end
    with inside("end"):
        end = given.toordinal() if isinstance(given, dt.date) else add_tenor(start, given)
    if end <= start:
        raise InvalidInput("end", "is not after `start`", given, f"a date after {to_date(start)}")
    cost = _term_cost(curves, start, end, transaction.frequency, transaction.day_count)
    above = transaction.rate - cost.cost_of_funding
    if transaction.index:
        index = index_in(curves.inputs, transaction.index)
        curves.projection(index)
        above = transaction.rate - cost.spread_over[index.name]
    margin = above if transaction.kind in ("loan", "reverse_repo") else -above
    return Comparison(**dict(cost), rate=transaction.rate, margin=margin, proxies=curves.fit.proxies)


def value_market_firm(curves: Curves) -> TermCosts:
    return TermCosts(
        as_of=curves.inputs.as_of,
        currency=curves.inputs.currency,
        term_costs=[
            _term_cost(curves, curves.as_of, add_tenor(curves.as_of, t), 1, None) for t in _STANDARD_TERMS
        ],
        proxies=curves.fit.proxies,
        warnings=curves.fit.warnings,
    )


def _term_cost(curves: Curves, start: int, end: int, frequency: int, day_count: DayCount | None) -> TermCost:
    currency = curves.inputs.currency
    with inside("curves"):
        spread, credit = curves.funding_spread, curves.credit
    conventions = curves.inputs.conventions
    calendar, index = conventions.rates_calendar(currency), conventions.find_usual_index(currency)
    days = schedule(start, end, frequency, EVERY_DAY).days
    # The last date moves to a business day, unless that would leave no term at all.
    last = calendar.adjust(end)
    days[-1] = last if last > days[-2] else calendar.shift(end, 0)
    usual = index.day_count if index else "ACT/360"
    accruals = year_fractions(days[:-1], days[1:], day_count or usual)
    if not accruals.any():
        raise InvalidInput("end", "no interest accrues over the term", to_date(end), "a later date")
    offsets: Ints = days - curves.as_of

    def discounts(curve: StepCurve) -> Floats:
        integral = curve.integral(offsets)
        factors: Floats = np.exp(np.maximum(integral[0] - integral, -500))
        return factors

    def par_rate(curve: StepCurve) -> float:
        discount = discounts(curve)
        return float((1 - discount[-1]) / (accruals @ discount[1:]))

    def par_spread(projection: StepCurve) -> float:
        discount = discounts(curves.rate.plus(spread))[1:]
        return total - float(
            np.expm1(np.diff(projection.integral(offsets))) @ discount / (accruals @ discount)
        )

    risk_free = par_rate(curves.rate)
    with_credit = par_rate(curves.rate.plus(credit.hazard, 1 - credit.recovery))
    total = par_rate(curves.rate.plus(spread))
    return TermCost(
        start=to_date(start),
        end=to_date(days[-1]),
        cost_of_funding=total,
        risk_free=risk_free,
        credit=with_credit - risk_free,
        liquidity=total - with_credit,
        cost_of_funding_gross=par_rate(curves.rate.plus(curves.gross_funding_spread)),
        spread_over={name: par_spread(projection) for name, projection in curves.projections.items()},
    )
