import datetime as dt
import random

import pytest
import QuantLib as ql
from scipy.integrate import quad

from fvadesk.solver import InvalidInput, curve_points
from fvadesk.solver.curves.bonds import Bond
from fvadesk.solver.curves.inputs import BondQuote
from tests.support import oracle
from tests.support.market import AS_OF, FAR, build, hazard, plain_inputs, quoted_inputs


def quote(issue, maturity, coupon, day_count="30/360", **more):
    terms = {"frequency": 2, "day_count": day_count, "settlement_days": 0}
    return {"issue_date": str(issue), "maturity": str(maturity), "coupon": coupon, **terms, **more}


def bond(terms, as_of):
    return Bond(
        BondQuote.model_validate(terms | {"clean_price": 100}),
        dt.date.fromisoformat(str(as_of)).toordinal(),
        "USD",
    )


def with_bonds(*bonds, **more):
    return build(plain_inputs(**more) | {"liquidity": {"kind": "bonds", "bonds": list(bonds)}})


def test_a_treasury_that_rolls_on_month_ends_has_its_published_accrued_interest(close):
    close(
        bond(quote("2024-06-30", "2031-06-30", 0.0425, "ACT/ACT ICMA"), "2024-08-29").accrued, 0.692935, 5e-7
    )


def test_a_five_percent_bond_at_a_yield_of_one_percent_has_its_textbook_price(close):
    close(bond(quote("2021-01-01", "2031-01-01", 0.05), "2021-01-01").dirty_price(0.01), 137.9748, 5e-5)


@pytest.mark.parametrize("day_count", ["ACT/ACT ICMA", "30E/360 ISDA", *oracle.DAY_COUNTS])
def test_accrued_interest_and_yields_agree_with_quantlib(day_count, close):
    """With settlement lags, odd first and last coupons, month ends and ex-dividend periods."""
    rng = random.Random(day_count)
    for _ in range(80):
        frequency, lag, ex_days = rng.choice([1, 2, 4]), rng.randint(0, 3), rng.choice([0, 7])
        # QuantLib cannot discount to a maturity at the end of February under 30E/360 ISDA.
        regular = oracle.date(f"2032-{rng.randint(3 if day_count == '30E/360 ISDA' else 1, 12):02}-15")
        regular = rng.choice([regular, ql.Date.endOfMonth(regular)])
        grid = list(oracle.schedule("2024-01-01", regular.ISO(), frequency, calendar=None, end_of_month=True))
        issue, first = rng.choice([(grid[2], None), (grid[2] + 20, None), (grid[2] - 20, grid[3].ISO())])
        maturity, last = rng.choice([(regular, None), (regular + 40, regular.ISO())])
        as_of = oracle.CALENDAR.adjust(
            rng.choice([issue + rng.randint(0, 400), grid[4] - rng.randint(0, 12)])
        )
        odd = {"first_coupon_date": first, "penultimate_coupon_date": last}
        terms = quote(
            issue.ISO(),
            maturity.ISO(),
            0.05,
            day_count,
            frequency=frequency,
            settlement_days=lag,
            ex_dividend_days=ex_days,
            **odd,
        )
        oracle.set_today(as_of.ISO())
        dates = oracle.schedule(
            issue.ISO(), maturity.ISO(), frequency, calendar=None, end_of_month=True, first=first, last=last
        )
        counter = {
            "ACT/ACT ICMA": ql.ActualActual(ql.ActualActual.ISMA, dates),
            "30E/360 ISDA": ql.Thirty360(ql.Thirty360.ISDA, maturity),
            **oracle.DAY_COUNTS,
        }[day_count]
        ex_period = ql.Period(ex_days, ql.Days) if ex_days else ql.Period()
        theirs = ql.FixedRateBond(
            lag,
            100,
            dates,
            [0.05],
            counter,
            ql.Unadjusted,
            100,
            issue,
            ql.NullCalendar(),
            ex_period,
            oracle.CALENDAR,
        )
        settlement = oracle.CALENDAR.advance(as_of, lag, ql.Days)
        ours = bond(terms, as_of.ISO())
        close(ours.accrued, theirs.accruedAmount(settlement), 1e-10, "accrued")
        # QuantLib counts the days of a regular coupon too, which the next test shows to be wrong.
        coupons = [flow.amount() for flow in theirs.cashflows()][:-1]
        regular = [amount for i, amount in enumerate(coupons, 1) if dates.isRegular(i)]
        if day_count in ("ACT/360", "ACT/365F", "ACT/ACT ISDA") or regular == pytest.approx(
            [5 / frequency] * len(regular)
        ):
            expected = theirs.dirtyPrice(0.043, counter, ql.Compounded, frequency, settlement)
            close(ours.dirty_price(0.043), expected, 1e-9, "price from yield")


