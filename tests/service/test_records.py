"""Curve sets, firms and quotes: versions, pins and replay."""

import json
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import quote

import pytest
import sqlalchemy as sa

import fvadesk
from fvadesk.desk.examples import example
from fvadesk.store import tables
from tests.support.market import adjustments, plain_inputs, price, swap
from tests.support.market import hazard as hazard_rates
from tests.support.service import ok, refused

MODEL = {"kind": "market", "curves": "bank", "rates_model": {"mean_reversion": 0.03, "volatility": 0.01}}
QUOTE = {"firm": "bank", "project": swap(), "counterparty": {"credit": hazard_rates(0.025)}}


def store_bank(api, **changes):
    curves = ok(api.post("/curves/bootstrap", json=plain_inputs(name="bank", **changes)))
    return curves, ok(api.post("/firm", json={"name": "bank", "model": MODEL}))


def test_a_stored_quote_holds_its_request_pins_seed_engine_and_answer(any_api):
    curves, firm = store_bank(any_api)
    response = any_api.post("/project/quote", json=QUOTE | {"simulation": {"seed": 9}})
    stored = ok(response)
    assert response.status_code == 201
    assert stored["pinned"] == {
        "firm": firm["id"],
        "curves": curves["id"],
        "counterparty_curves": None,
        "netting_set": None,
    }
    assert (stored["seed"], stored["engine_version"], stored["created_by"]) == (
        9,
        fvadesk.__version__,
        "local",
    )
    assert swap().items() <= stored["request"]["project"].items()
    assert stored["breakeven_price"] == adjustments(price(swap(), simulation={"seed": 9}))[-1]
    assert any_api.get(f"/quotes/{stored['id']}").content == response.content


def test_fva_gives_the_same_figures_and_stores_nothing(api):
    answer = ok(api.post("/fva", json=example("swap")))
    assert ok(api.get("/quotes"))["items"] == []
    assert answer.items() <= ok(api.post("/project/quote", json=example("swap"))).items()


def test_a_name_means_its_latest_version_and_an_id_its_own(any_api):
    first_curves, first = store_bank(any_api)
    before = ok(any_api.post("/fva", json=QUOTE))
    ok(any_api.post("/curves/bootstrap", json=plain_inputs(name="bank", liquidity=0.02)))
    stale = ok(any_api.post("/fva", json=QUOTE))
    assert stale | {"warnings": []} == before, "a firm keeps the curves that it pinned"
    second = ok(any_api.post("/firm", json={"name": "bank", "model": MODEL}))
    assert (first["version"], second["version"], first["model"]["curves"]) == (1, 2, first_curves["id"])
    assert ok(any_api.post("/fva", json=QUOTE))["xva"]["fca"] < 2 * before["xva"]["fca"]
    assert ok(any_api.post("/fva", json=QUOTE | {"firm": first["id"]})) | {"warnings": []} == before
    assert (ok(any_api.get("/firm/bank")), ok(any_api.get(f"/firm/{first['id']}"))) == (second, first)


def test_lists_show_the_latest_of_each_name_or_every_version_of_one(any_api):
    store_bank(any_api), store_bank(any_api)
    page = ok(any_api.get("/firm", params={"limit": 3}))
    ok(any_api.post("/firm", json=example("data/states-firm")))
    rest = ok(any_api.get("/firm", params={"cursor": page["next_cursor"]}))
    assert [(firm["name"], firm["version"]) for firm in page["items"] + rest["items"]] == [
        ("bank", 2),
        ("demo-bank", 1),
        ("demo-merton", 1),
        ("demo-states", 2),
    ]
    assert rest["next_cursor"] is None
    assert [item["version"] for item in ok(any_api.get("/curves", params={"name": "bank"}))["items"]] == [
        2,
        1,
    ]


def test_versions_that_are_posted_together_do_not_collide(any_api):
    with ThreadPoolExecutor(8) as pool:
        stored = pool.map(lambda _: ok(any_api.post("/firm", json=example("data/states-firm"))), range(24))
        assert sorted(firm["version"] for firm in stored) == list(range(2, 26))


