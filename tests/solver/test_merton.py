"""Merton firms, Castagna's capital, and the lender's rate. docs/validation.md lists the misprints."""

import math

import pytest
import QuantLib as ql
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from scipy.stats import norm

from fvadesk.solver import InvalidInput, NoSolution
from fvadesk.solver.structural.capital import CapitalRequest, economic_capital
from fvadesk.solver.structural.firm import prepare_firm
from fvadesk.solver.structural.loan import KnownBorrower, LoanTerms, NormalBorrower, loan_rate
from tests.support.firms import BINOMIAL, FIVE_STATES, MERTON, firm_of, payoff, quote, transfers, valuation
from tests.support.market import build, plain_inputs


def call(strike, assets=100, volatility=0.2, drift=0.05):
    return ql.blackFormula(ql.Option.Call, strike, assets * math.exp(drift), volatility, math.exp(-0.05))


@pytest.mark.parametrize(
    ("face", "plain", "with_profit"),
    [
        (50, 4.87, 3.73),
        (57, 9.17, 7.28),
        (64, 14.90, 12.19),
        (71, 21.73, 18.24),
        (78, 29.25, 25.11),
        (85, 37.02, 32.41),
        (92, 44.69, 39.80),
        (99, 51.99, 47.01),
    ],
)
def test_castagna_table_2(face, plain, with_profit, close):
    firm = valuation(
        MERTON
        | {"asset_volatility": 0.4, "debt_face_value": face, "excess_return": 0.05, "risk_premium": 0.02}
    )
    close(
        [100 * firm.default_probability, 100 * firm.excess_return.default_probability],
        [plain, with_profit],
        5.1e-3,
        "percent",
    )
    equity = call(face, volatility=0.4)
    extra = [call(face, volatility=0.4, drift=drift) - equity for drift in (0.1, 0.07)]
    got = [firm.equity, firm.debt, firm.excess_return.extra_profit, firm.risk_premium.extra_profit]
    close(got, [equity, 100 - equity, *extra], 1e-11, "Black-Scholes")
    assert firm.credit_spread == pytest.approx(math.log(face / (100 - equity)) - 0.05)


def test_hulls_example_of_a_firm_known_by_its_equity(close):
    firm = valuation(
        {
            "kind": "merton_from_equity",
            "equity_value": 3,
            "equity_volatility": 0.8,
            "debt_face_value": 10,
            "rate": 0.05,
            "horizon": 1,
        }
    )
    close(
        [firm.assets, firm.asset_volatility, firm.default_probability],
        [12.40, 0.2123, 0.127],
        [5e-3, 5e-5, 5e-4],
    )


@given(st.floats(0.02, 1), st.floats(10, 98), st.floats(0.25, 10))
def test_assets_are_recovered_from_the_equity_they_imply(volatility, face, horizon):
    terms = {"debt_face_value": face, "rate": 0.05, "horizon": horizon}
    known = valuation(MERTON | terms | {"asset_volatility": volatility})
    found = valuation(
        {
            "kind": "merton_from_equity",
            "equity_value": known.equity,
            "equity_volatility": known.equity_volatility,
            **terms,
        }
    )
    assert (found.assets, found.asset_volatility) == pytest.approx((100, volatility), rel=1e-8)


@pytest.mark.parametrize("size", [0.01, 10])
def test_a_certain_payoff_has_black_scholes_breakevens(size, close):
    """With new debt of face `size` equity is unchanged, and the new creditors own a share of the estate."""
    answer = quote(payoff(size), MERTON, compare=True)
    with_debt = size / (80 + size) * (100 + size * math.exp(-0.05) - call(80))
    with_equity = call(80 - size) - call(80)
    close(
        [answer.breakeven_price / with_debt, answer.by_funding.equity.breakeven_price / with_equity], 1, 1e-5
    )
    assert abs(answer.breakeven_price - with_debt) <= answer.discretisation.breakeven_error + 1e-12
    assert sum(transfers(answer)) == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize("correlation", [-0.8, 0, 0.5, 1])
def test_a_factor_payoff_has_the_closed_form_marginal_price(correlation, close):
    """E[Z | survival] = ρ·φ(d₂)/Φ(d₂)"""
    line = [{"factor": -10, "payoff": -5}, {"factor": 10, "payoff": 15}]
    project = {"kind": "factor_payoff", "correlation": correlation, "points": line, "quantity": 1e-4}
    distance = (math.log(100 / 80) + 0.05) / 0.2 - 0.1
    expected = math.exp(-0.05) * (5 + correlation * norm.pdf(distance) / norm.cdf(distance))
    close(quote(project, MERTON, funding="cash").breakeven_price / 1e-4, expected, 1e-4)


def capital(**request):
    return economic_capital(firm_of(MERTON), CapitalRequest(default_probability=0.01, **request))


def column(rows, name, scale=1):
    return [scale * getattr(row, name) for row in rows if getattr(row, name) is not None]


