"""Working requests with one or two values pushed to an extreme get an answer or a refusal, never a 500."""

import copy
import os
import random

import pytest

from fvadesk.desk.examples import example
from tests.support.market import csa, plain_inputs, portfolio, swap

ROUNDS = int(os.environ.get("FVADESK_TEST_ROUNDS", "60"))
NUMBERS = [
    0,
    1,
    -1,
    2,
    12,
    366,
    1e-300,
    1e-24,
    1e-12,
    1e-4,
    0.1,
    -0.1,
    -0.2,
    0.5,
    0.75,
    0.99,
    0.9999,
    3,
    100,
    1e12,
    1e24,
    -1e24,
]
DATES = [
    "1950-01-01",
    "2026-12-17",
    "2026-12-18",
    "2026-12-19",
    "2026-12-21",
    "2027-01-31",
    "2028-02-29",
    "2126-12-01",
    "2135-12-31",
]
TENORS = ["1D", "2D", "1W", "1M", "3M", "13M", "50Y", "60Y"]
DEBT = {
    "index": "SOFR",
    "notional": 1e6,
    "start": "2027-01-15",
    "end": "3Y",
    "leg": {"frequency": 2},
    "payment_lag": 1,
}
FEW = {
    "firm": example("data/bank-firm")["model"],
    "simulation": {"paths": 32, "seed": 1, "report_dates": ["2027-03-01"]},
}
TRADES = [
    swap(end="5Y", floating_spread=0.001, notional_steps=[{"date": "2028-12-22", "notional": 5e6}]),
    DEBT
    | {
        "kind": "bond",
        "fixed_rate": 0.04,
        "repo": {"haircut": 0.1, "spread": 0.001},
        "leg": {"frequency": 2, "day_count": "ACT/ACT ICMA"},
    },
    DEBT | {"kind": "cap", "position": "sold", "strike": 0.04},
    {
        "kind": "swaption",
        "position": "bought",
        "expiry": "2027-06-01",
        "swap": swap(start="2027-06-03", end="2Y"),
    },
]
MARGIN = {"kind": "quantile", "quantile": 0.99, "horizon_days": 14}
ODD_BOND = example("data/bank-curves")["liquidity"]["bonds"][1] | {
    "day_count": "ACT/ACT ICMA",
    "ex_dividend_days": 7,
    "first_coupon_date": "2025-09-10",
    "penultimate_coupon_date": "2031-09-10",
    "clean_price": None,
    "yield": 0.05,
}
UPFRONTS = [
    {"tenor": "1Y", "upfront": 0.01, "coupon": 0.01},
    {"tenor": "5Y", "conventional_spread": 0.03, "coupon": 0.05},
]
SHORT = example("data/client-curves") | {"name": "extreme"}
REQUESTS = {
    **{f"market {trade['kind']}": ("/fva", FEW | {"project": trade}) for trade in TRADES},
    "solved": (
        "/fva",
        FEW | {"project": TRADES[0], "solve_for": "fixed_rate", "price": 1.0, "netting_set": "demo-client"},
    ),
    "collateral": (
        "/fva",
        FEW
        | {
            "project": portfolio(swap(end="2Y")),
            "csa": csa(1, 1, 10, firm_minimum_transfer=5),
            "hedge": {"kind": "cleared", "initial_margin": MARGIN},
        },
    ),
    "sensitivities": (
        "/fva",
        FEW | {"project": swap(end="2Y"), "sensitivities": True, "counterparty": {"credit": SHORT["credit"]}},
    ),
    **{
        f"{name} {funding}": ("/fva", example(name) | {"funding": funding, "price": 0.5})
        for name in ("binomial", "tree", "merton-from-equity")
        for funding in ("debt", "equity")
    },
    "states": (
        "/fva",
        {
            "firm": example("data/states-firm")["model"] | {"asset_recovery": 0.8},
            "project": {
                "kind": "payoff",
                "payoff": [1, -2, 3, 1, 1],
                "secured_share": 0.3,
                "independent_amount_share": 0.1,
                "quantity": 1,
            },
        },
    ),
    "factor": ("/project/quote", example("merton") | {"firm": example("data/merton-firm")["model"]}),
    "merton firm": (
        "/firm",
        {"name": "extreme", "model": example("data/merton-firm")["model"] | {"excess_return": 0.05}},
    ),
    "curves": (
        "/curves/bootstrap",
        SHORT
        | {
            "credit": SHORT["credit"] | {"quotes": UPFRONTS},
            "liquidity": {"kind": "bonds", "bonds": [ODD_BOND]},
        },
    ),
    "direct curves": (
        "/curves/bootstrap",
        plain_inputs(name="extreme", zero_rates={"2027-12-18": 0.03, "2030-01-01": 0.04}),
    ),
    "proxies": ("/curves/bootstrap", example("proxy-curves")),
    "compare": (
        "/curves/demo-bank/compare",
        example("compare") | {"start": "2027-01-04", "frequency": 2, "day_count": "30/360"},
    ),
    "calibrate": (
        "/curves/demo-bank/calibrate",
        {"mean_reversion": 0.03, "swaptions": [example("calibrate")["swaptions"][0] | {"strike": 0.04}]},
    ),
    "capital": ("/firm/demo-merton/capital", example("capital")),
    "loan": ("/loan/rate", example("loan-rate") | {"term": 2, "risk_premium": 0.01}),
    "peers": ("/proxies/rank", example("peers")),
}


def places(node):
    """Each number, date and tenor, with what may stand there."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict | list):
            yield from places(value)
        elif isinstance(value, int | float) and key != "paths":
            yield node, key, NUMBERS
        elif isinstance(value, str) and value[:1].isdigit() and key != "day_count":
            yield node, key, DATES + TENORS if key in ("start", "end") else DATES if "-" in value else TENORS


@pytest.mark.parametrize("name", REQUESTS)
def test_an_extreme_request_never_gets_a_500(shared_api, name):
    (path, working), rng = REQUESTS[name], random.Random(name)
    assert shared_api.post(path, json=working).is_success
    for _ in range(ROUNDS):
        body = copy.deepcopy(working)
        changes = [
            (node, key, rng.choice(values))
            for node, key, values in rng.sample(list(places(body)), rng.randint(1, 2))
        ]
        for node, key, value in changes:
            node[key] = value
        assert shared_api.post(path, json=body).status_code in (200, 201, 413, 422), [
            change[1:] for change in changes
        ]
