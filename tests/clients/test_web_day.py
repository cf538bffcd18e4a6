"""Two days of a desk in the page, from an empty service."""

import csv
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.support.browser import accepted, charts, enter, error_beside, photograph, press, rows, tile, visit
from tests.support.server import ROOT, Server
from tests.support.service import ok

FRIDAY, MONDAY = (ROOT / "examples/day" / name for name in ("friday", "monday"))
SHEET = "Drop a sheet here, or choose one (CSV or XLSX)"


def go(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    view = page.get_by_role("region", name=name)
    expect(view).to_be_visible()
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    return view


def import_file(page, path, fields):
    form = go(page, "Market data").get_by_role("form", name="Import one file")
    enter(form, fields | {SHEET: path})
    accepted(form, "Import")


def store_morning(page, folder, as_of):
    view = go(page, "Market data")
    form = view.get_by_role("form", name="Morning")
    enter(form, {"Drop the morning's files here, or choose them": sorted(folder.iterdir()), "As of": as_of})
    accepted(form, "Store and refresh the firm")
    expect(view).to_contain_text(f"Stored the market of {as_of}")
    return view


def load_the_bank(page):
    for name, currency in (("usd", "USD"), ("eur", "EUR")):
        fields = {"Curve set's name": name, "As of": "2026-12-18", "Currency": currency}
        import_file(page, FRIDAY / f"{name}.csv", fields)
    view = go(page, "Firm")
    enter(
        view,
        {"Firm's name": "bank", "Its curves": "usd", "Mean reversion, %": "5", "Rate volatility, %": "0.9"},
    )
    enter(view, {"Add a currency": "EUR", "EUR spot": "1.10"})
    accepted(view, "Save the firm")
    import_file(page, FRIDAY / "clients.csv", {"It holds": "Clients' CDS"})
    import_file(page, FRIDAY / "fx.csv", {"It holds": "FX spots, points, basis and volatilities"})


def set_up_the_client(page):
    view = go(page, "Clients")
    expect(view.get_by_label("Client's curves").locator("option")).to_have_text(["airline", "utility"])
    enter(view, {"Netting set's name": "airline", "Limit on peak PFE": "1m"})
    accepted(view, "Save the terms")
    enter(view, {"A trade sheet or FpML": FRIDAY / "trades.csv"})
    accepted(view, "Import")
    enter(
        view,
        {"Collateral": "a CSA", "Client's threshold": "2m", "Firm's threshold": "", "CSA currency": "USD"},
    )
    accepted(view, "Save the terms")
    assert rows(view, "Trades")[0][1:] == [
        "A1", "swap", "receive fixed", "SOFR", "2026-12-15", "7Y", "USD 40,000,000", "3.7000%",
    ]  # fmt: skip


def quote(page, server, fields):
    view = go(page, "Ticket")
    enter(view, fields)
    accepted(view, "Price and store")
    stored = ok(server.http.get(f"/quotes/{ok(server.http.get('/quotes'))['items'][0]['id']}"))
    expect(view).to_contain_text(f"Stored as {stored['id']}")
    expect(tile(view, "Breakeven price")).to_have_text(f"{stored['breakeven_price']:z,.0f}")
    return view, stored


def test_two_days_of_a_desk(page, sqlite_url):
    with Server(sqlite_url, examples=False) as server:
        view = visit(page, server, "ticket")
        press(view, "Price")
        expect(view.get_by_role("alert")).to_contain_text("There is no firm yet")
        load_the_bank(page)
        assert ok(server.http.get("/curves/airline"))["credit"]["recovery"] == 0.35
        set_up_the_client(page)
        photograph(page, "client")

        view = go(page, "Ticket")
        press(view, "Price")
        assert error_beside(view.get_by_label("Client", exact=True)).startswith(
            "Trade A1: the trade has started"
        )
        import_file(page, FRIDAY / "sofr.csv", {"It holds": "Fixings", "Index or pair": "SOFR"})
        view, first = quote(page, server, {"Reference": "rfq-1"})
        assert first["request"]["project"]["fixed_rate"] == 0.038
        peak = first["netting_set_exposure"]["with_trade"]["peak_pfe"]
        expect(view.locator(".alarming strong")).to_have_text(f"{peak:,.0f}")
        expect(view.locator(".warning").last).to_contain_text("above the limit of 1,000,000")
        photograph(page, "quote")
        enter(view, {"Trade id": "B1", "Dealt price": "-10k"})
        accepted(view, "Book")
        expect(view).to_contain_text("Booked into airline, which now holds 4 trades")
        _, second = quote(page, server, {"Reference": "rfq-2", "End": "5Y"})

        view = store_morning(page, MONDAY, "2026-12-21")
        assert [row[0] for row in rows(view, "Big moves")] == ["usd", "airline"]
        expect(page.locator("#as-of")).to_have_text("USD, as of 2026-12-21")
        photograph(page, "morning")
        model = ok(server.http.get("/firm/bank"))["model"]
        assert model["rates_model"] == {"mean_reversion": 0.05, "volatility": 0.009}
        assert model["currencies"]["EUR"]["fx"]["spot"] == 1.096
        _, third = quote(page, server, {"Reference": "rfq-3"})

        view = go(page, "Blotter")
        accepted(view, f"Open {second['id']}")
        dialog = page.get_by_role("dialog")
        dialog.get_by_label("From this quote to").select_option(third["id"])
        accepted(dialog, "Explain")
        causes = {cause: change for cause, change, *_ in rows(dialog, "Why the breakeven price moved")}
        assert {"Time", "Rates", "Client's spread"} < causes.keys()
        assert causes["Together"] == f"{third['breakeven_price'] - second['breakeven_price']:,.0f}"
        assert charts(dialog)[0][""][-2][1] == pytest.approx(third["breakeven_price"])
        photograph(page, "explain")
        press(dialog, "Book")
        expect(dialog.get_by_role("alert")).to_contain_text("curves have a newer version")
        press(dialog, "Close")

        view = go(page, "Clients")
        enter(view, {"Tick B1": True})
        press(view, "Unwind the ticked")
        view, _ = quote(page, server, {"Share unwound, %": "40", "Reference": "rfq-4"})
        accepted(view, "Book")
        trades = {trade["id"]: trade for trade in ok(server.http.get("/netting-sets/airline"))["trades"]}
        assert trades["B1"]["notional"] == 15e6

        view = go(page, "Blotter")
        photograph(page, "blotter")
        enter(view, {"Search": "AIRL", "Booked": "booked"})
        accepted(view, "Filter")
        assert [row[4:6] + row[9:11] for row in rows(view, "Stored quotes")] == [
            ["rfq-4", "unwind payer", "USD 10,000,000", "3.8000%"],
            ["rfq-1", "swap, payer", "USD 25,000,000", "3.8000%"],
        ]
        with page.expect_download() as download:
            press(view, "Export CSV")
        _, booked = csv.DictReader(Path(download.value.path()).read_text("utf-8-sig").splitlines())
        assert (booked["trade_id"], float(booked["dealt_price"])) == ("B1", -10_000)
