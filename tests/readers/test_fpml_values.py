"""Imported trades against QuantLib's legs and closed forms, on flat curves."""

import datetime as dt
import math
from itertools import pairwise

import pytest
import QuantLib as ql
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import fpml as f
from tests.support.fpml import tag

TODAY = ql.Date.from_date(f.AS_OF)
CONVENTIONS = {
    "NONE": ql.Unadjusted,
    "FOLLOWING": ql.Following,
    "MODFOLLOWING": ql.ModifiedFollowing,
    "PRECEDING": ql.Preceding,
    "MODPRECEDING": ql.ModifiedPreceding,
}
DAY_COUNTS = {
    "ACT/360": ql.Actual360(),
    "ACT/365.FIXED": ql.Actual365Fixed(),
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
    "ACT/ACT.ISDA": ql.ActualActual(ql.ActualActual.ISDA),
}
CALENDARS = {("EUTA",): ql.TARGET(), ("EUTA", "GBLO"): ql.JointCalendar(ql.TARGET(), ql.UnitedKingdom())}
CENT = 0.01


@pytest.fixture(autouse=True)
def _today():
    ql.Settings.instance().evaluationDate = TODAY


def curve(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, ql.Actual365Fixed()))


def npv(leg):
    return ql.CashFlows.npv(leg, curve(f.DISCOUNT), False, TODAY)


def day(text):
    return ql.DateParser.parseISO(str(text))


def discount(text, rate=f.DISCOUNT):
    return curve(rate).discount(day(text))


def dates(
    every, start="2027-03-15", end="2032-03-15", how=ql.ModifiedFollowing, calendar=None, more=(False,)
):
    calendar = calendar or ql.TARGET()
    return ql.Schedule(
        day(start), day(end), ql.Period(every), calendar, how, how, ql.DateGeneration.Backward, *more
    )


def fixed_leg(schedule, rates=(0.03,), notionals=(1e7,), day_count="ACT/360", **more):
    return npv(
        ql.FixedRateLeg(schedule, DAY_COUNTS[day_count], notionals, rates, ql.ModifiedFollowing, **more)
    )


def euribor_leg(schedule, tenor="6M", notionals=(1e7,), **more):
    index = ql.Euribor(ql.Period(tenor), curve(f.PROJECTIONS[f"EURIBOR{tenor}"]))
    return ql.IborLeg(notionals, schedule, index, ql.Actual360(), ql.ModifiedFollowing, **more)


def received(rate, *more, **terms):
    """The value of one stream that the bank receives."""
    return f.value(tag("swap", f.stream("client", rate, *more, **terms)))


@settings(max_examples=60)
@given(
    start=st.dates(dt.date(2027, 1, 4), dt.date(2028, 12, 28)).filter(lambda date: date.day <= 28),
    years=st.integers(1, 12),
    every=st.sampled_from(["1M", "3M", "6M", "1Y"]),
    convention=st.sampled_from(list(CONVENTIONS)),
    centres=st.sampled_from(list(CALENDARS)),
    day_count=st.sampled_from(list(DAY_COUNTS)),
    lag=st.integers(0, 3),
)
def test_a_swap_is_worth_quantlibs_legs(start, years, every, convention, centres, day_count, lag):
    end, calendar = start.replace(year=start.year + years), CALENDARS[centres]
    terms = {"start": start, "end": end, "roll": start.day, "lag": lag}
    product = tag(
        "swap",
        f.stream("client", f.floating(tag("spreadSchedule", f.stepped(0.002))), **terms),
        f.stream("bank", f.fixed(), **terms, every=every, how=(convention, centres), day_count=day_count),
    )
    schedule = dates(every, start, end, CONVENTIONS[convention], calendar)
    paid = fixed_leg(schedule, day_count=day_count, paymentCalendar=calendar, paymentLag=lag)
    got = npv(euribor_leg(dates("6M", start, end), spreads=[0.002], paymentLag=lag))
    assert f.value(product) == pytest.approx(got - paid, abs=CENT)


