import datetime as dt
import random

import pytest
import QuantLib as ql

from fvadesk.solver import NoSolution, curve_points
from tests.support import oracle
from tests.support.market import build, plain_inputs

TENORS = ["6M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y"]
# Around roll dates, one of which is a Saturday and one a Sunday.
ROLLS = [
    dt.date(*month, day) for month in ((2026, 3), (2026, 6), (2026, 9), (2027, 12)) for day in range(17, 24)
]


def with_cds(quotes, as_of="2026-12-18", recovery=0.4, rate=0.035):
    zero_rates = {"2045-01-01": rate}
    credit = {"kind": "cds", "recovery": recovery, "quotes": quotes}
    curves = build(plain_inputs(as_of=str(as_of), zero_rates=zero_rates, credit=credit))
    return curves, oracle.zero_curve(zero_rates, as_of)


def survival(curves, dates):
    return [point.survival_probability for point in curve_points(curves, dates)]


@pytest.mark.parametrize("form", ["spread", "upfront"])
def test_survival_agrees_with_quantlib(form, close):
    rng = random.Random(form)
    for as_of in ROLLS + [dt.date(2020, 1, 1) + dt.timedelta(rng.randrange(4000)) for _ in range(50)]:
        level, slope, coupon = rng.uniform(0.002, 0.04), rng.uniform(-0.02, 0.1), rng.choice([0.01, 0.05])
        quotes = []
        for tenor in rng.sample(TENORS, rng.randint(1, 7)):
            years = int(tenor[:-1]) / (12 if tenor[-1] == "M" else 1)
            spread = level * (1 + slope * years)
            upfront = (level - coupon) * years * (1 - 0.03 * years) * 0.5
            quotes.append(
                {"tenor": tenor}
                | ({"spread": spread} if form == "spread" else {"upfront": upfront, "coupon": coupon})
            )
        recovery = rng.choice([0, 0.25, 0.4])
        curves, discount = with_cds(quotes, as_of, recovery, rng.uniform(-0.005, 0.06))
        expected = oracle.hazard_curve(as_of, quotes, recovery, discount)
        dates = [as_of + dt.timedelta(days) for days in (30, 200, 700, 1500, 3000)]
        close(
            survival(curves, dates),
            [expected.survivalProbability(oracle.date(d)) for d in dates],
            1e-8,
            "survival",
        )
        close([quote.error for quote in curves.fit.repricing], 0, 1e-9, "repricing")


@pytest.mark.parametrize("coupon", [0.01, 0.05])
def test_a_conventional_spread_gives_the_upfront_of_a_flat_curve(coupon, close):
    spreads = {"1Y": 0.012, "3Y": 0.02, "5Y": 0.028}
    curves, discount = with_cds(
        [{"tenor": t, "conventional_spread": s, "coupon": coupon} for t, s in spreads.items()]
    )
    today, upfronts = oracle.date("2026-12-18"), []
    for tenor, spread in spreads.items():
        flat = oracle.hazard_curve(today.ISO(), [{"tenor": tenor, "spread": spread}], 0.4, discount)
        rule = ql.DateGeneration.CDS2015
        end = ql.cdsMaturity(today, ql.Period(tenor), rule)
        dates = ql.Schedule(
            today, end, ql.Period("3M"), ql.WeekendsOnly(), ql.Following, ql.Unadjusted, rule, False
        )
        terms = (
            ql.Following,
            ql.Actual360(),
            True,
            True,
            today,
            ql.WeekendsOnly().advance(today, 3, ql.Days),
        )
        cds = ql.CreditDefaultSwap(
            ql.Protection.Buyer, 1, 0, coupon, dates, *terms, None, ql.Actual360(True), True, today
        )
        cds.setPricingEngine(ql.IsdaCdsEngine(ql.DefaultProbabilityTermStructureHandle(flat), 0.4, discount))
        upfronts.append({"tenor": tenor, "upfront": cds.fairUpfront(), "coupon": coupon})
    expected = oracle.hazard_curve(today.ISO(), upfronts, 0.4, discount)
    dates = [dt.date(2027, 6, 1), dt.date(2029, 6, 1), dt.date(2031, 6, 1)]
    close(survival(curves, dates), [expected.survivalProbability(oracle.date(d)) for d in dates], 1e-8)
    assert max(abs(quote.error) for quote in curves.fit.repricing) < 1e-9


def test_a_distressed_name_has_the_hazard_rate_of_the_credit_triangle():
    curves, _ = with_cds([{"tenor": "1Y", "spread": 0.9}])
    assert curves.credit.hazard.rates[0] == pytest.approx(0.9 * 365 / 360 / 0.6, rel=0.02)
    assert abs(curves.fit.repricing[0].error) < 1e-9


def test_a_spread_that_needs_a_negative_hazard_rate_is_named_with_the_least_that_fits():
    quotes = [{"tenor": "3Y", "spread": 0.04}, {"tenor": "5Y", "spread": 0.02}]
    with pytest.raises(NoSolution, match=r"credit\.quotes\[1\].*negative hazard rate") as refusal:
        with_cds(quotes)
    least = float(refusal.value.accepted.split()[-3])
    curves, _ = with_cds([quotes[0], {"tenor": "5Y", "spread": least + 1e-8}])
    assert curves.credit.hazard.rates[1] == pytest.approx(0, abs=1e-6)


def test_a_typo_that_makes_the_next_spread_impossible_is_named_too():
    spreads = {"1Y": 29, "3Y": 45, "5Y": 162, "7Y": 79, "10Y": 93}
    with pytest.raises(NoSolution, match=r"quotes\[3\]: .* may lie in quotes\[2\]: the 5Y"):
        with_cds([{"tenor": tenor, "spread": spread / 1e4} for tenor, spread in spreads.items()])