def test_castagna_table_3_increasing_leverage(close):
    found = capital()
    target, rising = found.charge_funding_cost, found.increase_leverage
    printed = [
        (target, "assets", [100.00, 105.13, 110.52, 116.18, 122.14, 128.40]),
        (target, "debt_face_value", [64.71, 68.03, 71.51, 75.18, 79.04, 83.09]),
        (target, "debt", [61.51, 64.67, 67.98, 71.47, 75.13, 78.99]),
        (target, "equity", [38.49, 40.46, 42.53, 44.71, 47.01, 49.42]),
        (rising, "equity", [38.49, 40.42, 42.45, 44.58, 46.81, 49.16]),
        (rising, "debt_face_value", [64.71, 68.07, 71.61, 75.33, 79.24, 83.36]),
        (rising, "debt", [61.51, 64.71, 68.07, 71.61, 75.33, 79.24]),
        (rising, "leverage", [1.68, 1.68, 1.69, 1.69, 1.69, 1.70]),
    ]
    for rows, name, values in printed:
        close(column(rows, name), values, 5.1e-3, "amounts")
    close(column(target, "funding_cost"), [0.039, 0.041, 0.043, 0.046, 0.048, 0.050], 5.1e-4, "amounts")
    close(column(rising, "default_probability", 100), [1.00, 1.01, 1.02, 1.03, 1.04, 1.04], 5.1e-3, "percent")
    close(
        column(rising, "return_on_equity", 100),
        [4.8980, 4.8968, 4.8959, 4.8945, 4.8935],
        3e-4,
        "return in percent",
    )


def test_castagna_table_5_shrinking(close):
    found = capital()
    close(column(found.shrink, "assets"), [100.00, 105.02, 110.29, 115.83, 121.64, 127.75], 5.1e-3)
    close(column(found.shrink, "debt_face_value"), [64.71, 67.96, 71.37, 74.95, 78.71, 82.66], 1e-2)
    close(column(found.shrink, "equity"), [38.49, 40.42, 42.45, 44.58, 46.82, 49.17], 5.1e-3)
    close(column(found.shrink, "scale"), [1, 0.9990, 0.9980, 0.9969, 0.9959, 0.9949], 5.1e-5)
    assert column(found.shrink, "default_probability") == pytest.approx([0.01] * 6)
    # β is all but zero after 980 periods, so period 981 cannot start.
    assert found.runs_out.shrink == 981


def test_charging_the_funding_cost_restores_the_risk_free_return():
    found = capital()
    assert column(found.charge_funding_cost, "return_on_equity") == pytest.approx([0.05] * 5)
    assert found.raroc == pytest.approx(0.048980, abs=1e-6)
    repaid = 100 * math.exp(0.05 + found.extra_yield) - found.debt_face_value
    assert repaid / found.equity == pytest.approx(math.exp(0.05))


def test_leverage_runs_out_when_the_old_debt_exceeds_the_assets():
    face, period = capital().debt_face_value, 1
    while (owed := face * math.exp(-0.05)) < 100:
        face, period = brentq(lambda new, owed=owed: 100 - call(new) - owed, 1, 1e4), period + 1
    found = capital(periods=1000)
    assert found.runs_out.increase_leverage == len(found.increase_leverage) == period


@pytest.mark.parametrize(("premium", "article", "corrected"), [(0, 5.96, 5.88), (0.005, 6.46, 6.39)])
def test_the_acca_lenders_rate(premium, article, corrected, close):
    terms = LoanTerms(recovery=0.8, funding_rate=0.05, risk_premium=premium)
    found = loan_rate(
        NormalBorrower(asset_value=1e6, debt=4e5, volatility=0.1, volatility_period="month"), terms
    )
    close(
        [found.distance_to_default, 100 * found.default_probability, 100 * found.rate],
        [1.732, 4.16, corrected],
        5.1e-3,
    )
    close(100 * loan_rate(KnownBorrower(default_probability=0.0452), terms).rate, article, 5.1e-3)


@pytest.mark.parametrize(
    ("borrower", "term", "probability"),
    [
        (KnownBorrower(default_probability=0.02, probability_period="year"), 2.5, 1 - 0.98**2.5),
        (prepare_firm(firm_of(FIVE_STATES)), 1, 0.12 / 0.99),
        (prepare_firm(firm_of(BINOMIAL)), 2, 0.32 * (1.1 - 1.022**2 / 1.02) / 0.25),
        (prepare_firm(firm_of(MERTON)), 4, norm.cdf(-(math.log(1.25) + 0.03 * 4) / 0.4)),
        (build(plain_inputs()), 3, 1 - math.exp(-0.036)),
    ],
)
def test_a_lender_expects_to_get_its_funding_rate(borrower, term, probability):
    rate = loan_rate(borrower, LoanTerms(recovery=0.3, funding_rate=0.04, term=term)).rate
    assert (1 + rate) ** term * (1 - 0.7 * probability) == pytest.approx(1.04**term)


def test_loans_that_have_no_rate_are_refused():
    with pytest.raises(NoSolution, match="recovery"):
        loan_rate(KnownBorrower(default_probability=1), LoanTerms(recovery=0, funding_rate=0.04))
    with pytest.raises(InvalidInput, match="term"):
        loan_rate(prepare_firm(firm_of(FIVE_STATES)), LoanTerms(recovery=0, funding_rate=0.04, term=1.5))
