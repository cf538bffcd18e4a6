"""New curves, a refreshed firm, and why a price moved."""

import pytest

from fvadesk.desk.examples import example
from tests.support.days import NEXT_DAY, post_curves, quote, roll, stale
from tests.support.server import wait_for
from tests.support.service import ok, refused

CAUSES = ["time", "rates", "exchange_rates", "firm_spread", "client_spread", "models", "set_trades", "set_terms", "trade"]  # fmt: skip
FORWARD = {"kind": "fx_forward", "buy": {"currency": "EUR", "amount": 1e7}, "sell": {"currency": "USD", "amount": 1.12e7}, "date": "2028-06-15"}  # fmt: skip


def explained(api, first, second=None):
    found = ok(api.post(f"/quotes/{first['id']}/explain", json={"to": second["id"]} if second else None))
    assert sum(step["change"] for step in found["steps"]) == pytest.approx(found["change"], abs=1e-6)
    assert found["change"] == found["after"]["breakeven_price"] - first["breakeven_price"]
    assert not second or found["after"]["breakeven_price"] == second["breakeven_price"]
    return {step["cause"]: step["change"] for step in found["steps"]}


def test_a_quote_on_old_curves_warns_until_the_firm_is_refreshed_with_its_models(any_api):
    before, firm = quote(any_api, "swap"), ok(any_api.get("/firm/demo-bank"))
    assert not stale(before)
    curves = post_curves(any_api, "bank", rates=0.001)
    old = quote(any_api, "swap")
    assert old["breakeven_price"] == before["breakeven_price"]
    assert "`demo-bank` version 1" in stale(old)[0]
    assert stale(ok(any_api.post("/runs", json=example("run"))))
    assert stale(
        ok(any_api.post("/netting-sets/demo-client/allocation", json=example("allocation")))["total"]
    )
    response = any_api.post("/firm/demo-bank/refresh")
    assert (response.status_code, ok(response)["model"]) == (201, firm["model"] | {"curves": curves["id"]})
    new = quote(any_api, "swap")
    assert not stale(new)
    assert new["risk_free_value"] > before["risk_free_value"] + 100_000
    assert "name the firm" in stale(quote(any_api, "swap", firm=firm["id"]))[0]
    assert ok(any_api.post(f"/quotes/{before['id']}/replay"))["identical"]


def test_a_foreign_curve_makes_a_firm_stale_too_and_a_new_day_asks_for_spots(api):
    post_curves(api, "eur", NEXT_DAY)
    assert "demo-eur" in stale(quote(api, "swap"))[0]
    refused(api.post("/firm/demo-bank/refresh"), 422, "invalid_request", "model.currencies.EUR.curves")
    assert "EURUSD, GBPUSD" in stale(roll(api)["valuation"])[0]
    model = ok(api.post("/firm/demo-bank/refresh", json={"spots": {"USDEUR": 0.8}}))["model"]
    assert [given["fx"]["spot"] for given in model["currencies"].values()] == [1.25, 1.3]
    refused(
        api.post("/firm/demo-bank/refresh", json={"spots": {"USDJPY": 150}}),
        422,
        "invalid_request",
        "spots.USDJPY",
    )
    refused(api.post("/firm/demo-merton/refresh"), 422, "invalid_request", "ref")


def test_after_new_curves_the_sets_in_use_are_warmed_and_price_as_when_cold(api, sqlite_url):
    # The last that a quote keeps is the set's exposure after a shorter trade's end.
    short = example("incremental")["project"] | {"end": "2Y"}
    quote(api, project=short)
    roll(api)
    cache = api.app.state.desk.cache
    wait_for(lambda: sum(key[0] == "set exposure" for key in list(cache._kept)) == 2)
