"""Odd and contradictory terms get a clear refusal, and no term is silently ignored."""

import copy
import math
import random

import pytest
from pydantic import BaseModel, ValidationError

from fvadesk.solver import InvalidInput
from fvadesk.solver.trades.resolve import with_dates
from tests.support.market import project, swap
from tests.support.values import Valuer, curves_in, history, with_currencies

TERM = {"start": "2027-02-10", "end": "2030-04-30"}
SIZED = {"index": "EURIBOR6M", "notional": 1e7, **TERM}
SIDES = {"buy": {"currency": "EUR", "amount": 1e7}, "sell": {"currency": "USD", "amount": 1.1e7}}
BACK = {"buy": SIDES["sell"], "sell": SIDES["buy"]}
LEGS = {"fixed_leg": {}, "floating_leg": {}}
TRADES = {
    "overnight swap": swap(**TERM, **LEGS),
    "term swap": swap(**SIZED, **LEGS),
    "basis swap": {"kind": "basis_swap", "notional": 1e7, **TERM}
    | {"receive": {"index": "EURIBOR3M"}, "pay": {"index": "ESTR"}},
    "fra": {"kind": "fra", **SIZED, "end": "2027-08-10", "direction": "payer", "fixed_rate": 0.03},
    "loan": {"kind": "loan", **SIZED, "floating_spread": 0.01, "leg": {}},
    "deposit": {"kind": "deposit", **SIZED, "fixed_rate": 0.03, "leg": {}},
    "bond": {"kind": "bond", **SIZED, "fixed_rate": 0.03, "leg": {}},
    "cash flows": {"kind": "cash_flows", "currency": "EUR", "flows": [{"date": "2029-01-01", "amount": 1e6}]},
    "cap": {"kind": "cap", **SIZED, "position": "bought", "strike": 0.04, "leg": {}},
    "floor": {"kind": "floor", **SIZED, "index": "SOFR", "position": "sold", "strike": 0.04, "leg": {}},
    "swaption": {
        "kind": "swaption",
        "position": "bought",
        "expiry": "2027-02-08",
        "swap": swap(**SIZED, **LEGS),
    },
    "bermudan": {"kind": "swaption", "position": "sold", "exercise_dates": ["2027-02-08", "2028-04-25"]}
    | {"swap": swap(**TERM, **LEGS)},
    "fx forward": {"kind": "fx_forward", **SIDES, "date": "2028-03-01"},
    "fx swap": {
        "kind": "fx_swap",
        "near": SIDES | {"date": "2027-03-01"},
        "far": BACK | {"date": "2028-03-01"},
    },
    "fx option": {"kind": "fx_option", **SIDES, "position": "bought", "expiry": "2028-03-01"},
    "cross-currency swap": {"kind": "cross_currency_swap", **TERM}
    | {"receive": {"currency": "EUR", "notional": 1e7, "fixed_rate": 0.03}}
    | {"pay": {"currency": "USD", "notional": 1.1e7, "index": "SOFR"}},
}
DATES = ["1950-01-02", "2026-10-31", "2026-12-17", "2026-12-18", "2026-12-19", "2027-02-11", "2028-02-29",
         "2030-04-29", "2030-04-30", "2126-12-01", "2135-12-31"]  # fmt: skip
