import math

import pytest

from fvadesk.solver import InvalidInput
from fvadesk.solver.curves.term_cost import Transaction, compare_with_funding
from tests.support.market import FAR, build, market, plain_inputs, price, quoted_inputs
from tests.support.values import zero_rates


def compare(curves, **transaction):
    return compare_with_funding(Transaction.model_validate(transaction), curves)


@pytest.mark.parametrize(("kind", "sign"), [("loan", 1), ("reverse_repo", 1), ("deposit", -1), ("repo", -1)])
def test_the_term_cost_on_flat_curves_is_the_simple_rate(kind, sign, close):
    def simple(rate):
        return math.expm1(rate * 90 / 365) * 360 / 90

    found = compare(build(plain_inputs(zero_rates={FAR: 0.03})), kind=kind, rate=0.045, end="3M")
    parts = [simple(0.03), simple(0.0372) - simple(0.03), simple(0.0397) - simple(0.0372)]
    close([found.risk_free, found.credit, found.liquidity], parts, 1e-13)
    assert found.cost_of_funding_gross == pytest.approx(simple(0.0445))
    assert found.margin == pytest.approx(sign * (0.045 - simple(0.0397)))


def test_a_safe_loan_at_the_term_cost_breaks_even():
    curves, dates = build(quoted_inputs()), {"start": "2027-01-15", "end": "2032-01-15"}
    cost = compare(curves, kind="loan", rate=0.05, **dates).cost_of_funding
    loan = {"kind": "loan", "index": "SOFR", "notional": 100, "fixed_rate": cost, **dates}
    assert price(loan, market(curves, their_hazard=0)).breakeven_price == pytest.approx(0, abs=1e-4)


def test_a_start_can_be_a_tenor():
    by_tenor, by_date = (
        compare(build(plain_inputs()), kind="repo", rate=0.04, start=start, end="1Y")
        for start in ("6M", "2027-06-18")
    )
    assert by_tenor == by_date


def test_a_term_that_ends_before_it_starts_is_refused():
    with pytest.raises(InvalidInput, match="end: is not after"):
        compare(build(plain_inputs()), kind="repo", rate=0.04, start="2027-06-01", end="2027-01-01")


def test_a_safe_floating_loan_at_the_term_cost_breaks_even(close):
    curves = build(plain_inputs(projections={"TERMSOFR12M": zero_rates("TERMSOFR12M")}))
    terms = {"kind": "loan", "index": "TERMSOFR12M", "start": "2030-04-01", "end": "2031-04-01"}
    found = compare(curves, **terms, rate=0.02)
    spread = found.spread_over["TERMSOFR12M"]
    assert found.margin == pytest.approx(0.02 - spread)
    loan = terms | {"notional": 100, "floating_spread": spread}
    close(price(loan, market(curves, their_hazard=0)).breakeven_price, 0, 1e-4)
