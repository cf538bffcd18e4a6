"""A morning's files are stored whole or not at all."""

import base64

import pytest

from tests.support.server import ROOT
from tests.support.service import ok, refused

DAY = ROOT / "examples/day"
MORNING = "/firm/bank/morning"
MODEL = {"mean_reversion": 0.05, "volatility": 0.012}


def file(name, day="monday", **more):
    return {"name": name, "text": (DAY / day / name).read_text("utf-8")} | more


def monday(**changes):
    return {
        "as_of": "2026-12-21",
        "curves": [file("usd.csv"), file("eur.csv", currency="EUR")],
        "clients": [file("clients.csv")],
        "fixings": [file("sofr.csv", index="SOFR")],
        "fx": [file("fx.csv")],
    } | changes


def without(sheet, start):
    return sheet | {"text": "\n".join(x for x in sheet["text"].splitlines() if not x.startswith(start))}


def friday(api):
    for name, currency in (("usd", "USD"), ("eur", "EUR")):
        query = f"name={name}&as_of=2026-12-18&currency={currency}&recovery=0.3"
        ok(api.post(f"/curves/import?{query}", content=file(f"{name}.csv", "friday")["text"]))
    ok(api.post("/curves/usd/credit/import", content=file("clients.csv", "friday")["text"]))
    euro = {"curves": "eur", "rates_model": MODEL, "fx": {"pair": "EURUSD", "spot": 1.1, "volatility": 0.09}}
    model = {"kind": "market", "curves": "usd", "rates_model": MODEL, "currencies": {"EUR": euro}}
    ok(api.post("/firm", json={"name": "bank", "model": model}))
    client = {"name": "airline", "credit": {"kind": "stored", "curves": "airline"}}
    ok(api.post("/netting-sets", json={"name": "airline", "counterparty": client}))
    return api


@pytest.fixture(scope="module")
def unchanged(shared_api):
    return friday(shared_api)


def everything(api):
    return [ok(api.get(path)) for path in ("/curves", "/firm", "/funding-sets", "/fixings/SOFR")]


def test_a_morning_stores_what_the_single_imports_would_and_keeps_the_models(any_api):
    api, headers = friday(any_api), {"Idempotency-Key": "k"}
    report = ok(api.post(MORNING, json=monday(), headers=headers))
    stored = everything(api)
    assert ok(api.post(MORNING, json=monday(), headers=headers)) == report
    assert everything(api) == stored

    query = "name=single&as_of=2026-12-21&currency=USD&recovery=0.3"
    single = ok(api.post(f"/curves/import?{query}", content=file("usd.csv")["text"]))
    own, model = ok(api.get("/curves/usd")), ok(api.get("/firm/bank"))["model"]
    assert own["pillars"] == single["pillars"]
    assert (model["curves"], model["rates_model"]) == (own["id"], MODEL)
    assert model["currencies"]["EUR"]["curves"] == ok(api.get("/curves/eur"))["id"]
    assert model["currencies"]["EUR"]["fx"]["spot"] == 1.096
    members = {each["netting_set"]: each for each in ok(api.get("/funding-sets/demo-treasury"))["members"]}
    assert members["airline"]["counterparty_curves_id"] == ok(api.get("/curves/airline"))["id"]
    assert [(move["name"], move["part"]) for move in report["moves"]] == [
        ("usd", "rate"),
        ("airline", "credit_spread"),
    ]
    assert [each["netting_set"] for each in report["old_clients"]] == ["demo-client", "demo-corporate"]
    assert not [warning for warning in report["warnings"] if warning.startswith("stale:")]
    # Friday's EURIBOR fixing was a quote of Friday's curves, and a running coupon needs it.
    past = ok(api.get("/curves/eur"))["projections"]["EURIBOR6M"]["fixings"]
    assert past == [{"date": "2026-12-18", "rate": 0.0218}]


def test_a_check_gives_the_report_and_stores_nothing(api):
    before = everything(friday(api))
    report = ok(api.post(MORNING + "/check", json=monday()))
    assert everything(api) == before
    assert ok(api.post(MORNING, json=monday())) == report | {"stored": True} != report


