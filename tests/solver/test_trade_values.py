"""Each kind of trade's risk-free value against QuantLib. Notionals are 10 million."""

import datetime as dt
import math
import random
from itertools import pairwise

import pytest
import QuantLib as ql

from fvadesk.solver import InvalidInput
from tests.support import oracle
from tests.support.market import (
    AS_OF,
    REVERSION,
    VOLATILITY,
    build,
    market,
    plain_inputs,
    points,
    price,
    swap,
)

CENT = 0.01
FEW = {"paths": 32}


def value(trade, on=None):
    return price(trade, on, simulation=FEW).risk_free_value


def fixings(since, until=AS_OF - dt.timedelta(1)):
    days = oracle.CALENDAR.businessDayList(oracle.date(since), oracle.date(until))
    return {day.ISO(): round(0.04 + 0.004 * math.sin(i / 9), 4) for i, day in enumerate(days)}


def add_fixings(rates):
    for date, rate in rates.items():
        ql.Sofr().addFixing(oracle.date(date), rate)


def swap_value(trade, curve):
    legs = []
    for name in ("fixed_leg", "floating_leg"):
        leg, stub = trade.get(name, {}), trade.get("stub", "short_front")
        dates = oracle.schedule(
            trade["start"],
            trade["end"],
            leg.get("frequency", 1),
            forward=stub.endswith("back"),
            end_of_month=trade.get("end_of_month", False),
        )
        steps = [{"date": "1950-01-01", "notional": trade["notional"]}, *trade.get("notional_steps", [])]
        notionals = [
            [s["notional"] for s in steps if s["date"] <= start.ISO()][-1] for start in list(dates)[:-1]
        ]
        terms = leg.get("day_count", "ACT/360"), trade.get("payment_lag", 2)
        if name == "fixed_leg":
            legs.append(oracle.fixed_leg(dates, notionals, trade["fixed_rate"], *terms))
        else:
            legs.append(oracle.floating_leg(dates, notionals, curve, trade.get("floating_spread", 0), *terms))
    return (oracle.value(legs[1], curve) - oracle.value(legs[0], curve)) * (
        1 if trade["direction"] == "payer" else -1
    )


@pytest.mark.parametrize("todays_fixing", [False, True])
def test_swaps_of_every_shape(todays_fixing, close):
    """Seasoned and forward starts, stubs, amortisation, spreads, and each leg's own conventions."""
    rng, past = random.Random(todays_fixing), fixings("2025-06-02", AS_OF - dt.timedelta(not todays_fixing))
    on, curve = market(build(plain_inputs(fixings=points(past)))), oracle.zero_curve()
    add_fixings(past)
    for i in range(120):
        start = AS_OF + dt.timedelta(i - 372 if i < 14 else rng.choice([rng.randint(-500, 500), 0, 13]))
        step = oracle.CALENDAR.adjust(oracle.date(start) + 300).ISO()
        trade = swap(
            start=str(start),
            end=str(start + dt.timedelta(730 if i < 14 else rng.randint(1100, 6000))),
            direction=rng.choice(["payer", "receiver"]),
            floating_spread=rng.choice([0, 0.002]),
            stub=rng.choice(["short_front", "short_back"]),
            end_of_month=rng.random() < 0.3,
            payment_lag=rng.choice([0, 2, 5]),
            notional_steps=rng.choice([[], [{"date": step, "notional": 4e6}]]),
            fixed_leg={
                "frequency": rng.choice([1, 2, 4, 12]),
                "day_count": rng.choice(list(oracle.DAY_COUNTS)),
            },
            floating_leg={
                "frequency": rng.choice([1, 2, 4]),
                "day_count": rng.choice(["ACT/360", "ACT/365F"]),
            },
        )
        close(value(trade, on), swap_value(trade, curve), CENT)


@pytest.mark.parametrize(
    ("stub", "odd"),
    [("long_front", {"first": "2028-06-15"}), ("long_back", {"last": "2029-03-01", "forward": True})],
)
def test_long_stubs(stub, odd, close):
    curve, dates = oracle.zero_curve(), oracle.schedule("2027-03-01", "2030-06-15", **odd)
    expected = oracle.value(oracle.floating_leg(dates, [1e7], curve), curve) - oracle.value(
        oracle.fixed_leg(dates, [1e7], 0.038), curve
    )
    close(value(swap(start="2027-03-01", end="2030-06-15", stub=stub)), expected, CENT)


@pytest.mark.parametrize("index", oracle.INDICES)
def test_a_swap_at_a_quoted_rate_is_worth_nothing(index):
    quotes = [{"tenor": "1Y", "rate": 0.03}, {"tenor": "7Y", "rate": 0.035}]
    inputs = plain_inputs(
        currency=oracle.INDICES[index][1], risk_free={"kind": "ois", "index": index, "quotes": quotes}
    )
    assert value(
        swap(index=index, start=None, end="7Y", fixed_rate=0.035), market(build(inputs))
    ) == pytest.approx(0, abs=CENT)


def test_a_missing_fixing_is_named():
    past = fixings("2026-10-01")
    del past["2026-11-17"]
    with pytest.raises(InvalidInput, match=r"project\.start: .* no SOFR fixing for 2026-11-17"):
        value(swap(start="2026-10-01"), market(build(plain_inputs(fixings=points(past)))))