@pytest.mark.parametrize("day_count", ["30/360", "30/360 US", "30E/360", "30E/360 ISDA", "ACT/ACT ICMA"])
def test_a_regular_coupon_is_the_rate_over_the_frequency_also_around_february(day_count):
    ours = bond(quote("2024-08-31", "2027-08-31", 0.05, day_count), "2024-08-31")
    assert ours.amounts.tolist() == pytest.approx([2.5] * 5 + [102.5])
    assert ours.dirty_price(0.05) == pytest.approx(100)


def test_icma_counts_a_long_first_and_a_short_last_coupon_over_their_notional_years():
    odd = {"first_coupon_date": "2026-04-30", "penultimate_coupon_date": "2028-04-30"}
    ours = bond(quote("2025-04-10", "2028-06-09", 0.05, "ACT/ACT ICMA", frequency=1, **odd), "2025-04-22")
    assert ours.amounts.tolist() == pytest.approx([5 + 5 * 20 / 365, 5, 5, 100 + 5 * 40 / 365])


def test_coupons_follow_a_first_coupon_date_that_is_off_the_maturitys_grid():
    ours = bond(quote("2021-06-30", "2024-06-30", 0.0425, first_coupon_date="2021-10-15"), "2023-06-06")
    dates = [str(dt.date(2023, 6, 6) + dt.timedelta(int(days))) for days in ours.payments]
    assert dates == ["2023-10-15", "2024-04-15", "2024-06-30"]
    assert ours.accrued == pytest.approx(4.25 * 51 / 360)


@pytest.mark.parametrize(
    ("currency", "rule", "is_simple"),
    [("USD", None, True), ("GBP", None, False), ("GBP", "simple", True), ("USD", "compounded", False)],
)
def test_in_the_last_period_a_yield_is_simple_interest_except_in_sterling(currency, rule, is_simple):
    terms = quote("2019-01-17", "2021-01-17", 0.0725, "ACT/ACT ICMA", clean_price=100, last_period_yield=rule)
    ours, left = Bond(BondQuote.model_validate(terms), dt.date(2020, 12, 30).toordinal(), currency), 18 / 184
    growth = 1 + 0.0795 / 2 * left if is_simple else (1 + 0.0795 / 2) ** left
    assert ours.dirty_price(0.0795) == pytest.approx(103.625 / growth, abs=1e-12)


@pytest.mark.parametrize(("settles", "gets_it"), [("2025-02-26", True), ("2025-02-27", False)])
def test_a_gilt_needs_six_ex_dividend_days(settles, gets_it):
    """Its ex-dividend date, seven business days before 7 March, is the last settlement with the coupon."""
    terms = quote("2020-03-07", "2030-03-07", 0.04, "ACT/ACT ICMA", clean_price=100, ex_dividend_days=6)
    gilt = Bond(BondQuote.model_validate(terms), dt.date.fromisoformat(settles).toordinal(), "GBP")
    assert (gilt.amounts[0], gilt.accrued > 0) == (2 * gets_it, gets_it)


def test_clean_price_dirty_price_and_yield_give_the_same_curve():
    terms = quote("2025-03-10", "2032-03-10", 0.049, settlement_days=2)
    plain = bond(terms, AS_OF)
    dirty = plain.dirty_price(0.047)
    forms = [{"yield": 0.047}, {"dirty_price": dirty}, {"clean_price": dirty - plain.accrued}]
    built = [with_bonds(terms | form) for form in forms]
    assert [curves.liquidity.rates[0] for curves in built] == pytest.approx(
        [built[0].liquidity.rates[0]] * 3, abs=1e-12
    )
    assert max(abs(curves.fit.repricing[0].error) for curves in built) < 1e-9