def test_every_files_fault_is_reported_and_nothing_is_stored(unchanged):
    def spoilt(name, old, new, **more):
        return file(name, **more) | {"text": file(name)["text"].replace(old, new)}

    before = everything(unchanged)
    request = monday(
        curves=[spoilt("usd.csv", "5Y,68bp", "5Y,1bp"), spoilt("eur.csv", "2.02%", "abc", currency="EUR")],
        clients=[spoilt("clients.csv", "240", "2")],
        fixings=[file("sofr.csv", index="ESTR")],
        fx=[spoilt("fx.csv", "EURUSD,spot", "USDEUR,spot")],
        spots={"USDJPY": 150.0},
    )
    fields = [
        fault["field"]
        for fault in refused(unchanged.post(MORNING, json=request), 422, "invalid_request")["errors"]
    ]
    assert {field.partition(",")[0] for field in fields} == {
        "usd.csv",
        "eur.csv",
        "clients.csv",
        "sofr.csv",
        "fx.csv",
        "spots.USDJPY",
    }
    assert {"usd.csv, row 16, column C (quote)", "eur.csv, row 3, column D (quote)"} <= set(fields)
    assert everything(unchanged) == before


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"as_of": "2026-12-17"}, "as_of: is before 2026-12-18"),
        ({"curves": [file("usd.csv")]}, "eur: has no quotes as of 2026-12-21"),
        (
            {"curves": [file("usd.csv"), without(file("eur.csv", currency="EUR"), ("Swap", "Fix"))]},
            "eur: has no quotes for EURIBOR6M",
        ),
        (
            {"curves": [*monday()["curves"], file("usd.csv") | {"name": "b"}]},
            "b: holds `risk_free`, as usd.csv does",
        ),
        ({"clients": [file("clients.csv", currency="JPY")]}, "clients.csv, currency: is not one of"),
        ({"clients": [file("clients.csv")] * 2}, "is in another file too"),
        ({"clients": [{"name": "c", "text": "name,5Y,recovery\neur,90,40%"}]}, "the firm's own curve sets"),
        ({"fx": [{"name": "f", "base64": "not it"}]}, "f: is not base64"),
        ({"fx": [{"name": "f", "text": ""}]}, "f: "),
        (
            {
                "fx": [
                    {
                        "name": "f",
                        "text": "pair,type,tenor,quote\nEURUSD,volatility,1Y,20%\nEURUSD,volatility,2Y,2%",
                    }
                ]
            },
            "f, row 3",
        ),
    ],
)
def test_a_morning_that_does_not_fit_the_firm_is_refused(unchanged, changes, said):
    assert said in refused(unchanged.post(MORNING, json=monday(**changes)), 422, "invalid_request")["detail"]


def test_what_a_new_day_keeps_of_the_last_is_called_stale(api):
    old = ok(friday(api).get("/curves/usd"))
    rates = without(file("usd.csv"), ("CDS", "Bond"))["text"].encode()
    curves = [
        {"name": "usd.csv", "base64": base64.b64encode(rates).decode()},
        file("eur.csv", "friday", currency="EUR"),
    ]
    report = ok(api.post(MORNING, json=monday(curves=curves, fx=[], clients=[])))
    stale = [warning for warning in report["warnings"] if warning.startswith("stale:")]
    for words, warning in zip(
        ("credit of `usd`", "liquidity of `usd`", "eur.csv has the same", "EURUSD"), stale, strict=True
    ):
        assert words in warning
    assert ok(api.get("/curves/usd"))["pillars"]["liquidity_spread"] == old["pillars"]["liquidity_spread"]
    assert report["old_clients"][0] == {"netting_set": "airline", "curves": "airline", "as_of": "2026-12-18"}

    late = ok(api.post(MORNING, json={"as_of": "2026-12-21", "clients": [file("clients.csv")]}))
    assert (late["curves"], len(late["clients"]), len(late["old_clients"])) == ([], 2, 2)


def test_fixings_from_after_the_morning_are_pointed_out(unchanged):
    request = {
        "as_of": "2026-12-18",
        "fixings": [{"name": "f", "index": "SOFR", "text": "date,SOFR\n2026-12-21,4%"}],
    }
    assert (
        "f: has fixings up to 2026-12-21, after `as_of`"
        in ok(unchanged.post(MORNING + "/check", json=request))["warnings"]
    )


def test_a_client_keeps_its_recovery_rate_and_a_new_one_needs_its_own(api):
    sheet = {"name": "cds", "text": "name,5Y\nairline,210bp\nutility,90bp"}
    ok(friday(api).post(MORNING, json={"as_of": "2026-12-18", "clients": [sheet]}))
    assert [ok(api.get(f"/curves/{name}"))["credit"]["recovery"] for name in ("airline", "utility")] == [
        0.35,
        0.4,
    ]
    request = {"as_of": "2026-12-18", "clients": [sheet | {"text": sheet["text"] + "\nnew,90bp"}]}
    assert "cds, row 4" in refused(api.post(MORNING, json=request), 422, "invalid_request")["field"]
