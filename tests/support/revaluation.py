"""The plain way: daily Hull-White paths, and every coupon of every swap revalued on each.

It shares no code with the solver. Dates come from QuantLib, and the curves are those of `plain_inputs`.
"""

from functools import cache
from itertools import pairwise

import numpy as np

from tests.support import oracle
from tests.support.market import AS_OF, REVERSION, VOLATILITY

DAYS, PATHS, BATCHES = 800, 16_000, 20
OWN_HAZARD, THEIR_HAZARD, LOSS, SPREAD = 0.012, 0.025, 0.6, 0.6 * 0.012 + 0.0025


@cache
def _simulation():
    """Today's discount factors, the state, and the stochastic discount factor, by day."""
    curve = oracle.zero_curve()
    today = np.array([curve.discount(day / 365) for day in range(DAYS + 1)])
    shocks = np.random.default_rng(7).standard_normal((DAYS, PATHS // 2))
    shocks = np.stack((shocks, -shocks), axis=2).reshape(DAYS, PATHS)
    state = np.zeros((DAYS + 1, PATHS))
    for day in range(DAYS):
        state[day + 1] = state[day] * np.exp(-REVERSION / 365) + np.sqrt(_variance(1)) * shocks[day]
    excess = state + _convexity(np.arange(DAYS + 1))[:, None]
    return today, state, today[:, None] * np.exp(-(excess.cumsum(axis=0) - excess / 2) / 365)


def _duration(days):
    return (1 - np.exp(-REVERSION * days / 365)) / REVERSION


def _variance(days):
    return VOLATILITY**2 * (1 - np.exp(-2 * REVERSION * days / 365)) / (2 * REVERSION)


def _convexity(days):
    return (VOLATILITY * _duration(days)) ** 2 / 2


def _bond(day, maturity):
    today, state, _ = _simulation()
    b = _duration(maturity - day)
    return (
        today[maturity]
        / today[day]
        * np.exp(-b * (state[day] + _convexity(day)) - b * b * _variance(day) / 2)
    )


def swap_values(swap):
    """By day and path, after the day's payments."""
    discount, origin = _simulation()[2], oracle.date(AS_OF)
    dates = list(oracle.schedule(swap["start"], swap["end"]))
    values = np.zeros_like(discount)
    for first, last in pairwise(dates):
        start, end, pay = (
            first - origin,
            last - origin,
            oracle.CALENDAR.advance(last, 2, oracle.ql.Days) - origin,
        )
        for day in range(pay):
            begun = _bond(day, start) if day < start else discount[start] / discount[day]
            ended = _bond(day, end) if day < end else discount[end] / discount[day]
            values[day] += (begun / ended - 1 - swap["fixed_rate"] * (end - start) / 360) * _bond(day, pay)
    return values * swap["notional"] * (1 if swap["direction"] == "payer" else -1)


def collateral(values, csa):
    """The variation margin held on each day. The last call returns all of it."""
    theirs, ours = (
        np.inf if csa[side] is None else csa[side] for side in ("counterparty_threshold", "firm_threshold")
    )
    balances, balance = np.zeros_like(values), np.zeros(PATHS)
    for day, value in enumerate(values):
        if day % csa.get("call_frequency_days", 1) == 0:
            call = np.maximum(value - theirs, 0) + np.minimum(value + ours, 0) - balance
            least = np.where(
                call > 0, csa.get("counterparty_minimum_transfer", 0), csa.get("firm_minimum_transfer", 0)
            )
            balance = balance + call * ((np.abs(call) >= least) | (not value.any()))
        balances[day] = balance
    return balances[np.maximum(np.arange(DAYS + 1) - csa["margin_period_of_risk_days"], 0)]


def figures(exposure, need, report_days=()):
    """Each figure's mean and standard error, by the formulas of docs/methodology.md."""
    discount = _simulation()[2]

    def parts(values):
        discounted = (discount * values).reshape(DAYS + 1, BATCHES, -1)
        return np.maximum(discounted, 0).mean(axis=2), np.minimum(discounted, 0).mean(axis=2)

    (epe, ene), (short, surplus) = parts(exposure), parts(need)
    years = (np.arange(DAYS + 1) + 0.5) / 365
    both, funded = (np.exp(-(rate + THEIR_HAZARD) * years) / 365 for rate in (OWN_HAZARD, SPREAD))
    by_batch = {
        "cva": -both @ epe * LOSS * THEIR_HAZARD,
        "dva": -both @ ene * LOSS * OWN_HAZARD,
        "fca": -both @ short * SPREAD,
        "fba": -both @ surplus * SPREAD,
        "breakeven": -funded @ (SPREAD * (short + surplus) + LOSS * THEIR_HAZARD * epe),
        **{f"epe {day}": epe[day] for day in report_days},
        **{f"ene {day}": ene[day] for day in report_days},
    }
    return {name: (x.mean(), x.std(ddof=1) / np.sqrt(BATCHES)) for name, x in by_batch.items()}
