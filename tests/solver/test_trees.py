import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fvadesk.desk.examples import example
from fvadesk.solver import InvalidInput, TooLarge
from tests.support.firms import BINOMIAL, FIVE_STATES, FUNDINGS, exchange, payoff, quote, transfers, valuation

THESIS = 5.1e-4
SWAP = exchange([1.2, 0.95], [1, 1])
fundings = st.sampled_from(FUNDINGS)


def test_the_firm_of_thesis_section_12_1(close):
    firm = valuation(BINOMIAL)
    nodes = {node.id: node for node in firm.nodes}
    close([firm.default_probability, 100 * nodes["dd"].loss_rate], [0.097, 11.414], THESIS)
    close([100 * nodes[name].credit_spread for name in ("0", "u", "d")], [0, 0, 3.681], THESIS)
    assert firm.debt + firm.equity == pytest.approx(100)


def test_table_11_and_the_swap_of_thesis_section_12_2(close):
    legs = [quote(exchange(flows, [0, 0]), BINOMIAL).risk_free_value for flows in ([1, 1], [1.2, 0.95])]
    gross, netted = quote(SWAP | {"netted": False}, BINOMIAL), quote(SWAP, BINOMIAL)
    close([*legs, gross.risk_free_value], [1.938, 2.086, 0.148], THESIS)
    close(
        [gross.fair_value, gross.xva.dva, gross.fva.breakeven, gross.wealth_transfer.shareholders],
        [0.159, 0.010, -0.010, -0.009],
        THESIS,
    )
    close(
        [netted.fair_value, netted.breakeven_price, gross.breakeven_price],
        [0.1487, 0.1486, 0.1486],
        THESIS / 10,
    )


@pytest.mark.parametrize("funding", FUNDINGS)
@pytest.mark.parametrize("recovery", [1, 0.6])
@pytest.mark.parametrize("amounts", [[10] * 5, [-4, -3.5, -2.5, -1.5, -1], [6, -2, 3, 18, -5]])
def test_a_one_period_tree_gives_the_states_answer(funding, recovery, amounts):
    leaves = [
        {"id": f"s{i}", "parent": "now", "probability": price / 0.99, "assets": assets, "liabilities": 80}
        for i, (price, assets) in enumerate(
            zip(FIVE_STATES["state_prices"], FIVE_STATES["assets"], strict=True)
        )
    ]
    tree = {"kind": "tree", "nodes": [{"id": "now", "rate": 1 / 0.99 - 1}, *leaves]}

    def figures(firm):
        answer = quote(payoff(amounts), firm | {"asset_recovery": recovery}, funding=funding)
        return [
            answer.fair_value,
            answer.breakeven_price,
            answer.marginal.breakeven_price,
            answer.xva.dva,
            answer.fva.expected,
            *transfers(answer),
        ]

    assert figures(tree) == pytest.approx(figures(FIVE_STATES), abs=1e-9)


@st.composite
def deals(draw):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    periods = int(rng.integers(1, 5))
    firm = BINOMIAL | {
        "up": rng.uniform(1.1, 1.3),
        "down": rng.uniform(0.6, 0.9),
        "rates": rng.uniform(-0.01, 0.05, periods).tolist(),
        "liabilities": [*rng.uniform(0, 8, periods - 1).tolist(), rng.uniform(50, 70)],
        "dividends": rng.uniform(0, 1, periods).tolist(),
        "default_rule": draw(st.sampled_from(["missed_payment", "negative_net_worth"])),
    }
    project = exchange(*rng.uniform(0, 1, (2, periods)).tolist(), netted=draw(st.booleans()))
    if draw(st.booleans()):
        project["counterparty_default"] = {
            "probabilities": rng.uniform(0, 0.1, periods).tolist(),
            "recovery": 0.4,
        }
    return firm, project


@given(deals(), fundings)
@settings(max_examples=60)
def test_transfers_sum_to_zero_and_the_breakeven_leaves_shareholders_unchanged(deal, funding):
    firm, project = deal
    answer = quote(project, firm, funding=funding)
    assert sum(transfers(answer)) == pytest.approx(0, abs=1e-9)
    assert answer.wealth_transfer.counterparty == pytest.approx(0, abs=1e-8)
    at_breakeven = quote(project, firm, funding=funding, price=answer.breakeven_price)
    assert at_breakeven.wealth_transfer.shareholders == pytest.approx(0, abs=1e-8)


