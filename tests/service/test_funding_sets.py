"""Funding sets as records, their positions as runs, and capital terms that are stored."""

import numpy as np
import pytest

from fvadesk.desk.examples import example
from fvadesk.desk.runs import positions
from tests.support.days import NEXT_DAY, post_curves, quote, roll, stale
from tests.support.market import csa, hazard, swap
from tests.support.server import wait_for
from tests.support.service import ok, refused

VIEW = {"firm": "demo-bank", "simulation": {"paths": 256}}


def view(api, name="demo-treasury"):
    return ok(api.post(f"/funding-sets/{name}/position", json=VIEW))


def store_set(api, name, *trades, **terms):
    body = {"name": name, "counterparty": {"credit": hazard(0.02)}, "trades": trades, **terms}
    return ok(api.post("/netting-sets", json=body))


def test_without_cash_steps_or_a_lending_spread_a_funding_set_changes_nothing(api):
    ok(api.post("/funding-sets", json={"name": "plain"}))
    found, without = (
        quote(api, "funding-set", funding_set="plain"),
        quote(api, "funding-set", funding_set=None),
    )
    assert found["without_funding_set"]["xva"] == without["xva"]
    assert found["breakeven_price"] == pytest.approx(without["breakeven_price"], abs=1e-6)
    assert found["fva"] == pytest.approx(without["fva"], abs=1e-6)


def test_quotes_booked_one_after_another_add_up_to_the_funding_sets_total(any_api):
    euro = example("data/corporate-set")["trades"][0] | {"id": None}
    store_set(any_api, "a")
    store_set(any_api, "b", csa=csa(2e5, None, currency="USD"))
    ok(
        any_api.post(
            "/funding-sets", json=example("data/funding-set") | {"name": "bank", "netting_sets": ["a", "b"]}
        )
    )
    assert view(any_api, "bank")["fva"] == 0
    total = np.zeros(2)
    for name, trade in (
        ("a", swap(notional=5e7)),
        ("b", swap(direction="receiver", end="7Y")),
        ("a", euro),
        ("b", swap(end="3Y")),
    ):
        made = quote(any_api, "funding-set", netting_set=name, funding_set="bank", project=trade)
        assert not stale(made)
        total += made["xva"]["fca"], made["xva"]["fba"]
        ok(any_api.post(f"/quotes/{made['id']}/book"))
        assert stale(quote(any_api, "funding-set", netting_set=name, funding_set="bank"))
        ok(any_api.post("/funding-sets/bank/refresh"))
    whole = view(any_api, "bank")
    # A quote weights by the client's survival through each cell, and the position at the cell's middle.
    assert total == pytest.approx([whole["fca"], whole["fba"]], rel=1e-3)
    assert sum(part["fva"] for part in whole["netting_sets"]) == pytest.approx(whole["fva"], rel=1e-9)
    assert all(point["worst_case"] >= point["expected"] - 1e-6 for point in whole["borrowing"])
    assert ok(any_api.post(f"/quotes/{made['id']}/replay"))["identical"]


def test_a_large_position_is_built_by_workers_and_is_the_same_and_a_quote_is_told_to_wait(api, monkeypatch):
    for i in range(60):
        store_set(api, f"set {i}", swap(direction=["payer", "receiver"][i % 3 > 0], end=f"{2 + i % 9}Y"))
    for name in ("workers", "at once"):
        ok(api.post("/funding-sets", json=example("data/funding-set") | {"name": name}))
    monkeypatch.setattr(positions, "WAIT_SECONDS", 0)
    request = example("funding-set") | VIEW | {"funding_set": "workers"}
    problem = refused(api.post("/fva", json=request), 503, "unavailable", "funding_set")
    assert "of 62 netting sets" in problem["detail"]
    wait_for(lambda: ok(api.get(f"/runs/{problem['value']}"))["status"] == "finished")
    (run,) = ok(api.get("/runs?purpose=funding_position"))["items"]
    assert (run["id"], run["progress"]["done"], ok(api.get("/runs"))["items"]) == (problem["value"], 62, [])
    monkeypatch.setattr(positions, "_FEW_SETS", 100)
    by_workers, at_once = (
        ok(api.post("/fva", json=request | {"funding_set": name})) for name in ("workers", "at once")
    )
    assert by_workers["xva"] == pytest.approx(at_once["xva"], rel=1e-9)


