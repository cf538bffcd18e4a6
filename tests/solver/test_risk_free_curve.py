import datetime as dt
import math
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

from fvadesk.solver import InvalidInput, NoSolution, curve_points
from tests.support import oracle
from tests.support.market import ZERO_RATES, build, plain_inputs, quoted_inputs

TENORS = [
    "1W",
    "2W",
    "1M",
    "2M",
    "3M",
    "6M",
    "9M",
    "1Y",
    "18M",
    "2Y",
    "3Y",
    "5Y",
    "7Y",
    "10Y",
    "20Y",
    "30Y",
    "50Y",
]
# Spot falls on or near month ends, leap days, Good Friday and Christmas; some dates are holidays themselves.
AWKWARD = [
    dt.date.fromisoformat(text) + dt.timedelta(days)
    for text in (
        "2024-02-24",
        "2026-12-23",
        "2026-12-28",
        "2027-01-26",
        "2027-02-23",
        "2027-03-24",
        "2027-04-26",
        "2027-05-25",
    )
    for days in range(6)
]


def ois(as_of, index, quotes):
    curve = {"kind": "ois", "index": index, "quotes": quotes}
    return {"as_of": str(as_of), "currency": oracle.INDICES[index][1], "risk_free": curve}


def generated_quotes(rng):
    """Unsorted, and often negative or inverted."""
    short, long = rng.uniform(-0.01, 0.07), rng.uniform(-0.005, 0.05)

    def rate(tenor):
        years = int(tenor[:-1]) / {"W": 52, "M": 12, "Y": 1}[tenor[-1]]
        return round(long + (short - long) * math.exp(-years / 3) + rng.uniform(-2e-4, 2e-4), 5)

    return [
        {"tenor": tenor, "rate": rate(tenor)} for tenor in rng.sample(TENORS, rng.randint(3, len(TENORS)))
    ]


@pytest.mark.parametrize("index", oracle.INDICES)
def test_discount_factors_agree_with_quantlib(index, close):
    rng = random.Random(index)
    for as_of in AWKWARD + [dt.date(2020, 1, 1) + dt.timedelta(rng.randrange(5000)) for _ in range(50)]:
        quotes = generated_quotes(rng)
        curves, expected = build(ois(as_of, index, quotes)), oracle.ois_curve(as_of, index, quotes)
        pillars = [pillar.date for pillar in curves.fit.pillars.forward_rate]
        assert pillars == [oracle.plain_date(date) for date in expected.dates()[1:]], as_of
        dates = [
            *pillars,
            *(as_of + dt.timedelta(rng.randrange((pillars[-1] - as_of).days)) for _ in range(5)),
        ]
        got = [point.discount_factor for point in curve_points(curves, dates)]
        close(got, [expected.discount(oracle.date(date)) for date in dates], 1e-9, "discount factor")
        close([quote.error for quote in curves.fit.repricing], 0, 1e-9, "repricing")


@pytest.mark.parametrize(
    ("as_of", "tenor", "pillar"),
    [
        ("2024-01-02", "3D", "2024-01-10"),
        ("2027-01-27", "1D", "2027-02-03"),
        ("2026-12-19", "1W", "2026-12-31"),
    ],
    ids=["days are calendar days", "one day over a month end", "spot counts from a Saturday"],
)
def test_short_tenors_end_where_the_calendar_says(as_of, tenor, pillar):
    (only,) = build(ois(as_of, "SOFR", [{"tenor": tenor, "rate": 0.04}])).fit.pillars.forward_rate
    assert str(only.date) == pillar


def test_curves_of_different_dates_can_be_built_at_the_same_time():
    requests = [ois(as_of, "SOFR", generated_quotes(random.Random(1))) for as_of in AWKWARD]
    alone = [build(request).fit for request in requests]
    with ThreadPoolExecutor(8) as pool:
        assert [curves.fit for curves in pool.map(build, requests)] == alone


def test_zero_rates_are_continuous_and_flat_forward_after_the_last(close):
    dates = [dt.date(2027, 1, 5), dt.date(2031, 12, 18), dt.date(2040, 2, 29), dt.date(2080, 1, 1)]
    expected = oracle.zero_curve(ZERO_RATES)
    got = [point.discount_factor for point in curve_points(build(plain_inputs()), dates)]
    close(got, [expected.discount(oracle.date(date)) for date in dates], 1e-12)


def test_an_impossible_quote_is_named_with_a_range_that_fits():
    quotes = [{"tenor": "31Y", "rate": 0.3}, {"tenor": "30Y", "rate": 0.04}]
    with pytest.raises(NoSolution) as refusal:
        build(ois("2026-12-18", "SOFR", quotes))
    assert refusal.value.field == "risk_free.quotes[0]"
    most = float(refusal.value.accepted.split()[-1])
    assert build(ois("2026-12-18", "SOFR", [{"tenor": "31Y", "rate": most - 1e-6}, quotes[1]]))


def test_two_quotes_for_one_maturity_are_refused():
    with pytest.raises(InvalidInput, match=r"quotes\[1\].*same date"):
        build(ois("2026-12-18", "SOFR", [{"tenor": "1Y", "rate": 0.03}, {"tenor": "12M", "rate": 0.031}]))


def test_an_index_of_another_currency_is_refused():
    with pytest.raises(InvalidInput, match=r"risk_free\.index: SOFR is a USD index"):
        build(quoted_inputs(currency="EUR"))


@pytest.mark.parametrize("position", range(12))
@pytest.mark.parametrize("typo", [0.01, -0.01])
def test_a_typo_of_100_bp_builds_with_a_warning_that_names_it(position, typo):
    inputs = quoted_inputs(credit=None, liquidity=None)
    inputs["risk_free"]["quotes"][position]["rate"] += typo
    (warning,) = build(inputs).fit.warnings
    assert warning.startswith(f"risk_free.quotes[{position}]: ")


@pytest.mark.parametrize(
    "rates",
    [
        {"1M": 1.2, "1Y": 3.2, "2Y": 3.35, "5Y": 3.1, "10Y": 3.0, "30Y": 2.7},
        {"3M": 0.15, "2Y": 0.7, "10Y": 3.4, "30Y": 4.3},
    ],
)
def test_a_steep_curve_with_few_quotes_raises_no_warning(rates):
    quotes = [{"tenor": tenor, "rate": rate / 100} for tenor, rate in rates.items()]
    assert build(ois("2026-12-18", "SOFR", quotes)).fit.warnings == []


def test_ordinary_quotes_raise_no_warning():
    assert build(quoted_inputs()).fit.warnings == []
