"""FpML through `POST /netting-sets/{ref}/trades/import`."""

import pytest

from fvadesk.desk.examples import example
from tests.support import fpml as f
from tests.support.service import ok, refused

DOLLARS = {"how": ("MODFOLLOWING", ("USNY",)), "size": f.notional(currency="USD")}
SOFR = f.overnight(name="USD-SOFR")


def new_set(api, name):
    ok(api.post("/netting-sets", json=example("data/netting-set") | {"name": name, "trades": []}))


def send(api, name, data, party="bank"):
    return api.post(
        f"/netting-sets/{name}/trades/import", params={"party": party} if party else {}, content=data
    )


def test_every_product_is_stored_from_one_document(shared_api):
    new_set(shared_api, "all")
    stored = ok(send(shared_api, "all", f.document(*f.PRODUCTS.values())))
    assert [trade["id"] for trade in stored["trades"]] == [f"B{i + 1}" for i in range(len(f.PRODUCTS))]


@pytest.mark.parametrize("name", f.PRODUCTS)
def test_the_two_parties_payments_mirror(name):
    ours = f.value(f.PRODUCTS[name])
    assert ours == pytest.approx(-f.value(f.PRODUCTS[name], "client"), abs=1e-6)
    assert ours or name == "cap"


def test_the_two_parties_options_mirror(shared_api):
    strikes = f.tag("capRateSchedule", f.stepped(0.04))
    cap = f.tag(
        "capFloor",
        f.stream(
            "client",
            SOFR.replace("</floatingRateC", strikes + "</floatingRateC"),
            name="capFloorStream",
            **DOLLARS,
        ),
    )
    cancellable = f.swap(
        f.tag("cancelableProvision", f.buys("client"), f.european("2029-03-13")), rate=SOFR, **DOLLARS
    )
    swaption = f.swaption(underlying=f.swap(rate=SOFR, **DOLLARS)).replace("EUR", "USD")
    for product in (cap, cancellable, swaption):
        values = []
        for party in f.OTHER:
            (trade,) = f.read(product, party).trades
            body = {
                "firm": "demo-bank",
                "project": trade,
                "counterparty": example("data/netting-set")["counterparty"],
            }
            values.append(ok(shared_api.post("/fva", json=body))["risk_free_value"])
        assert abs(values[0]) > 1000
        assert values[0] == pytest.approx(-values[1])


def test_each_refused_trade_is_named_and_none_is_stored(shared_api):
    new_set(shared_api, "none")
    data = f.document(f.swap(), f.swap(roll="FRN"), f.fx_option(f.tag("features", barrier="")))
    field = "trade[2]/swap/swapStream[1]/calculationPeriodDates/calculationPeriodFrequency/rollConvention"
    problem = refused(send(shared_api, "none", data), 422, "invalid_request", field)
    assert "trade `B3`" in str(problem)
    assert ok(shared_api.get("/netting-sets/none"))["trades"] == []


def test_a_refusal_of_the_stored_terms_points_at_the_document(shared_api):
    new_set(shared_api, "twice")
    ok(send(shared_api, "twice", f.document(f.fra())))
    problem = refused(send(shared_api, "twice", f.document(f.swap())), 409, "conflict", "trade/swap")
    assert "trade `B1`" in problem["detail"]


@pytest.mark.parametrize("party", [None, "stranger"])
def test_without_the_firm_the_parties_are_listed(shared_api, party):
    problem = refused(
        send(shared_api, "demo-client", f.document(f.fra()), party), 422, "invalid_request", "party"
    )
    assert "`bank` (`BANK-CODE`), `client` (`CLIENT-CODE`)" in problem["detail"]


def test_a_sheet_takes_no_party(shared_api):
    refused(send(shared_api, "demo-client", b"id,kind\n"), 422, "invalid_request", "party")


def test_an_index_that_was_refused_works_once_it_is_defined(api):
    new_set(api, "old")
    data = f.document(f.swap(rate=f.floating(name="EUR-LIBOR-BBA")))
    assert "`EUR-LIBOR-BBA 6M`" in refused(send(api, "old", data), 422, "invalid_request")["detail"]
    index = {"name": "EURLIBOR6M", "currency": "EUR", "tenor": "6M", "calendars": ["EUTA"], "spot_lag": 2}
    index |= {"day_count": "ACT/360", "fixed_day_count": "30/360", "aliases": ["EUR-LIBOR-BBA 6M"]}
    ok(api.post("/indices", json=index))
    assert ok(send(api, "old", data))["trades"][0]["index"] == "EURLIBOR6M"