WHEN = [*DATES, "1D", "1W", "1M", "60Y", None]
RATES, CENTRES = [-0.2, 0.0, 0.75], [["GBLO", "JPTO"], ["ZZZZ"]]
ADJUSTMENTS = ["none", "following", "preceding", "modified_preceding"]
STUBS = [
    {"rate": 0.07},
    {"indices": ["EURIBOR3M", "EURIBOR6M"]},
    {"indices": ["EURIBOR3M"] * 2},
    {"indices": ["SOFR"]},
]
INDICES = ["SOFR", "ESTR", "EURIBOR3M", "EURIBOR1W", "SONIA", "LIBOR"]
RATE_STEPS = [[{"date": date, "rate": 0.05}] for date in DATES]
ODD = {
    **dict.fromkeys(["start", "end", "date", "expiry"], WHEN),
    **dict.fromkeys(["first_regular_date", "last_regular_date", "mandatory_break"], DATES),
    **dict.fromkeys(["fixing_date", "delivery"], DATES),
    **dict.fromkeys(["fixed_rate", "floating_spread", "strike"], (*RATES, None)),
    **dict.fromkeys(["cap", "floor", "index_floor", "first_fixing"], RATES),
    **dict.fromkeys(["calendars", "payment_calendars", "fixing_calendars", "reset_calendars"], CENTRES),
    **dict.fromkeys(["adjustment", "start_adjustment", "end_adjustment", "payment_adjustment"], ADJUSTMENTS),
    **dict.fromkeys(["payment_lag", "fixing_lag", "lookback_days", "lockout_days", "reset_lag"], (0, 10)),
    **dict.fromkeys(["frequency", "payment_frequency"], (0, 1, 3, 12)),
    **dict.fromkeys(["end_of_month", "zero_coupon", "observation_shift", "resets"], (True,)),
    **dict.fromkeys(["initial_exchange", "final_exchange", "intermediate_exchanges"], (False,)),
    **dict.fromkeys(["first_stub", "last_stub"], STUBS),
    **dict.fromkeys(["rate_steps", "spread_steps"], RATE_STEPS),
    "resets_first_period": [True],
    "index": INDICES,
    "notional": [1e-24, 1e24],
    "notional_steps": [[{"date": date, "notional": 0}] for date in DATES],
    "stub": ["long_front", "short_back", "long_back"],
    "roll": ["start", "calendar"],
    "roll_day": [1, 31, "IMM"],
    "day_count": ["30/360", "30E/360 ISDA", "ACT/ACT ICMA"],
    "compounding": ["straight", "flat", "spread_exclusive"],
    "multiplier": [0.01, 100],
    "averaging": ["simple"],
    "discounting": ["afma", "in_arrears"],
    "settlement": ["cash"],
    "settlement_currency": ["EUR", "USD", "GBP"],
    "fixing": [1.3],
    "repo": [{"haircut": 0.1, "spread": 0.001}],
    "fees": [[{"date": d, "amount": 1e4, "currency": c}] for d in DATES[2::3] for c in (None, "USD", "GBP")],
    "exercise": [{"exercised": e, "date": d} for e in (True, False) for d in (None, *DATES[2:4])],
    "exercise_dates": [DATES[i : i + 3] for i in range(8)],
    "cancellation": [{"position": "bought", "dates": DATES[i : i + 2]} for i in range(9)],
}
# Each of these changes a trade of `TRADES`, if the trade takes it.
TELLING = {
    "first_regular_date": "2027-06-15", "last_regular_date": "2029-12-15", "mandatory_break": "2027-02-09",
    "fixing_date": "2027-01-05", "delivery": "2028-06-01", "fixed_rate": 0.05, "floating_spread": 0.02,
    "cap": 0.04, "floor": 0.04, "index_floor": 0.04, "first_fixing": 0.07, "payment_lag": 7, "fixing_lag": 7,
    "lookback_days": 7, "lockout_days": 7, "reset_lag": 7, "frequency": 3, "payment_frequency": 0,
    "zero_coupon": True, "observation_shift": True, "resets": True, "resets_first_period": True,
    "reset_calendars": ["JPTO"], "initial_exchange": False, "final_exchange": False, "stub": "long_back",
    "first_stub": {"rate": 0.07}, "last_stub": {"rate": 0.07}, "notional": 5e6, "roll_day": 15,
    "rate_steps": [{"date": "2028-02-29", "rate": 0.05}], "spread_steps": [{"date": "2028-02-29", "rate": 0.05}],
    "notional_steps": [{"date": "2028-02-29", "notional": 1e6}], "day_count": "ACT/365F", "multiplier": 2.0,
    "averaging": "simple", "discounting": "afma", "settlement": "cash", "settlement_currency": "EUR",
    "fixing": 1.3, "repo": {"haircut": 0.1, "spread": 0.001}, "fees": [{"date": "2028-02-29", "amount": 1e4}],
    "exercise": {"exercised": False}, "cancellation": {"position": "bought", "dates": ["2028-02-29"]},
}  # fmt: skip


