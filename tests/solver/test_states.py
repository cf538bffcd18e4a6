"""What holds for every one-period firm."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import brentq

from fvadesk.solver import InvalidInput, NoSolution
from tests.support.firms import FIVE_STATES, FUNDINGS, payoff, quote, transfers, valuation

fundings = st.sampled_from(FUNDINGS)


@st.composite
def deals(draw, secured=True, sign=0):
    """A firm that survives in its first state and defaults in its last, and a project of some size."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    states = int(rng.integers(2, 12))
    firm = {
        "kind": "states",
        "state_prices": (rng.dirichlet(np.full(states, 3)) * rng.uniform(0.9, 1.01)).tolist(),
        "assets": [rng.uniform(110, 160), *rng.uniform(50, 150, states - 2).tolist(), rng.uniform(45, 65)],
        "liabilities": draw(st.sampled_from([80.0, rng.uniform(70, 90, states).tolist()])),
        "asset_recovery": draw(st.sampled_from([1.0, 0.7])),
    }
    amounts = rng.uniform(-5, 8, states)
    project = payoff(
        (sign * np.abs(amounts) if sign else amounts).tolist(),
        counterparty_loss=rng.uniform(0, 0.3, states).tolist(),
    )
    if secured and draw(st.booleans()):
        project |= {
            "secured_share": rng.uniform(),
            "independent_amount": rng.uniform(),
            "secured_payoff": rng.uniform(-1, 1),
        }
    return firm, project


def solved(project, firm, **terms):
    """With distress costs a value can jump over the price that is sought; such deals are refused."""
    try:
        return quote(project, firm, **terms)
    except NoSolution:
        assume(firm["asset_recovery"] == 1 and terms.get("funding") != "equity")
        raise


@given(deals(), fundings, st.sampled_from([None, -2.0, 3.0]))
def test_wealth_transfers_sum_to_zero(deal, funding, price):
    assert sum(transfers(solved(deal[1], deal[0], funding=funding, price=price))) == pytest.approx(
        0, abs=1e-9
    )


@given(deals(), fundings)
def test_a_quote_at_the_breakeven_leaves_shareholders_unchanged(deal, funding):
    firm, project = deal
    answer = solved(project, firm, funding=funding)
    gain = solved(project, firm, funding=funding, price=answer.breakeven_price).wealth_transfer.shareholders
    if any("jumps" in warning for warning in answer.warnings):
        assert gain > 0
    else:
        assert gain == pytest.approx(0, abs=1e-8)


@given(deals(), fundings)
def test_the_fair_value_leaves_the_counterparty_unchanged(deal, funding):
    answer = solved(deal[1], deal[0], funding=funding)
    assert answer.wealth_transfer.counterparty == pytest.approx(0, abs=1e-8)
    assert answer.fair_value == pytest.approx(
        answer.risk_free_value + answer.xva.cva + answer.xva.dva, abs=1e-8
    )


@given(deals(), fundings)
def test_the_exact_price_tends_to_the_marginal_one(deal, funding):
    answer = quote(deal[1] | {"quantity": 1e-6}, deal[0], funding=funding)
    assert answer.breakeven_price / 1e-6 == pytest.approx(answer.marginal.breakeven_price / 1e-6, abs=1e-5)
    terms = answer.marginal
    assert terms.profit + terms.covariance + terms.funding + terms.margin == pytest.approx(
        terms.shareholder_gain, abs=1e-18
    )


@pytest.mark.parametrize("sign", [1, -1])
@given(data=st.data())
def test_the_marginal_pecking_order(sign, data):
    """To buy: cash, then debt, then equity. With money received it is the other way round."""
    firm, project = data.draw(deals(secured=False, sign=sign))
    answer = quote(project | {"quantity": 1e-4}, firm, compare=True)
    assert answer.pecking_order == FUNDINGS[::sign]


@given(deals(), fundings, st.sampled_from([1e-6, 1e6, 1e12]))
def test_the_unit_of_money_only_scales_the_answer(deal, funding, unit):
    firm, project = deal
    scaled = firm | {name: (np.array(firm[name]) * unit).tolist() for name in ("assets", "liabilities")}
    one, other = (
        solved(project, firm, funding=funding),
        solved(project | {"quantity": unit}, scaled, funding=funding),
    )
    expected = [one.breakeven_price, one.fair_value, *transfers(one)]
    assert np.array([other.breakeven_price, other.fair_value, *transfers(other)]) / unit == pytest.approx(
        expected, abs=1e-8
    )
    assert other.credit_after.credit_spread == pytest.approx(one.credit_after.credit_spread)


@given(deals(secured=False, sign=1))
def test_the_exact_price_agrees_with_a_nested_search_on_the_payoff_rules(deal):
    firm, project = deal[0] | {"asset_recovery": 1.0}, deal[1]
    prices, assets, owed = (np.array(firm[name]) for name in ("state_prices", "assets", "liabilities"))
    estate = assets + np.array(project["payoff"]) * (1 - np.array(project["counterparty_loss"]))

    def gain(price):
        face = brentq(lambda f: f * prices @ np.minimum(estate / (owed + f), 1) - price, 0, 1000, xtol=1e-13)
        return prices @ (np.maximum(estate - owed - face, 0) - np.maximum(assets - owed, 0))

    assert quote(project, firm).breakeven_price == pytest.approx(brentq(gain, 0, 20, xtol=1e-13), abs=1e-10)


def test_with_distress_costs_the_smallest_face_value_is_taken():
    """A face of 9 is safe and worth 9. So is one of about 12.8, which makes the second state default."""
    firm = {
        "kind": "states",
        "state_prices": [0.5, 0.5],
        "assets": [200, 89],
        "liabilities": 80,
        "asset_recovery": 0.42,
    }
    assert quote(payoff(1), firm, price=9).financing.face_value == pytest.approx(9)


def test_a_price_beyond_the_debt_capacity_is_refused_with_the_capacity():
    with pytest.raises(NoSolution, match="debt capacity") as refusal:
        quote(payoff(1), price=200)
    # Without distress costs, unlimited new debt would take all the assets and the project.
    assert float(refusal.value.accepted.split()[2]) == pytest.approx(96.4 + 0.99, rel=1e-4)


def test_a_state_exactly_on_the_boundary_survives_and_is_flagged():
    found = valuation(FIVE_STATES | {"assets": [120, 110, 100, 0.1 + 79.9, 60], "asset_recovery": 0.5})
    assert found.default_probability == pytest.approx(0.12 / 0.99)
    assert "state 3 lies exactly on the default boundary" in found.warnings[0]


@pytest.mark.parametrize(
    ("changes", "project", "message"),
    [
        ({"state_prices": [0.5, 0, 0.2, 0.1, 0.1]}, payoff(1), r"firm\.state_prices\[1\]: is not positive"),
        ({"assets": [1, 2]}, payoff(1), r"firm\.assets: has 2 values for 5 states"),
        ({"liabilities": 500}, payoff(1), r"firm\.liabilities: the firm defaults in every state"),
        ({}, payoff([1, 2, 3]), r"project\.payoff: has 3 values for 5 states"),
        ({}, payoff(1, counterparty_loss=[0, 0, 2, 0, 0]), r"project\.counterparty_loss\[2\]"),
        ({}, {"kind": "exchange", "receive": [1], "pay": [0]}, r"project\.kind"),
    ],
)
def test_bad_input_is_named(changes, project, message):
    with pytest.raises(InvalidInput, match=message):
        quote(project, FIVE_STATES | changes)
