"""The ticket in Chromium: each product, and what a quote can ask for."""

import pytest
from playwright.sync_api import expect

from fvadesk.desk.examples import example
from tests.support.browser import accepted, charts, enter, error_beside, photograph, press, rows, tile, visit
from tests.support.service import ok

FEW_PATHS = {"Paths": "64"}
SOFR = {"index": "SOFR", "notional": 25e6}
SWAP = {"kind": "swap", "direction": "payer", "fixed_rate": 0.038, "end": "10Y"} | SOFR


def euros(amount=1e7):
    return {"currency": "EUR", "amount": amount}


def dollars(amount=None):
    return {"currency": "USD"} | ({"amount": amount} if amount else {})


# What is typed, the trade that it means, and what is solved for.
PRODUCTS = [
    (
        {
            "Product": "Swap",
            "Side": "receive fixed",
            "Index": "EURIBOR6M",
            "Fixed rate, %": "2.5",
            "Start": "1y",
        }
        | {"Fixed payments": "quarterly", "Notional from a date on": "2030-12-22 15m"},
        SWAP
        | {"direction": "receiver", "index": "EURIBOR6M", "fixed_rate": 0.025, "start": "1Y"}
        | {"fixed_leg": {"frequency": 4}, "notional_steps": [{"date": "2030-12-22", "notional": 15e6}]},
        None,
    ),
    (
        {"Product": "FRA"},
        {"kind": "fra", "direction": "payer", "index": "EURIBOR6M", "notional": 25e6, "start": "3M"},
        "fixed_rate",
    ),
    (
        {"Product": "Basis swap", "Receive index": "EURIBOR3M", "Pay index": "EURIBOR6M"},
        {"kind": "basis_swap", "notional": 25e6, "end": "5Y"}
        | {"receive": {"index": "EURIBOR3M"}, "pay": {"index": "EURIBOR6M"}},
        "receive.floating_spread",
    ),
    ({"Product": "Cap"}, {"kind": "cap", "position": "bought", "strike": 0.04, "end": "5Y"} | SOFR, None),
    (
        {"Product": "Floor", "Position": "sold", "Strike, %": "3"},
        {"kind": "floor", "position": "sold", "strike": 0.03, "end": "5Y"} | SOFR,
        None,
    ),
    (
        {"Product": "Swaption", "Settlement": "cash"},
        {
            "kind": "swaption",
            "position": "bought",
            "expiry": "1Y",
            "settlement": "cash",
            "swap": SWAP | {"end": "5Y"},
        },
        None,
    ),
    (
        {
            "Settlement": "physical",
            "Exercise": "Bermudan",
            "Exercise dates, one a line": "2027-12-20\n2028-12-20",
        },
        {"kind": "swaption", "position": "bought", "exercise_dates": ["2027-12-20", "2028-12-20"]}
        | {"swap": SWAP | {"end": "5Y"}},
        None,
    ),
    (
        {"Product": "Loan", "Interest": "floating", "Spread, bp": "175", "Index floor, %": "0"},
        {"kind": "loan", "end": "5Y", "floating_spread": 0.0175, "leg": {"index_floor": 0}} | SOFR,
        None,
    ),
    ({"Product": "Deposit"}, {"kind": "deposit", "end": "5Y"} | SOFR, "fixed_rate"),
    (
        {"Product": "Bond", "Fixed rate, %": "4.5", "Haircut, %": "5", "Repo spread, bp": "12"},
        {"kind": "bond", "end": "5Y", "fixed_rate": 0.045, "repo": {"haircut": 0.05, "spread": 0.0012}}
        | SOFR,
        None,
    ),
    (
        {"Product": "FX spot or forward", "Side": "sell"},
        {"kind": "fx_forward", "buy": dollars(), "sell": euros(), "date": "1Y"},
        "forward_rate",
    ),
    (
        {"Product": "FX swap", "Near rate": "1.1", "Far rate": "1.12"},
        {"kind": "fx_swap", "near": {"buy": euros(), "sell": dollars(11e6)}}
        | {"far": {"buy": dollars(11.2e6), "sell": euros(), "date": "1Y"}},
        None,
    ),
    (
        {"Product": "FX option", "Side": "put", "Strike": "1.08"},
        {"kind": "fx_option", "position": "bought", "buy": dollars(10.8e6), "sell": euros(), "expiry": "1Y"},
        None,
    ),
    (
        {"Product": "Cross-currency swap", "Notional resets": "pay leg"},
        {"kind": "cross_currency_swap", "end": "10Y", "receive": {"currency": "EUR", "notional": 1e7}}
        | {"pay": {"currency": "USD", "notional": 11e6, "index": "SOFR", "resets": True}},
        "receive.fixed_rate",
    ),
    (
        {"Product": "Cash flows", "Dates and amounts that the firm receives": "2029-12-20 -1.5m"},
        {"kind": "cash_flows", "currency": "USD", "flows": [{"date": "2029-12-20", "amount": -1.5e6}]},
        None,
    ),
    (
        {"Product": "Unwind or restructure", "Trade ids, one a line": "T1\nT2"},
        {"kind": "unwind", "trades": ["T1", "T2"]},
        None,
    ),
    (
        {"Trade ids, one a line": "T2", "In their place": "Swap", "Fixed rate, %": ""},
        {"kind": "unwind", "trades": ["T2"], "add": [SWAP | {"fixed_rate": None}]},
        "fixed_rate",
    ),
]