@pytest.fixture(scope="module")
def value():
    euros = curves_in("EUR", "EURIBOR6M", "EURIBOR3M", "EURIBOR1W")
    fx = {"pair": "EURUSD", "spot": 1.1, "volatility": 0.09}
    return Valuer(with_currencies(curves_in("USD"), [(euros, fx)], fixings=history), is_stored=True)


def places(model, trade, path=()):
    """Every field of the trade and of its parts."""
    for name in type(model).model_fields:
        part = getattr(model, name)
        if isinstance(part, BaseModel) and name in trade:
            yield from places(part, trade[name], (*path, name))
        else:
            yield (*path, name)


def changed(trade, changes):
    trade = copy.deepcopy(trade)
    for (*parents, name), given in changes:
        part = trade
        for parent in parents:
            part = part[parent]
        part[name] = given
    return trade


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", TRADES)
def test_odd_terms_are_priced_or_refused_by_field_and_booking_keeps_the_value(name, value):
    rng, priced, refusals = random.Random(name), 0, []
    known = [path for path in places(project(TRADES[name]), TRADES[name]) if path[-1] in ODD]
    for _ in range(100):
        changes = [(path, rng.choice(ODD[path[-1]])) for path in rng.choices(known, k=rng.randint(1, 5))]
        try:
            trade = project(changed(TRADES[name], changes))
            worth = value(trade)
        except ValidationError:
            continue
        except InvalidInput as refusal:
            refusals.append(refusal)
            continue
        booked = type(trade).model_validate_json(with_dates(trade, value.today).model_dump_json())
        assert math.isfinite(worth), changes
        assert value(booked) == pytest.approx(worth, rel=1e-12), changes
        priced += 1
    assert priced > 5
    assert [str(refusal) for refusal in refusals if not (refusal.field and refusal.accepted)] == []


@pytest.mark.parametrize("name", TRADES)
def test_each_term_changes_the_trade_or_is_refused_or_warned_of(name, value):
    def outcome(trade):
        try:
            book = value.book(trade)
        except (InvalidInput, ValidationError):
            return None
        return repr((book.claims, book.options, book.warnings)), value(trade)

    plain, trade = outcome(TRADES[name]), TRADES[name]
    telling = [path for path in places(project(trade), trade) if path[-1] in TELLING]
    assert plain == outcome(copy.deepcopy(trade))
    assert plain
    assert [path for path in telling if outcome(changed(trade, [(path, TELLING[path[-1]])])) == plain] == []


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("term swap", {"end_of_month": True, "roll_day": 15}, "roll_day: cannot stand beside"),
        ("term swap", {"zero_coupon": True, "fixed_leg": {"payment_frequency": 1}}, "beside `zero_coupon`"),
        ("loan", {"leg": {"first_fixing": 0.03, "first_stub": {"rate": 0.03}}}, "beside `first_stub.rate`"),
        ("loan", {"leg": {"cap": 0.03, "index_floor": 0.025}}, r"leg\.cap: is below `index_floor`"),
        ("loan", {"leg": {"frequency": 0, "first_stub": STUBS[1], "last_stub": STUBS[1]}}, "the same period"),
        ("loan", {"leg": {"payment_calendars": ["ZZZZ"]}}, r"leg\.payment_calendars: `ZZZZ`"),
        ("deposit", {"leg": {"multiplier": 2.0, "floor": 0.0, "cap": 0.1}}, r"leg\.cap: applies only"),
    ],
)
def test_terms_that_contradict_each_other_are_named(name, changes, message, value):
    with pytest.raises((InvalidInput, ValidationError), match=message):
        value(TRADES[name] | changes)


def test_unadjusted_month_ends_leave_the_ends_own_adjustment_in_force(value):
    dates = {"start": "2027-01-31", "end": "2028-04-30", "adjustment": "none", "end_of_month": True}
    loan = TRADES["deposit"] | dates
    two_more_days = value(loan | {"end_adjustment": "following"}) - value(loan)
    assert two_more_days == pytest.approx(-1e7 * 0.03 * 2 / 360, rel=0.1)