@pytest.mark.parametrize(("kind", "sign"), [("loan", 1), ("deposit", -1)])
@pytest.mark.parametrize("rate", [{"fixed_rate": 0.05}, {"floating_spread": 0.015}])
def test_loans_and_deposits(kind, sign, rate, close):
    curve, dates = oracle.zero_curve(), oracle.schedule("2027-02-01", "2031-02-03", 4)
    if "fixed_rate" in rate:
        interest = oracle.fixed_leg(dates, [1e7], 0.05, lag=0)
    else:
        interest = oracle.floating_leg(dates, [1e7], curve, 0.015, lag=0)
    expected = oracle.value(interest, curve) + 1e7 * (
        curve.discount(dates.endDate()) - curve.discount(dates.startDate())
    )
    trade = {
        "kind": kind,
        "index": "SOFR",
        "notional": 1e7,
        "start": "2027-02-01",
        "end": "2031-02-03",
        "leg": {"frequency": 4},
    }
    close(value(trade | rate), sign * expected, CENT)


@pytest.mark.parametrize("day_count", ["30/360", "ACT/ACT ICMA"])
def test_a_seasoned_fixed_rate_bond(day_count, close):
    curve, dates = oracle.zero_curve(), oracle.schedule("2024-05-15", "2034-05-15", 2, calendar=None)
    counter = oracle.DAY_COUNTS.get(day_count) or ql.ActualActual(ql.ActualActual.ISMA, dates)
    bond = ql.FixedRateBond(0, 1e7, dates, [0.045], counter, ql.Following, 100, ql.Date(), oracle.CALENDAR)
    trade = {
        "kind": "bond",
        "index": "SOFR",
        "notional": 1e7,
        "start": "2024-05-15",
        "end": "2034-05-15",
        "fixed_rate": 0.045,
    }
    close(
        value(trade | {"leg": {"day_count": day_count}, "position": "sold"}),
        -oracle.value(bond.cashflows(), curve),
        CENT,
    )


def test_cash_flows_up_to_today_are_paid(close):
    flows = {"2026-01-01": 5e6, str(AS_OF): 5e6, "2028-02-29": 1e7, "2033-07-03": -4e6}
    curve = oracle.zero_curve()
    expected = oracle.value(
        [ql.SimpleCashFlow(amount, oracle.date(date)) for date, amount in flows.items()], curve
    )
    trade = {
        "kind": "cash_flows",
        "currency": "USD",
        "flows": [{"date": d, "amount": a} for d, a in flows.items()],
    }
    close(value(trade), expected, CENT)


@pytest.mark.parametrize("direction", ["payer", "receiver"])
@pytest.mark.parametrize("strike", [0.02, 0.04, 0.06])
@pytest.mark.parametrize(("position", "sign"), [("bought", 1), ("sold", -1)])
def test_swaptions(direction, strike, position, sign, close):
    underlying = swap(
        direction=direction, fixed_rate=strike, start="2029-12-20", end="2036-12-20", payment_lag=0
    )
    expected = oracle.swaption(
        oracle.zero_curve(), "2029-12-18", "2029-12-20", "2036-12-20", strike, direction
    )
    trade = {"kind": "swaption", "position": position, "expiry": "2029-12-18", "swap": underlying}
    close(value(trade), sign * expected, 5 * CENT)


@pytest.mark.parametrize(("kind", "right"), [("cap", ql.Option.Call), ("floor", ql.Option.Put)])
def test_caps_and_floors(kind, right, close):
    """A period's growth is log-normal, with the bond's variance up to its start and its own after that."""
    curve, dates, expected = oracle.zero_curve(), list(oracle.schedule("2027-03-22", "2030-03-22", 4)), 0
    a, process = REVERSION, ql.HullWhiteProcess(oracle.zero_curve(), REVERSION, VOLATILITY)
    for first, last in pairwise(dates):
        start, length = (first - oracle.date(AS_OF)) / 365, (last - first) / 365
        duration = (1 - math.exp(-a * length)) / a
        inside = VOLATILITY**2 * (length - duration - a * duration**2 / 2) / a**2
        deviation = math.sqrt(process.variance(0, 0, start) * duration**2 + inside)
        growth, strike = curve.discount(first) / curve.discount(last), 1 + 0.036 * (last - first) / 360
        expected += 1e7 * ql.blackFormula(right, strike, growth, deviation, curve.discount(last))
    trade = {
        "kind": kind,
        "index": "SOFR",
        "notional": 1e7,
        "start": "2027-03-22",
        "end": "2030-03-22",
        "payment_lag": 0,
    }
    close(value(trade | {"position": "bought", "strike": 0.036}), expected, CENT)


def test_a_seasoned_cap_less_its_floor_is_the_swap():
    on = market(build(plain_inputs(fixings=points(fixings("2026-09-01")))))
    terms = {
        "index": "SOFR",
        "notional": 1e7,
        "start": "2026-11-02",
        "end": "2029-11-02",
        "position": "bought",
        "strike": 0.038,
    }
    quarterly = {"fixed_leg": {"frequency": 4}, "floating_leg": {"frequency": 4}}
    expected = value(swap(start="2026-11-02", end="2029-11-02", **quarterly), on)
    assert value(terms | {"kind": "cap"}, on) - value(terms | {"kind": "floor"}, on) == pytest.approx(
        expected, abs=CENT
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"end": "2026-12-21"}, r"project\.end: is not after"),
        ({"start": "2020-01-02", "end": "2025-01-02"}, "project: has nothing left to pay"),
        ({"index": "ESTR"}, r"project\.index: ESTR is a EUR index"),
        ({"fixed_rate": None}, r"project\.fixed_rate: is missing"),
        ({"notional_steps": [{"date": "2040-01-01", "notional": 1}]}, r"project\.notional_steps\[0\]\.date"),
    ],
)
def test_impossible_terms_are_named(changes, message):
    with pytest.raises(InvalidInput, match=message):
        value(swap(**changes))
