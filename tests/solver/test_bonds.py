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
        expected = theirs.dirtyPrice(0.043, counter, ql.Compounded, frequency, settlement)
        close(ours.dirty_price(0.043), expected, 1e-9, "price from yield")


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


def test_an_odd_coupon_of_many_periods_is_refused_under_icma():
    odd = quote(
        "2025-03-10", "2032-03-10", 0.05, "ACT/ACT ICMA", clean_price=100, first_coupon_date="2029-03-10"
    )
    with pytest.raises(InvalidInput, match=r"bonds\[0\]\.day_count: cannot count the odd coupon"):
        with_bonds(odd)


def test_bonds_need_a_credit_curve():
    with pytest.raises(InvalidInput, match="credit"):
        build(quoted_inputs(credit=None))
