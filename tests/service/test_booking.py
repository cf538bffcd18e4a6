"""A netting set's life: its terms, guarded bookings, unwinds, and what the blotter shows of them."""

import csv
import io

import pytest

from fvadesk.desk.examples import example
from tests.support.days import post_curves, quote, roll, stale, whole_set
from tests.support.market import csa, swap
from tests.support.service import ok, refused

SET = "/netting-sets/demo-client"


def book(api, made, **body):
    return api.post(f"/quotes/{made['id']}/book", json=body)


def test_changing_terms_keeps_the_trades_and_the_terms_left_out(any_api):
    first = ok(any_api.get(SET))
    ok(any_api.post(f"{SET}/terms", json={"csa": csa(1e5, 1e5), "exposure_limit": 1e4}))
    second = ok(any_api.post(f"{SET}/terms", json={"counterparty": {"risk_weight": 0.5}}))
    assert (second["trades"], second["csa"]["firm_threshold"]) == (first["trades"], 1e5)
    assert second["counterparty"] == first["counterparty"] | {"risk_weight": 0.5}
    assert any(warning.startswith("exposure_limit:") for warning in quote(any_api)["warnings"])
    assert ok(any_api.post(f"{SET}/terms", json={"csa": None}))["csa"] is None
    refused(any_api.post(f"{SET}/terms", json={}), 422, "invalid_request")
    refused(
        any_api.post("/netting-sets/demo-corporate/terms", json={"csa": csa()}),
        422,
        "invalid_request",
        "csa.currency",
    )


def test_a_version_that_drops_trades_says_which(api):
    stored = example("data/netting-set")
    assert "warnings" not in ok(api.post("/netting-sets", json=stored))
    (warning,) = ok(api.post("/netting-sets", json=stored | {"trades": stored["trades"][1:]}))["warnings"]
    assert "drops 1 of the 2 trades of version 2: `T1`" in warning
    unnamed = stored | {"name": "unnamed", "trades": [swap(), swap()]}
    assert all("warnings" not in ok(api.post("/netting-sets", json=unnamed)) for _ in range(2))
    assert (
        "drops 1 of the 2"
        in ok(api.post("/netting-sets", json=unnamed | {"trades": [swap()]}))["warnings"][0]
    )


@pytest.mark.parametrize(
    "project",
    [{"trades": ["T1"]}, {"trades": ["T1", "T2"], "share": 0.3}, {"trades": ["T2"], "add": [swap(end="4Y")]}],
    ids=["whole", "partial", "restructuring"],
)
def test_an_unwind_is_worth_what_booking_it_changes(api, project):
    ok(api.post(f"{SET}/terms", json={"csa": csa(1e5, 2e5)}))
    before, made = whole_set(api), quote(api, "unwind", project={"kind": "unwind", **project})
    ok(book(api, made))
    after = whole_set(api)
    assert made["risk_free_value"] == pytest.approx(
        after["risk_free_value"] - before["risk_free_value"], abs=1e-5
    )
    # The three valuations share their paths, but split the cells at other payment dates.
    tolerance = 0.2 * before["standard_error"]["breakeven_price"]
    assert made["breakeven_price"] == pytest.approx(
        after["breakeven_price"] - before["breakeven_price"], abs=tolerance
    )
    refused(book(api, made), 409, "conflict", "id")
    assert ok(api.post(f"/quotes/{made['id']}/replay"))["identical"]


def test_an_unwind_names_what_is_wrong_and_books_only_the_trades_that_it_priced(api):
    def unwind(*ids, **more):
        return api.post(
            "/fva", json=example("unwind") | {"project": {"kind": "unwind", "trades": ids}} | more
        )

    refused(unwind("T1", "T9"), 404, "not_found", "project.trades[1]")
    assert "twice" in refused(unwind("T1", "T1"), 404, "not_found")["detail"]
    refused(unwind("T1", netting_set=None), 422, "invalid_request", "netting_set")
    refused(unwind("T1", solve_for="fixed_rate"), 422, "invalid_request", "solve_for")
    first, second = quote(api, "unwind"), quote(api, "unwind")
    ok(book(api, first))
    assert "`T1` has changed" in refused(book(api, second), 409, "conflict")["detail"]


def test_matured_trades_are_no_obstacle(api):
    matured = swap(id="old", start="2020-01-15", end="2021-01-15")
    before = quote(api)
    ok(api.post(f"{SET}/trades", json={"add": [matured]}))
    assert quote(api)["breakeven_price"] == pytest.approx(before["breakeven_price"], abs=1e-6)
    made = quote(api, "unwind", project={"kind": "unwind", "trades": ["old"]})
    assert made["breakeven_price"] == 0
    assert [trade["id"] for trade in ok(book(api, made))["trades"]] == ["T1", "T2"]


