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


def term_swap_values(swap, spread):
    """Against a quarterly rate that fixes two days ahead, on a curve `spread` over the risk-free one."""
    origin, back = oracle.date(AS_OF), -2
    dates = list(oracle.ql.MakeSchedule(
        oracle.date(swap["start"]), oracle.date(swap["end"]), oracle.ql.Period("3M"), calendar=oracle.CALENDAR,
        convention=oracle.ql.ModifiedFollowing,
    ))  # fmt: skip
    values = np.zeros_like(_simulation()[2])
    for first, last in pairwise(dates):
        fix, start, end = (
            d - origin for d in (oracle.CALENDAR.advance(first, back, oracle.ql.Days), first, last)
        )
        for day in range(end):
            if day <= fix:
                coupon = np.exp(spread * (end - start) / 365) * _bond(day, start) / _bond(day, end) - 1
            values[day] += (coupon - swap["fixed_rate"] * (end - start) / 360) * _bond(day, end)
    return values * swap["notional"] * (1 if swap["direction"] == "payer" else -1)


def moving_hazard(hazard, reversion, volatility, correlation):
    """Survival and the hazard rate, each over the market's, by day and path."""
    _, state, discount = _simulation()
    rate_shocks = (state[1:] - state[:-1] * np.exp(-REVERSION / 365)) / np.sqrt(_variance(1))
    own = np.random.default_rng(8).standard_normal(rate_shocks.shape)
    shocks = correlation * rate_shocks + np.sqrt(1 - correlation**2) * own
    survival, ratio, level = np.ones_like(state), np.ones_like(state), np.zeros(PATHS)
    for day in range(DAYS):
        weight = discount[day] * survival[day]
        ratio[day] = np.exp(level) * weight.mean() / (weight * np.exp(level)).mean()
        survival[day + 1] = survival[day] * np.exp(-hazard * (ratio[day] - 1) / 365)
        level = level * np.exp(-reversion / 365) + volatility * shocks[day] / np.sqrt(365)
    return survival, ratio


def rounded(call, balance, step):
    """Every balance is a multiple of the step, so the holder ends at the next multiple beyond what is due."""
    due = balance + call
    return np.sign(due) * np.ceil(np.abs(due) / step - 1e-9) * step - balance


def collateral(values, csa):
    """The variation margin held on each day. The last call returns all of it."""
    theirs, ours = (
        np.inf if csa[side] is None else csa[side] for side in ("counterparty_threshold", "firm_threshold")
    )
    extra = (
        csa.get("counterparty_independent_amount", 0) if csa.get("independent_amount_rule") == "isda" else 0
    )
    balances, balance = np.zeros_like(values), np.zeros(PATHS)
    for day, value in enumerate(values):
        if day % csa.get("call_frequency_days", 1) == 0:
            owed = value + extra
            call = (
                np.maximum(owed - theirs, 0) + np.minimum(owed + ours, 0) - balance
                if value.any()
                else -balance
            )
            least = np.where(
                call > 0, csa.get("counterparty_minimum_transfer", 0), csa.get("firm_minimum_transfer", 0)
            )
            moved = rounded(call, balance, csa["rounding"]) if "rounding" in csa and value.any() else call
            balance = balance + moved * ((np.abs(call) >= least) | (not value.any()))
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