def test_a_member_that_cannot_be_valued_is_named_and_one_on_old_credit_is_warned_of(api):
    post_curves(api, "client")
    roll(api)
    made = quote(api, "funding-set")
    assert made["as_of"] == NEXT_DAY
    assert any("have warnings for `demo-" in warning for warning in made["warnings"])
    store_set(api, "seasoned", swap(start="2026-01-05"))
    ok(api.post("/funding-sets/demo-treasury/refresh"))
    problem = refused(
        api.post("/fva", json=example("funding-set") | VIEW), 422, "invalid_request", "funding_set"
    )
    assert "`seasoned`" in problem["detail"]


def test_a_funding_set_refuses_what_makes_no_sense(shared_api):
    def post(**terms):
        return shared_api.post("/funding-sets", json={"name": "x", **terms})

    refused(post(netting_sets=["demo-client", "nobody"]), 404, "not_found", "netting_sets[1]")
    refused(post(netting_sets=["demo-client"] * 2), 422, "invalid_request", "netting_sets[1]")
    refused(
        post(steps=[{"above": 2, "extra_spread": 0.01}, {"above": 1, "extra_spread": 0.01}]),
        422,
        "invalid_request",
        "steps[1].above",
    )
    request = example("funding-set") | {"funding_options": {"lending_spread": 0}}
    refused(shared_api.post("/fva", json=request), 422, "invalid_request", "funding_options.lending_spread")
    refused(
        shared_api.post("/fva", json=example("states") | {"funding_set": "demo-treasury"}),
        422,
        "invalid_request",
        "funding_set",
    )


def test_stored_terms_of_capital_save_the_trader_typing_them(api):
    typed, firm = quote(api, "hurdle"), example("data/bank-firm")
    assert typed["capital"]["hurdle_price"] == pytest.approx(0, abs=0.01)
    assert typed["capital"]["return_on_capital"] == pytest.approx(0.08)
    firm["model"]["capital"] = {"excess_return": 0.08, "capital_ratio": 0.105}
    ok(api.post("/firm", json=firm))
    assert any("no `risk_weight`" in warning for warning in quote(api)["warnings"])
    refused(
        api.post("/fva", json=example("hurdle") | {"capital": None}),
        422,
        "invalid_request",
        "capital.risk_weight",
    )
    weights = {"risk_weight": 1.0, "cva_risk_weight": 0.03}
    ok(api.post("/netting-sets/demo-client/terms", json={"counterparty": weights}))
    assert quote(api, "hurdle", capital=None)["capital"] == typed["capital"]


def test_a_firms_credit_model_is_checked_when_it_is_stored_and_prices_with_everything_else(api):
    firm = example("data/bank-firm")
    firm["model"]["credit_model"] = {"volatility": 0.5, "correlations": {"rate:JPY": 0.3}}
    refused(api.post("/firm", json=firm), 422, "invalid_request", "model.credit_model.correlations.rate:JPY")
    firm["model"]["credit_model"]["correlations"] = {"rate:USD": -0.3}
    ok(api.post("/firm", json=firm))
    theirs = {"volatility": 0.6, "correlations": {"fx:GBPUSD": 0.3, "firm": 0.3}, "devaluation": {"GBP": 0.2}}
    terms = csa(
        2e5, 2e5, 10, currency="EUR", counterparty_minimum_transfer=5e4, initial_margin={"kind": "schedule"}
    )
    ok(
        api.post(
            "/netting-sets/demo-corporate/terms",
            json={"counterparty": {"credit_model": theirs}, "csa": terms},
        )
    )
    made = quote(api, "hurdle", netting_set="demo-corporate", funding_set="demo-treasury")
    assert made["capital"]["hurdle_price"] == pytest.approx(0, abs=1)
    assert made["covariance"]["breakeven_price"] != 0 > made["xva"]["mva"]
    assert ok(api.post(f"/quotes/{made['id']}/replay"))["identical"]