def test_a_booking_fails_on_its_guards_and_warns_without_them(any_api):
    first, second, third = (quote(any_api) for _ in range(3))
    refused(book(any_api, first, max_age_seconds=1e-6), 409, "conflict", "max_age_seconds")
    refused(book(any_api, first, max_age=60), 422, "invalid_request", "max_age")
    assert not stale(ok(book(any_api, first, max_age_seconds=600, if_set_unchanged=True, trade_id="D-1")))
    refused(book(any_api, first, trade_id="D-2"), 409, "conflict", "id")
    refused(book(any_api, second, if_set_unchanged=True), 409, "conflict", "if_set_unchanged")
    refused(book(any_api, second, trade_id="D-1"), 409, "conflict", "trade_id")
    assert "version 1" in stale(ok(book(any_api, second)))[0]
    post_curves(any_api, "bank", rates=0.001)
    refused(book(any_api, third, max_age_seconds=600), 409, "conflict", "max_age_seconds")
    assert len(ok(any_api.get(SET))["trades"]) == 4


def test_a_minimal_answer_is_the_sets_summary(api):
    response = api.post(f"/quotes/{quote(api)['id']}/book", headers={"Prefer": "wait=5, return=minimal"})
    assert response.headers["preference-applied"] == "return=minimal"
    assert ok(response) == ok(api.get("/netting-sets?name=demo-client"))["items"][0]
    assert ok(response) == ok(api.get(SET, headers={"Prefer": "return=minimal"}))


def test_a_set_built_by_bookings_prices_as_one_posted_whole_warm_or_cold(api):
    cap = {"kind": "cap", "index": "SOFR", "position": "sold", "notional": 2e7, "strike": 0.04, "end": "3Y"}
    for project in (
        swap(end="6Y"),
        cap,
        example("data/corporate-set")["trades"][1] | {"id": None},
        cap | {"strike": 0.03},
    ):
        built = ok(book(api, quote(api, project=project, solve_for=None)))
    ok(
        api.post(
            "/netting-sets", json=example("data/netting-set") | {"name": "whole", "trades": built["trades"]}
        )
    )
    warm, whole = (
        quote(api, netting_set=name, project=swap(), solve_for=None) for name in ("demo-client", "whole")
    )
    assert warm["xva"] == pytest.approx(whole["xva"], rel=1e-9)


def test_the_sets_own_exposure_stands_beside_the_trades_change(api):
    made = quote(api, project=swap(), solve_for=None)
    own = made["netting_set_exposure"]
    with_trade, without = own["with_trade"]["points"], own["without_trade"]["points"]
    for change, one, other in zip(made["exposure"], with_trade, without, strict=False):
        assert (change["epe"], change["pfe"]) == pytest.approx(
            (one["epe"] - other["epe"], one["pfe"] - other["pfe"]), abs=1e-6
        )
        assert min(one["pfe"], other["pfe"]) >= 0
    assert own["with_trade"]["peak_pfe"] == max(point["pfe"] for point in with_trade)
    alone = max(point["pfe"] for point in whole_set(api)["exposure"])
    assert own["without_trade"]["peak_pfe"] == pytest.approx(alone, rel=0.02)


def test_the_blotter_shows_the_trade_and_its_booking_and_finds_it(any_api):
    forward = example("data/corporate-set")["trades"][1]
    solved, other = quote(any_api, reference="Ünal 50%"), quote(any_api, "swap", project=forward)
    ok(book(any_api, solved, dealt_price=-500, trade_id="DESK-7"))
    roll(any_api)
    unwind = quote(any_api, "unwind")
    rows = {row["id"]: row for row in ok(any_api.get("/quotes"))["items"]}
    names = [
        "direction",
        "notional",
        "notional_currency",
        "start",
        "end",
        "rate",
        "as_of",
        "booked",
        "trade_id",
        "dealt_price",
    ]
    assert [[rows[made["id"]][name] for name in names] for made in (solved, other, unwind)] == [
        ["payer", 25e6, "USD", "2026-12-22", "2036-12-22", solved["solution"]["value"], "2026-12-18", True, "DESK-7", -500],
        ["buy GBP", 5e6, "GBP", None, "2028-06-15", 1.296, "2026-12-18", False, "F1", None],
        ["unwind receiver", 1e7, "USD", "2026-12-22", "2033-12-22", 0.037, "2026-12-21", False, "T1", None],
    ]  # fmt: skip
    for query, expected in (
        ({"search": "üNAL 5"}, [solved]),
        ({"search": "%"}, [solved]),
        ({"search": "desk-7"}, [solved]),
        ({"search": "O-CLI"}, [unwind, other, solved]),
        ({"booked": True}, [solved]),
        ({"booked": False, "as_of": "2026-12-18"}, [other]),
        ({"currency": "GBP"}, [other]),
    ):
        assert [row["id"] for row in ok(any_api.get("/quotes", params=query))["items"]] == [
            m["id"] for m in expected
        ]
    (exported,) = csv.DictReader(io.StringIO(any_api.get("/quotes/export?booked=true").text.lstrip("\ufeff")))
    assert (exported["direction"], exported["end"], exported["booked"]) == ("payer", "2036-12-22", "True")
