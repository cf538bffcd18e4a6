"""Andersen & Baltser chapter 10, and the single-period note. Tolerances are half the last printed digit.

docs/validation.md lists the misprints that are corrected here.
"""

import numpy as np
import pytest

from fvadesk.solver.structural.inputs import PriceRange
from tests.support.firms import FIVE_STATES, payoff, quote, valuation

THESIS, NOTE = 5.1e-4, 5.1e-3


def check_table(close, answer, tolerance, **rows):
    """Each row is by state, and ends in its present value."""
    for party, printed in rows.items():
        by_state = getattr(answer.payoffs_after, party)
        close([*by_state, by_state @ FIVE_STATES["state_prices"]], printed, tolerance)


def test_table_2_the_firm_before_any_project(close):
    firm, before = valuation(FIVE_STATES), quote(payoff(1)).payoffs_before
    close([firm.assets, firm.debt, firm.equity], [96.4, 76.8, 19.6], 1e-12)
    close([before.legacy_creditors, before.shareholders], [[80, 80, 80, 80, 60], [40, 30, 20, 15, 0]], 1e-12)
    close(
        [100 * firm.risk_free_rate, 100 * firm.credit_spread, 100 * firm.loss_rates[4]],
        [1.010, 3.157, 25],
        THESIS,
    )


def test_table_4_buying_a_bond_with_new_debt(close):
    answer = quote(payoff(1))
    check_table(
        close,
        answer,
        THESIS,
        legacy_creditors=[80, 80, 80, 80, 60.224, 76.827],
        shareholders=[39.969, 29.969, 19.969, 14.969, 0, 19.573],
        new_investors=[1.031, 1.031, 1.031, 1.031, 0.776, 0.990],
    )
    close(
        [100 * answer.financing.credit_spread, 100 * answer.credit_after.expected_loss_rate],
        [3.120, 2.996],
        THESIS,
    )
    close([answer.fva.breakeven, answer.marginal.breakeven_price], [-0.030, 0.960], THESIS)
    assert answer.breakeven_price == pytest.approx(0.960370, abs=5e-7)


def test_table_5_buying_a_bond_with_new_equity(close):
    answer = quote(payoff(1), funding="equity")
    check_table(
        close,
        answer,
        THESIS,
        legacy_creditors=[80, 80, 80, 80, 61, 76.920],
        shareholders=[39.017, 29.501, 19.984, 15.226, 0, 19.480],
        new_investors=[1.983, 1.499, 1.016, 0.774, 0, 0.990],
    )
    close([100 * answer.financing.new_share, 100 * answer.credit_after.credit_spread], [4.836, 2.994], THESIS)
    close(
        [answer.breakeven_price, answer.fva.breakeven, answer.wealth_transfer.shareholders],
        [0.87, -0.12, -0.12],
        THESIS,
    )


def test_table_6_selling_a_bond_to_retire_debt_needs_no_fva(close):
    answer = quote(payoff(-1))
    check_table(
        close,
        answer,
        THESIS,
        legacy_creditors=[79, 79, 79, 79, 59.25, 75.84],
        shareholders=[40, 30, 20, 15, 0, 19.6],
        counterparty=[1, 1, 1, 1, 0.75, 0.96],
    )
    close(
        [answer.fair_value, answer.xva.dva, answer.fva.promised, answer.fva.breakeven],
        [-0.96, 0.03, 0.03, 0],
        1e-12,
    )


def test_table_7_selling_a_bond_to_buy_back_equity(close):
    answer = quote(payoff(-1), funding="equity")
    check_table(
        close,
        answer,
        THESIS,
        legacy_creditors=[80, 80, 80, 80, 59.259, 76.711],
        shareholders=[39, 29, 19, 14, 0, 18.730],
        counterparty=[1, 1, 1, 1, 0.741, 0.959],
    )
    close(
        [answer.breakeven_price, answer.fva.breakeven, 100 * answer.credit_after.credit_spread],
        [-0.87, 0.089, 3.277],
        THESIS,
    )


def test_tables_8_and_9_selling_a_derivative_and_holding_the_cash(close):
    project = payoff([-4, -3.5, -2.5, -1.5, -1])
    answer = quote(project, funding="cash")
    check_table(
        close,
        answer,
        THESIS,
        legacy_creditors=[80, 80, 80, 80, 61.571, 76.989],
        shareholders=[38.341, 28.841, 19.841, 15.841, 0, 19.411],
        counterparty=[4, 3.5, 2.5, 1.5, 0.770, 2.317],
    )
    close(
        [answer.breakeven_price, answer.fva.breakeven, answer.marginal.shareholder_gain],
        [-2.532, -0.215, -0.189],
        THESIS,
    )
    at_breakeven = quote(project, funding="cash", price=answer.breakeven_price)
    close([100 * a.payoffs_after.loss_rate[4] for a in (answer, at_breakeven)], [23.036, 22.769], THESIS)


def test_table_10_a_secured_sale_with_an_independent_amount(close):
    answer = quote(payoff(-1, secured_share=1, independent_amount_share=0.5))
    check_table(
        close,
        answer,
        THESIS,
        legacy_creditors=[80, 80, 80, 80, 60.113, 76.814],
        shareholders=[39.984, 29.984, 19.984, 14.984, 0, 19.586],
        new_investors=[0.516, 0.516, 0.516, 0.516, 0.387, 0.495],
    )
    close(
        [answer.fair_value, answer.breakeven_price, 100 * answer.financing.credit_spread],
        [-0.99, -1.006, 3.138],
        THESIS,
    )
    close([answer.wealth_transfer.shareholders, answer.xva.mva], [-0.014, -0.014], THESIS)


def test_figures_8_and_10_gains_against_the_price(close):
    """Under debt the creditors share in a discount; under equity their gain is the same at any price."""
    prices = PriceRange(low=0.87, high=0.99, points=3)
    debt, equity = (
        quote(payoff(1), funding=way, compare=True, price_range=prices) for way in ("debt", "equity")
    )
    close(
        [[g.shareholders, g.legacy_creditors] for g in equity.gains_by_price],
        [[0, 0.12], [-0.06, 0.12], [-0.12, 0.12]],
        1e-12,
    )
    assert np.all(np.diff([gains.legacy_creditors for gains in debt.gains_by_price]) < 0)
    assert debt.gains_by_price[1].shareholders > 0 > debt.gains_by_price[2].shareholders
    assert debt.pecking_order == ["cash", "debt", "equity"]


def test_the_notes_project_of_ten_funded_by_debt(close):
    answer = quote(payoff(10))
    check_table(
        close,
        answer,
        NOTE,
        legacy_creditors=[80, 80, 80, 80, 62.03, 77.04],
        shareholders=[39.72, 29.72, 19.72, 14.72, 0, 19.36],
        new_investors=[10.28, 10.28, 10.28, 10.28, 7.97, 9.90],
    )
    close(100 * answer.financing.credit_spread, 2.83, NOTE)
    assert answer.wealth_transfer.legacy_creditors == pytest.approx(0.243517, abs=5e-7)


def test_the_notes_project_of_ten_funded_by_equity(close):
    answer = quote(payoff(10), funding="equity")
    check_table(
        close,
        answer,
        NOTE,
        legacy_creditors=[80, 80, 80, 80, 70, 78],
        shareholders=[32.51, 26.01, 19.51, 16.25, 0, 18.40],
        new_investors=[17.49, 13.99, 10.49, 8.75, 0, 9.90],
    )
    close(100 * answer.financing.new_share, 34.98, NOTE)