def test_steps_in_notional_rate_and_spread_and_a_fee_count(close):
    size = f.notional(1e7, [("2027-03-15", 9e6), ("2029-03-15", 6e6), ("2031-03-15", 2e6), ("2032-03-15", 0)])
    spread = tag("spreadSchedule", f.stepped(0.001, [("2028-09-15", 0.004)]))
    product = tag(
        "swap",
        f.stream("bank", f.fixed(0.03, [("2030-03-15", 0.035)]), every="1Y", size=f.notional(8e6)),
        f.stream("client", f.floating(spread), size=size),
        f.payment("additionalPayment", "bank", 25_000, "2027-01-01"),
    )
    got = euribor_leg(dates("6M"), notionals=[9e6] * 4 + [6e6] * 4 + [2e6], spreads=[0.001] * 3 + [0.004])
    paid = fixed_leg(dates("1Y"), [0.03] * 3 + [0.035], [8e6]) + 25_000 * discount("2027-01-04")
    close(f.value(product), npv(got) - paid, CENT)


@pytest.mark.parametrize(
    ("change", "notionals"),
    [
        (tag("notionalStepAmount", -2e6), [1e7, 8e6, 6e6, 4e6]),
        (tag("notionalStepRate", -0.1) + tag("stepRelativeTo", "Initial"), [1e7, 9e6, 8e6, 7e6]),
        (tag("notionalStepRate", -0.1) + tag("stepRelativeTo", "Previous"), [1e7, 9e6, 8.1e6, 7.29e6]),
    ],
)
def test_step_parameters_give_the_notionals(change, notionals, close):
    terms = {"firstNotionalStepDate": "2028-03-15", "lastNotionalStepDate": "2030-03-15"}
    size = f.notional(more=tag("notionalStepParameters", change, stepFrequency=f.period("1Y"), **terms))
    close(received(f.fixed(), every="1Y", size=size), fixed_leg(dates("1Y"), notionals=notionals), CENT)


@pytest.mark.parametrize(
    ("start", "end", "roll", "stated", "between"),
    [
        ("2027-02-28", "2028-02-29", "EOM", "", ["2027-08-31"]),
        ("2027-03-17", "2028-03-15", "IMM", "", ["2027-09-15"]),
        ("2027-01-20", "2028-03-15", 15, tag("stubPeriodType", "LongInitial"), ["2027-09-15"]),
        ("2027-01-15", "2028-03-20", 15, tag("stubPeriodType", "ShortFinal"), ["2027-07-15", "2028-01-15"]),
        (
            "2027-01-20",
            "2028-06-01",
            15,
            tag("firstRegularPeriodStartDate", "2027-09-15") + tag("lastRegularPeriodEndDate", "2028-03-15"),
            ["2027-09-15", "2028-03-15"],
        ),
    ],
)
def test_rolls_and_stubs_give_the_periods(start, end, roll, stated, between, close):
    days = [ql.TARGET().adjust(day(text), ql.ModifiedFollowing) for text in (start, *between, end)]
    expected = npv([
        ql.FixedRateCoupon(b, 1e7, 0.03, ql.Actual360(), a, b) for a, b in pairwise(days)
    ])  # fmt: skip
    close(received(f.fixed(), start=start, end=end, roll=roll, in_dates=stated), expected, CENT)


def test_a_stub_takes_its_rate_its_amount_or_two_tenors(close):
    def forward(tenor, end):
        growth = discount("2027-04-15", f.PROJECTIONS[tenor]) / discount(end, f.PROJECTIONS[tenor])
        return (growth - 1) * 360 / (day(end) - day("2027-04-15"))

    terms = {"start": "2027-04-15", "in_dates": tag("firstRegularPeriodStartDate", "2027-09-15")}
    three, six = forward("EURIBOR3M", "2027-07-15"), forward("EURIBOR6M", "2027-10-15")
    tenors = [
        tag("floatingRate", floatingRateIndex="EUR-EURIBOR", indexTenor=f.period(t)) for t in ("3M", "6M")
    ]
    weight, rest = 1e7 * 153 / 360, npv(euribor_leg(dates("6M", "2027-09-15")))
    for stub, amount in (
        (tag("stubRate", 0.05), weight * 0.05),
        (tag("stubAmount", f.money(123_456)), 123_456),
        ("".join(tenors), weight * (three + (six - three) * (153 - 91) / (183 - 91))),
    ):
        got = received(f.floating(), tag("stubCalculationPeriodAmount", initialStub=stub), **terms)
        close(got, rest + amount * discount("2027-09-15"), CENT)