def latest_quote(live):
    return ok(live.http.get(f"/quotes/{ok(live.http.get('/quotes'))['items'][0]['id']}"))


def test_each_products_ticket_stores_the_trade_that_was_typed(page, live):
    view = visit(page, live, "ticket")
    enter(view, FEW_PATHS)
    request = {"firm": "demo-bank", "netting_set": "demo-client", "simulation": {"paths": 64}}
    for typed, project, solved in PRODUCTS:
        enter(view, typed)
        accepted(view, "Price and store")
        from_page = latest_quote(live)
        meant = ok(live.http.post("/project/quote", json=request | {"project": project, "solve_for": solved}))
        assert from_page["request"] == meant["request"]
        expect(tile(view, "Fair value")).to_have_text(f"{meant['fair_value']:z,.0f}")
        photograph(page, project["kind"])


def test_the_ticket_offers_every_kind_of_trade_and_index_and_only_clients(page, live):
    view = visit(page, live, "ticket")

    def offered(label):
        return view.get_by_label(label, exact=True).evaluate(
            "select => [...select.options].map(o => o.value)"
        )

    schemas = ok(live.http.get("/openapi.json"))["components"]["schemas"]
    kinds = schemas["Portfolio"]["properties"]["trades"]["items"]["discriminator"]["mapping"]
    assert set(offered("Product")) == {*kinds, "unwind"}
    assert sorted(offered("Index")) == sorted(
        index["name"] for index in ok(live.http.get("/indices"))["items"]
    )
    enter(view, {"Product": "FX option"})
    assert offered("Pair") == ["EURUSD", "GBPUSD", "EURGBP"]
    assert offered("Client") == ["set demo-client", "set demo-corporate", "curves demo-client", ""]


def test_the_ticket_shows_what_the_service_answers(page, live):
    view = visit(page, live, "ticket")
    enter(view, {"Client": "demo-client (trade alone)"})
    view.get_by_role("button", name="Price", exact=True).click()
    answer, solved = (
        ok(live.http.post("/fva", json=example("swap") | more)) for more in ({}, {"solve_for": "fixed_rate"})
    )
    expect(view.locator(".tile strong").first).to_have_text(f"{answer['breakeven_price']:,.0f}")
    expect(view.locator(".tile strong").nth(1)).to_have_text(f"{solved['solution']['value']:.4%}")
    expect(view.locator("tr").last.locator("td")).to_have_text(
        ["Breakeven price", *(f"{f['breakeven_price']:,.0f}" for f in answer["by_funding"].values())]
    )
    waterfall, exposure = charts(view)
    assert (waterfall[""][0][1], waterfall[""][-2][1]) == pytest.approx(
        (answer["risk_free_value"], answer["breakeven_price"])
    )
    assert [point["y"] for point in exposure["Expected positive"]] == [
        point["epe"] for point in answer["exposure"]
    ]


def test_the_keyboard_alone_prices_and_finds_errors_beside_their_field(page, live):
    view = visit(page, live, "ticket")
    enter(view, {"Client": "demo-client (trade alone)"})
    rate = view.get_by_label("Fixed rate")
    for _ in range(30):
        if not rate.evaluate("node => node === document.activeElement"):
            page.keyboard.press("Tab")
    page.keyboard.type("380\n")
    assert "percentage from -20 to 75" in error_beside(rate)
    page.keyboard.press("Control+A")
    page.keyboard.type("3,8\n")
    expect(view.get_by_role("alert")).to_contain_text("Expected a number")
    page.keyboard.press("Control+A")
    page.keyboard.press("Backspace")
    page.keyboard.press("Enter")
    expect(view.locator(".tile strong").first).to_have_text("0")
    expect(view.get_by_role("alert")).to_have_count(0)