@given(deals(), fundings)
@settings(max_examples=40)
def test_the_exact_price_tends_to_the_marginal_one(deal, funding):
    answer = quote(deal[1] | {"quantity": 1e-5}, deal[0], funding=funding)
    assert answer.breakeven_price / 1e-5 == pytest.approx(answer.marginal.breakeven_price / 1e-5, abs=1e-5)


@given(deals(), fundings)
@settings(max_examples=20)
def test_the_unit_of_money_only_scales_the_answer(deal, funding):
    firm, project = deal
    scaled = firm | {
        name: (np.array(firm[name]) * 1e6).tolist() for name in ("asset_value", "liabilities", "dividends")
    }
    large = quote(project | {"quantity": 1e6}, scaled, funding=funding)
    assert large.breakeven_price / 1e6 == pytest.approx(
        quote(project, firm, funding=funding).breakeven_price, abs=1e-9
    )


def test_shareholders_keep_a_receipt_in_a_node_from_which_the_firm_must_default():
    answer = quote(exchange([1e-3, 0], [0, 0]), BINOMIAL | {"liabilities": [0, 100]}, funding="equity")
    assert answer.marginal.breakeven_price == pytest.approx(1e-3 / 1.02)
    assert answer.breakeven_price == pytest.approx(1e-3 / 1.02)


def test_money_beyond_the_firms_debt_earns_the_risk_free_rate():
    answer = quote(exchange([1, 0], [0, 1]), BINOMIAL | {"rates": [0.02, 0.02], "liabilities": [40, 0]})
    assert answer.breakeven_price == pytest.approx(1 / 1.02 - 1 / 1.02**2)


def test_cva_of_a_receipt_is_the_expected_loss():
    default = {"probabilities": [0.1, 0.2], "recovery": 0.4}
    answer = quote(exchange([0, 1], [0, 0], counterparty_default=default), BINOMIAL)
    assert answer.xva.cva == pytest.approx(-0.6 * (1 - 0.9 * 0.8) / 1.022**2)


def test_flows_and_rates_by_node_equal_the_same_by_period():
    def by_node(values):
        return {name: values[len(name) - 1] for name in ("u", "d", "uu", "ud", "du", "dd")}

    first, second = BINOMIAL["rates"]
    firm = BINOMIAL | {"rates": {"0": first, "u": second, "d": second}}
    assert quote(exchange(by_node([1.2, 0.95]), by_node([1, 1])), firm) == quote(SWAP, BINOMIAL)


def test_a_firm_can_default_before_the_last_date():
    firm = valuation(BINOMIAL | {"liabilities": [90, 1], "asset_recovery": 0.8})
    assert firm.default_probabilities[0] == pytest.approx(0.32)
    assert firm.distress_costs == pytest.approx(0.2 * 85 * 0.32 / 1.02)


def tree_with(position, **changes):
    firm = example("tree")["firm"]
    firm["nodes"][position] |= changes
    return firm


@pytest.mark.parametrize(
    ("firm", "message"),
    [
        (BINOMIAL | {"up": 1.01}, "arbitrage"),
        (BINOMIAL | {"rates": [0.02]}, "rates"),
        (BINOMIAL | {"liabilities": [500, 500]}, "defaults on every branch"),
        (tree_with(1, probability=0.7), "probabilit"),
        (tree_with(1, assets=500), "arbitrage"),
        (tree_with(3, parent="nowhere"), r"nodes\[3\]\.parent"),
        (tree_with(2, id="boom"), r"nodes\[2\]\.id"),
    ],
)
def test_a_bad_tree_is_named(firm, message):
    with pytest.raises(InvalidInput, match=message):
        valuation(firm)


def test_a_tree_that_is_too_large_is_refused_before_it_is_built():
    with pytest.raises(TooLarge):
        valuation(BINOMIAL | {"rates": [0.02] * 60, "liabilities": [1] * 60})