@pytest.mark.parametrize(
    ("rate", "terms"),
    [
        (f.floating(name="EUR-EuroSTR-COMPOUND", tenor=""), {}),
        (f.overnight(tag("lookback")), {"lookbackDays": 5}),
        (
            f.overnight(tag("observationShift", offsetDays=2)),
            {"lookbackDays": 2, "applyObservationShift": True},
        ),
        (f.overnight(tag("lockout", offsetDays=4)), {"lockoutDays": 3}),
        (f.overnight(method="Averaging"), {"averagingMethod": ql.RateAveraging.Simple}),
    ],
)
def test_overnight_coupons_are_quantlibs(rate, terms, close):
    index = ql.Estr(curve(f.PROJECTIONS["ESTR"]))
    leg = ql.OvernightLeg([1e7], dates("6M", end="2029-03-15"), index, ql.Actual360(), paymentLag=1, **terms)
    close(received(rate, end="2029-03-15", lag=1), npv(leg), CENT)


def test_a_zero_coupon_stream_compounds_and_pays_once(close):
    terms = {"every": "1Y", "paid": "1T", "day_count": "30/360", "how": ("NONE",)}
    got = received(f.fixed(), **terms, in_calculation=tag("compoundingMethod", "Straight"))
    close(got, 1e7 * (1.03**5 - 1) * discount("2032-03-15"), CENT)


def test_a_basis_swap_compounds_its_shorter_leg(close):
    straight = tag("compoundingMethod", "Straight")
    quarterly = f.stream("bank", f.floating(tenor="3M"), every="3M", paid="6M", in_calculation=straight)
    product = tag("swap", quarterly, f.stream("client", f.floating()))
    coupons = list(euribor_leg(dates("3M"), "3M"))
    paid = [
        ql.SimpleCashFlow(a.amount() + b.amount() * (1 + a.amount() / 1e7), b.date())
        for a, b in zip(coupons[::2], coupons[1::2], strict=True)
    ]
    assert f.read(product).trades[0]["kind"] == "basis_swap"
    close(f.value(product), npv(euribor_leg(dates("6M"))) - npv(paid), CENT)


def test_two_fixed_streams_and_streams_of_two_terms_are_worth_their_legs(close):
    annual = f.stream("bank", f.fixed(), every="1Y")
    both_fixed = tag("swap", annual, f.stream("client", f.fixed(0.04)))
    shorter = tag("swap", annual, f.stream("client", f.floating(), end="2030-03-15"))
    close(f.value(both_fixed), fixed_leg(dates("6M"), [0.04]) - fixed_leg(dates("1Y")), CENT)
    close(f.value(shorter), npv(euribor_leg(dates("6M", end="2030-03-15"))) - fixed_leg(dates("1Y")), CENT)


def test_a_known_amount_is_paid_as_it_stands(close):
    once = f.stream("bank", f.fixed(), every="1T", roll="NONE")
    head, _, rest = once.partition("<calculation>")
    known = (
        head
        + tag("knownAmountSchedule", f.stepped(2e6), currency="EUR")
        + rest.partition("</calculation>")[2]
    )
    got = f.value(tag("swap", known, f.stream("client", f.floating())))
    close(got, npv(euribor_leg(dates("6M"))) - 2e6 * discount("2032-03-15"), CENT)


def test_a_cross_currency_swap_exchanges_its_principal(close):
    index = ql.OvernightIndex(
        "", 0, ql.USDCurrency(), ql.TARGET(), ql.Actual360(), curve(f.PROJECTIONS["SOFR"])
    )
    lent = discount("2032-03-15") - discount("2027-03-15")
    dollars = npv(ql.OvernightLeg([1.1e7], dates("6M"), index, ql.Actual360())) + 1.1e7 * lent
    close(f.value(f.cross_currency_swap()), 0.9 * dollars - fixed_leg(dates("6M")) - 1e7 * lent, CENT)


def test_the_simple_products_are_worth_their_closed_forms(close):
    growth = math.exp(f.PROJECTIONS["EURIBOR6M"] * 184 / 365)
    expected = {
        "fra": 1e7 * (1 - (1 + 0.03 * 184 / 360) / growth) * discount("2027-03-15"),
        "bullet": -1e6 * discount("2027-05-31"),
        "deposit": 10_184_000 * discount("2027-09-15") - 1e7 * discount("2027-03-15"),
        "forward": (0.9 * 1.1e6 - 1e6) * discount("2027-06-17"),
        "fx_swap": -1e4 * discount("2026-12-22") + (1e6 - 0.9 * 1.12e6) * discount("2027-06-22"),
    }
    close([f.value(f.PRODUCTS[name]) for name in expected], list(expected.values()), CENT)