@pytest.mark.parametrize("liquidity", [0.003, -0.001])
def test_a_known_liquidity_spread_is_recovered_from_the_price_integral(liquidity, close):
    curve, rate = oracle.zero_curve(spread=0.012 + liquidity), 0.012
    flows = ql.FixedRateBond(
        0,
        100,
        oracle.schedule("2024-04-22", "2031-04-22", 2, calendar=None),
        [0.051],
        oracle.DAY_COUNTS["30/360"],
        ql.Unadjusted,
    ).cashflows()
    years = (dt.date(2031, 4, 22) - AS_OF).days / 365
    recovered = 40 * rate * quad(curve.discount, 0, years, points=[182 / 365, 1, 731 / 365])[0]
    curves = with_bonds(
        quote("2024-04-22", "2031-04-22", 0.051, dirty_price=oracle.value(flows, curve) + recovered)
    )
    close(curves.liquidity.rates[0], liquidity, 1e-10)


def test_a_par_bond_costs_the_cost_of_funding_and_not_the_gross_figure():
    terms = quote(AS_OF, "2031-12-18", 0.05, "ACT/365F", frequency=12, clean_price=100)
    (point,) = curve_points(
        with_bonds(terms, zero_rates={FAR: 0.03}, credit=hazard(0.02)), [dt.date(2029, 1, 1)]
    )
    assert point.cost_of_funding == pytest.approx(0.05, abs=2e-4)
    assert point.cost_of_funding_gross - point.cost_of_funding == pytest.approx(0.4 * 0.02)


@pytest.mark.parametrize("maturity", ["2031-04-22", "2031-04-29"])
def test_bonds_that_mature_together_share_a_least_squares_spread(maturity):
    pair = (
        quote("2024-04-22", "2031-04-22", 0.05, clean_price=101),
        quote("2024-04-22", maturity, 0.05, clean_price=101.4),
    )
    curves = with_bonds(*pair)
    (shared,) = curves.liquidity.rates
    assert shared == pytest.approx(sum(with_bonds(one).liquidity.rates[0] for one in pair) / 2, abs=1e-5)
    assert [quote.error for quote in curves.fit.repricing] == pytest.approx([0.2, -0.2], abs=0.01)
    assert "least squares" in curves.fit.warnings[0]


def test_every_quote_of_a_full_curve_set_reprices(close):
    repricing = build(quoted_inputs()).fit.repricing
    assert len(repricing) == 12 + 5 + 3
    close([quote.error for quote in repricing], 0, 1e-9)


def test_a_matured_bond_is_refused():
    with pytest.raises(InvalidInput, match=r"liquidity\.bonds\[0\]\.maturity: the bond has matured"):
        with_bonds(quote("2020-01-01", "2026-01-01", 0.05, clean_price=100))


@pytest.mark.parametrize(
    ("issue", "maturity", "more", "coupon", "accrued"),
    [
        ("2026-11-07", "2027-04-21", {}, 2.5 * 165 / 182, 2.5 * 41 / 182),
        ("2026-06-01", "2027-03-15", {"frequency": 1}, 5 * 287 / 365, 5 * 200 / 365),
        ("2026-11-07", "2027-04-30", {}, 2.5 * 174 / 181, 2.5 * 41 / 181),
        ("2026-10-21", "2027-04-21", {"first_coupon_date": "2027-04-21"}, 2.5, 2.5 * 58 / 182),
        (
            "2026-08-07",
            "2027-04-21",
            {"first_coupon_date": "2027-04-21"},
            2.5 * (1 + 75 / 183),
            2.5 * (75 / 183 + 58 / 182),
        ),
    ],
)
def test_an_only_coupon_is_counted_in_periods_rolled_back_from_maturity(
    issue, maturity, more, coupon, accrued
):
    found = bond(quote(issue, maturity, 0.05, "ACT/ACT ICMA", **more), AS_OF)
    assert (found.amounts[0] - 100, found.accrued) == pytest.approx((coupon, accrued))


def test_an_odd_coupon_of_many_periods_counts_each_under_icma():
    odd = quote("2025-03-10", "2032-03-10", 0.05, "ACT/ACT ICMA", first_coupon_date="2029-03-10")
    assert bond(odd, AS_OF).amounts[0] == pytest.approx(4 * 5)


def test_bonds_need_a_credit_curve():
    with pytest.raises(InvalidInput, match="credit"):
        build(quoted_inputs(credit=None))