def test_any_printable_name_stays_text(any_api):
    for name in ["Acme A/S", "O'Neil\"; DROP TABLE firms; --", "100% ünï 銀行?#", "<b>&amp;"]:
        ok(any_api.post("/curves/bootstrap", json=plain_inputs(name=name)))
        assert ok(any_api.get(f"/curves/{quote(name, safe='')}"))["name"] == name
        assert ok(any_api.get(f"/curves/{quote(name, safe='')}/points"))["points"]


def test_a_counterparty_from_stored_curves_must_share_the_firms_date(api):
    ok(api.post("/curves/bootstrap", json=example("data/client-curves") | {"as_of": "2026-12-17"}))
    refused(api.post("/fva", json=example("swap")), 422, "invalid_request", "counterparty.credit.curves")


def test_a_market_firm_needs_every_curve(api):
    problem = refused(
        api.post("/firm", json={"name": "x", "model": MODEL | {"curves": "demo-client"}}),
        422,
        "invalid_request",
        "model.curves",
    )
    assert "no `liquidity`" in problem["detail"]
    refused(api.get("/firm/x"), 404, "not_found")


def test_a_quote_without_a_counterparty_says_that_it_has_no_cva(shared_api):
    answer = ok(shared_api.post("/fva", json={"firm": "demo-bank", "project": swap()}))
    assert answer["xva"]["cva"] == 0
    assert answer["warnings"][0].startswith("counterparty:")


def test_replay_uses_the_pinned_versions_after_all_of_them_were_replaced(any_api):
    inline = example("swap") | {"firm": example("data/bank-firm")["model"]}
    requests = [inline, *map(example, ["incremental", "collateral", "states", "tree", "merton"])]
    stored = [ok(any_api.post("/project/quote", json=request)) for request in requests]
    for name in ("demo-bank", "demo-client"):
        ok(any_api.post("/curves/bootstrap", json=plain_inputs(name=name)))
    for name in ("demo-bank", "demo-states", "demo-merton"):
        ok(any_api.post("/firm", json={"name": name, "model": example("binomial")["firm"]}))
    ok(any_api.post("/netting-sets/demo-client/trades", json={"remove": ["T1"]}))
    for one in stored:
        assert ok(any_api.post(f"/quotes/{one['id']}/replay")) | {"id": None} == {
            "id": None,
            "identical": True,
            "differences": [],
            "stored_engine_version": fvadesk.__version__,
            "engine_version": fvadesk.__version__,
        }


def test_an_older_engines_record_is_served_as_stored_and_replay_shows_what_differs(api):
    stored = ok(api.post("/project/quote", json=example("states")))
    older = stored | {"engine_version": "0.9.0", "breakeven_price": 0.96, "retired_field": 1}
    del older["credit_after"]
    with api.app.state.desk.database.write() as connection:
        connection.execute(sa.update(tables.quotes).values(document=json.dumps(older)))
    assert ok(api.get(f"/quotes/{stored['id']}")) == older
    replay = ok(api.post(f"/quotes/{stored['id']}/replay"))
    assert (replay["identical"], replay["stored_engine_version"]) == (False, "0.9.0")
    assert replay["differences"] == [
        {"field": "breakeven_price", "stored": 0.96, "recomputed": stored["breakeven_price"]}
    ]


def test_a_failure_after_the_first_insert_stores_nothing(any_api, monkeypatch):
    monkeypatch.setattr("fvadesk.store.retries.remember", lambda *_: 1 / 0)
    response = any_api.post("/project/quote", json=example("incremental"), headers={"Idempotency-Key": "k"})
    assert "division" not in refused(response, 500, "internal_error")["detail"]
    assert ok(any_api.get("/quotes"))["items"] == []


@pytest.mark.parametrize("firm", ["demo-bank", "demo-states", "demo-merton"])
def test_any_stored_firm_can_borrow(shared_api, firm):
    found = ok(
        shared_api.post(
            "/loan/rate",
            json={"borrower": {"kind": "firm", "firm": firm}, "recovery": 0.4, "funding_rate": 0.05},
        )
    )
    stored = ok(shared_api.get(f"/firm/{firm}"))["valuation"].get("default_probability")
    point = ok(shared_api.get("/curves/demo-bank/points?date=2027-12-18"))["points"][0]
    assert found["default_probability"] == pytest.approx(stored or 1 - point["survival_probability"])
