"""A trade in a desk's words is the trade that the API is sent."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvadesk.cli import output, trade_lines
from fvadesk.cli.exits import Failure
from fvadesk.cli.shorthand import read_trade, solved_field


def read(words):
    return read_trade(words.split(), {None: "SOFR", "USD": "SOFR", "EUR": "ESTR"}.get)


def money(currency, amount=None):
    return {"currency": currency} | ({"amount": amount} if amount else {})


@pytest.mark.parametrize(
    ("words", "terms"),
    [
        ("pay 10Y 25m", {"direction": "payer", "end": "10Y", "notional": 25e6}),
        ("pay fixed, 10y, 25mm", {"direction": "payer", "end": "10Y", "notional": 25e6}),
        ("rec 25m 10Y", {"direction": "receiver", "end": "10Y", "notional": 25e6}),
        ("pay 6M 25m @-0.25%", {"direction": "payer", "end": "6M", "notional": 25e6, "fixed_rate": -0.0025}),
        (
            "receive 2Yx5Y 1,250,000 at 385bp",
            {"direction": "receiver", "start": "2Y", "end": "5Y", "notional": 1.25e6, "fixed_rate": 0.0385},
        ),
        ("pay 2031-06-16 1.5bn", {"direction": "payer", "end": "2031-06-16", "notional": 1.5e9}),
    ],
)
def test_desk_shorthand(words, terms):
    assert read(words) == {"kind": "swap", "index": "SOFR", **terms}


@pytest.mark.parametrize(
    "words",
    [
        "",
        "buy 10Y 25m",
        "pay 10Y",
        "pay 10Y 25m 3.85",
        "pay 10Y 5Y",
        "pay soon 1k",
        "pay 10Y 1,5,0m",
        "pay 10Y 25m 3% 4%",
        "pay 10Y 25m fixed_rate=3.85",
        "pay 10Y 25m stub=",
        "pay fra 9x3 1m",
        "buy EURUSD 1Y 1m @1.1%",
        "buy EURUSD swap 1Y 1m",
        "buy EURUSD 1Yx1Y 1m",
        "xccy 5Y pay EUR 1m pay USD 1m",
        "loan",
    ],
)
def test_unclear_shorthand_is_refused(words):
    with pytest.raises(Failure, match="expected"):
        read(words)


@pytest.mark.parametrize(
    ("words", "terms", "solved", "said"),
    [
        (
            "pay 10Y 25m EUR floating_leg.floor=0% floating_spread=25bp payment_lag=2 id=7",
            {
                "index": "ESTR",
                "floating_leg": {"floor": 0},
                "floating_spread": 0.0025,
                "payment_lag": 2,
                "id": "7",
            },
            "fixed_rate",
            "Swap: pay ESTR, 25,000,000, 10Y from spot, at +25bp",
        ),
        (
            "rec fra 3x9 50m @2.2% euribor6m",
            {"start": "3M", "end": "6M", "fixed_rate": 0.022},
            None,
            "FRA: receive EURIBOR6M, 50,000,000, 6M from 3M, at 2.2%",
        ),
        (
            "loan 5Y 10m +175bp",
            {"floating_spread": 0.0175},
            None,
            "Loan: SOFR, 10,000,000, 5Y from spot, at +175bp",
        ),
        (
            "sell floor 4Y 20m @2.5%",
            {"position": "sold", "strike": 0.025},
            None,
            "Floor: sell SOFR, 20,000,000, 4Y from spot, at 2.5%",
        ),
        (
            "buy receiver 1Yx5Y 10m @4%",
            {"position": "bought", "expiry": "1Y"},
            None,
            "Swaption: buy receiver SOFR, 10,000,000, 5Y from 1Y, at 4%",
        ),
        (
            "basis 5Y 50m EURIBOR3M EURIBOR6M",
            {"receive": {"index": "EURIBOR3M"}, "pay": {"index": "EURIBOR6M"}},
            "receive.floating_spread",
            "Basis swap: receive EURIBOR3M against EURIBOR6M, 50,000,000, 5Y from spot",
        ),
        (
            "sell EUR/USD 6M 10m",
            {"sell": money("EUR", 10e6), "buy": money("USD"), "date": "6M"},
            "forward_rate",
            "FX forward: sell EURUSD, 10,000,000 EUR, 6M",
        ),
        (
            "buy USDGBP spot 1m at 0.8",
            {"buy": money("USD", 1e6), "sell": money("GBP", 0.8e6)},
            None,
            "FX forward: sell GBPUSD, 800,000 GBP, spot, at 1.25",
        ),
        (
            "sell EURUSD put 1Y 5m @1.15",
            {"position": "sold", "sell": money("EUR", 5e6), "buy": money("USD", 5.75e6)},
            None,
            "FX option: sell put EURUSD, 5,000,000 EUR, 1Y, at 1.15",
        ),
        (
            "buy EURUSD swap 1Y 10m @1.1",
            {"far": {"sell": money("EUR", 10e6), "buy": money("USD"), "date": "1Y"}},
            "forward_rate",
            "FX swap: buy EURUSD, 10,000,000 EUR, spot to 1Y, at 1.1 and open",
        ),
        (
            "xccy 5Y pay USD 11m +-10bp receive EUR 10m @2.4%",
            {"pay": {"currency": "USD", "notional": 11e6, "index": "SOFR", "floating_spread": -0.001}},
            None,
            "Cross currency swap: receive 10,000,000 EUR 2.4% against 11,000,000 USD SOFR -10bp, 5Y from spot",
        ),
    ],
)
def test_each_product_is_read_and_said_back(words, terms, solved, said):
    trade = read(words)
    assert {name: trade[name] for name in terms} == terms
    assert (solved_field(trade), trade_lines.sentences(trade)) == (solved, [said])


WORDS = "pay rec buy sell fra loan bond cap payer basis xccy swap call spot EURUSD EUR 10Y 1Yx5Y 3x9 25m @ @1.1 3% +5bp at a=1 swap=1 far=x buy=2 receive=3 a.b=2 kind=swap ="


@given(st.lists(st.sampled_from(WORDS.split()), max_size=8))
def test_any_words_give_a_trade_or_a_refusal(words):
    with contextlib.suppress(Failure):
        trade = read(" ".join(words))
        assert trade["kind"]
        solved_field(trade)


@pytest.mark.parametrize(
    ("message", "plain"),
    [
        ("netting_set.trades[0].index: trade `A1`: has no curve", "trade `A1`, index: has no curve"),
        ("add[3]: trade `A 1`: has no dates", "trade `A 1`: has no dates"),
        (
            "project.trades[1]: the set has no trade `B`; expected an id",
            "the set has no trade `B`; expected an id",
        ),
        ("trades[2].end: is missing", "trades[2].end: is missing"),
    ],
)
def test_a_message_names_a_trade_by_its_id_if_it_has_one(message, plain):
    assert output.plainly(message) == plain