def test_a_double_click_stores_once_and_an_edit_clears_the_price(page, live):
    view = visit(page, live, "ticket")
    view.get_by_label("Reference").fill("twice")
    view.get_by_role("button", name="Price and store").hover()
    for count in (1, 2):
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
        expect(view).to_contain_text("Stored as quo_")
    assert len(ok(live.http.get("/quotes?reference=twice"))["items"]) == 1
    view.get_by_label("Notional", exact=True).fill("500m")
    expect(view.locator(".tile")).to_have_count(0)


def test_a_refusal_stands_at_its_field_without_the_requests_path(page, live):
    view = visit(page, live, "ticket")
    enter(view, {"Product": "Unwind or restructure", "Trade ids, one a line": "T1", "In their place": "Swap"})
    enter(view, {"End": "soon"})
    press(view, "Price")
    assert error_beside(view.get_by_label("End", exact=True)).startswith("End is not a date")
    enter(view, {"End": "5Y", "Trade ids, one a line": "T1\nT9"})
    press(view, "Price")
    said = error_beside(view.get_by_label("Trade ids"))
    assert "T9" in said
    assert "trades[" not in said


def test_sensitivities_capital_and_wrong_way_risk_are_shown(page, live):
    view = visit(page, live, "ticket")
    enter(view, {"Client": "demo-client (trade alone)", "Sensitivities": True} | FEW_PATHS)
    enter(view, {"Capital": "on these terms"})
    press(view, "Price")
    assert "is missing; expected a percentage" in error_beside(view.get_by_label("Excess return"))
    enter(view, {"Excess return, %": "8", "Capital ratio, %": "10.5"})
    enter(view, {"Risk weight, %": "100", "A solved rate covers": "capital too"})
    enter(view, {"The client's spread": "moves at random", "Correlations with the market": "rate:USD 0.5"})
    accepted(view, "Price and store")
    quote = latest_quote(live)
    assert quote["request"]["counterparty"]["credit_model"]["correlations"] == {"rate:USD": 0.5}
    assert quote["capital"]["terms"]["capital_ratio"] == 0.105
    assert ["Cost of capital (KVA)", f"{quote['capital']['kva']:,.0f}"] in rows(view, "Capital")
    assert ["CVA", f"{quote['covariance']['cva']:,.0f}"] in rows(view, "Due to moving credit spreads")
    largest = max(quote["sensitivities"], key=lambda each: abs(each["change"]))
    assert [largest["label"], f"{largest['change']:,.2f}"] in rows(view, "Sensitivities")
    expect(tile(view, "Hurdle rate")).to_be_visible()


def test_a_quote_is_not_booked_once_its_set_has_changed_or_it_is_old(page, live):
    view = visit(page, live, "ticket")
    enter(view, FEW_PATHS)
    accepted(view, "Price and store")
    ok(live.http.post("/netting-sets/demo-client/trades", json=example("add-trade")))
    press(view, "Book")
    expect(view.get_by_role("alert")).to_contain_text("The netting set was at version 1")
    enter(view, {"Good for, minutes": "0.0001"})
    press(view, "Book")
    expect(view.get_by_role("alert")).to_contain_text("seconds old")
    assert ok(live.http.get("/quotes?booked=true"))["items"] == []


def test_newer_curves_are_warned_of_and_a_refresh_keeps_the_models(page, live):
    before = ok(live.http.get("/firm/demo-bank"))["model"]
    curves = ok(live.http.post("/curves/bootstrap", json=example("data/bank-curves")))
    ticket = visit(page, live, "ticket")
    enter(ticket, FEW_PATHS)
    accepted(ticket, "Price")
    expect(ticket.locator(".warning.stale")).to_contain_text("refresh the firm")
    view = visit(page, live, "firm")
    expect(view.locator(".warning.stale")).to_contain_text("version 2")
    enter(view, {"GBPUSD today": "1.31"})
    accepted(view, "Refresh")
    before["currencies"]["GBP"]["fx"]["spot"] = 1.31
    assert ok(live.http.get("/firm/demo-bank"))["model"] == before | {"curves": curves["id"]}
    expect(view.locator(".warning.stale")).to_have_count(0)
    expect(visit(page, live, "ticket").locator(".tile")).to_have_count(0)
