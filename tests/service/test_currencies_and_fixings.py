"""Fixings, exercises and several currencies, through the routes that store and quote."""

import pytest

from fvadesk.desk.examples import example
from tests.support.days import post_curves, quote, roll, whole_set
from tests.support.market import swap
from tests.support.server import wait_for
from tests.support.service import ok, refused

FORWARD = example("data/corporate-set")["trades"][1] | {"id": None}


def test_a_corrected_fixing_moves_new_quotes_and_no_stored_one(any_api):
    def store(rate):
        fixings = [{"date": f"2026-12-{day}", "rate": rate} for day in (15, 16, 17)]
        return ok(any_api.post("/fixings", json={"index": "SOFR", "fixings": fixings}))["id"]

    seasoned = swap(start="2026-12-15", end="2027-12-15")
    refused(any_api.post("/fva", json=example("swap") | {"project": seasoned}), 422, "invalid_request")
    version, first = store(0.039), quote(any_api, "swap", project=seasoned)
    store(0.049)
    second = quote(any_api, "swap", project=seasoned)
    assert first["pinned"]["fixings"] == {"SOFR": version}
    # One point more for three days, compounded and discounted over the same year.
    assert second["risk_free_value"] - first["risk_free_value"] == pytest.approx(
        1e7 * 0.01 * 3 / 360, rel=2e-3
    )
    assert ok(any_api.post(f"/quotes/{first['id']}/replay"))["identical"]
    steps = ok(any_api.post(f"/quotes/{first['id']}/explain"))["steps"]
    assert [step["cause"] for step in steps if step["change"]] == ["rates"]


def test_an_unrecorded_exercise_is_named_and_a_recorded_one_is_the_swap_or_nothing(api):
    underlying = swap(start="2027-01-15", end="2030-01-15", fixed_rate=0.02)
    option = {
        "id": "O9",
        "kind": "swaption",
        "position": "bought",
        "expiry": "2026-12-21",
        "swap": underlying,
    }
    for name, trade in (("option", option), ("swap", underlying)):
        ok(api.post("/netting-sets", json=example("data/netting-set") | {"name": name, "trades": [trade]}))
    roll(api, "2026-12-22")
    assert any("`O9`" in warning for warning in whole_set(api, "option")["warnings"])
    for exercised in (True, False):
        ok(api.post("/netting-sets/option/exercise", json={"trade": "O9", "exercised": exercised}))
        found = whole_set(api, "option")
        assert found["breakeven_price"] == pytest.approx(
            whole_set(api, "swap")["breakeven_price"] * exercised
        )
        assert not any("`O9`" in warning for warning in found["warnings"])


def test_a_solved_forward_is_booked_at_its_rate_and_allocated_with_the_other_currencies(api):
    unpriced = FORWARD | {"sell": {"currency": "USD"}, "date": "2Y"}
    before = whole_set(api, "demo-corporate")
    made = quote(api, netting_set="demo-corporate", project=unpriced, solve_for="forward_rate")
    booked = ok(api.post(f"/quotes/{made['id']}/book"))["trades"][-1]
    assert booked["sell"]["amount"] == pytest.approx(5e6 * made["solution"]["value"])
    body = {"firm": "demo-bank", "simulation": {"paths": 256}}
    allocation = ok(api.post("/netting-sets/demo-corporate/allocation", json=body))
    total = allocation["total"]
    assert total["risk_free_value"] == pytest.approx(before["risk_free_value"] + made["risk_free_value"])
    assert sum(trade["breakeven_price"] for trade in allocation["trades"]) == pytest.approx(
        total["breakeven_price"]
    )


def test_a_runs_exchange_rate_scenario_is_a_refresh_with_that_spot(api):
    scenario = {"name": "sterling falls", "fx_shifts": {"GBPUSD": -0.1}}
    body = {"firm": "demo-bank", "simulation": {"paths": 256}, "scenarios": [scenario]}
    run = f"/runs/{ok(api.post('/runs', json=body))['id']}"
    wait_for(lambda: ok(api.get(run))["status"] == "finished")
    results = {result["netting_set"]: result for result in ok(api.get(f"{run}/results"))["items"]}
    ok(api.post("/firm/demo-bank/refresh", json={"spots": {"GBPUSD": 1.17}}))
    for name, result in results.items():
        assert result["scenarios"][0]["breakeven_price"] == pytest.approx(
            whole_set(api, name)["breakeven_price"]
        )


def test_a_currency_that_the_firm_lacks_and_curves_of_another_day_are_refused(api):
    in_yen = FORWARD | {"buy": {"currency": "JPY", "amount": 1e9}}
    refused(
        api.post("/fva", json=example("swap") | {"project": in_yen}),
        422,
        "invalid_request",
        "project.buy.currency",
    )
    post_curves(api, "gbp", "2026-12-21")
    refused(
        api.post("/firm", json=example("data/bank-firm")),
        422,
        "invalid_request",
        "model.currencies.GBP.curves",
    )
