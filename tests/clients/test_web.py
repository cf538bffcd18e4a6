"""The page in Chromium: the views around the ticket."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from fvadesk.desk.examples import example
from tests.support.browser import (
    accepted,
    charts,
    enter,
    error_beside,
    photograph,
    press,
    rows,
    sheet,
    tile,
    visit,
)
from tests.support.server import ROOT, Server, command, wait_for
from tests.support.service import ok

MARKUP = "<img src=x onerror=alert(1)>"
EXAMPLES = ROOT / "examples"
SHEET = "Drop a sheet here, or choose one (CSV or XLSX)"


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    """With one process for runs, which starts sooner."""
    with Server(f"sqlite:///{tmp_path_factory.mktemp('web') / 'test.db'}", run_processes=1) as server:
        yield server


def test_a_run_shows_its_scenarios_and_is_explained_against_another(page, live):
    first = ok(live.http.post("/runs", json={"firm": "demo-bank", "simulation": {"paths": 64}}))
    ok(live.http.post("/netting-sets/demo-client/trades", json=example("add-trade")))
    view = visit(page, live, "runs")
    enter(view, {"Paths": "64", "Rates, bp": "100", "EURUSD, %": "-10"})
    accepted(view, "Start a run")
    assert [row[0] for row in rows(view, "Scenarios")] == ["as the market is", "Rates +100 bp", "EURUSD -10%"]
    second = ok(live.http.get("/runs"))["items"][0]
    assert [(s["rate_shift"], s.get("fx_shifts")) for s in second["request"]["scenarios"]] == [
        (0.01, None),
        (0, {"EURUSD": -0.1}),
    ]
    before, after = (
        sum(
            item["base"]["breakeven_price"]
            for item in ok(live.http.get(f"/runs/{run['id']}/results"))["items"]
        )
        for run in (first, second)
    )
    expect(tile(view, "Breakeven")).to_have_text(f"{after:,.0f}")
    accepted(view, "Explain")
    assert rows(view, "Why the breakeven price moved")[0][:2] == ["Set's trades", f"{after - before:,.0f}"]


def test_treasury_stores_a_funding_set_and_charts_its_borrowing(page, live):
    view = visit(page, live, "treasury")
    expect(view.get_by_label("Borrowing above")).to_have_value("2,000,000 40")
    enter(view, {"Cash held": "250k"})
    accepted(view, "Save the funding set")
    stored = ok(live.http.get("/funding-sets/demo-treasury"))
    assert (stored["cash"], stored["steps"]) == (250e3, example("data/funding-set")["steps"])
    accepted(view, "Show the position")
    position = ok(live.http.post("/funding-sets/demo-treasury/position", json={"firm": "demo-bank"}))
    expect(tile(view, "The bank's FVA")).to_have_text(f"{position['fva']:,.0f}")
    assert [point["y"] for point in charts(view)[0]["Expected"]] == [
        point["expected"] for point in position["borrowing"]
    ]


def test_the_ticket_waits_for_a_funding_set_that_is_being_built(page, live):
    """A small set is built at once, so the test answers for a slow one."""
    fault = {"field": "funding_set", "value": "run_slow", "detail": "funding_set: is being built"}
    problem = {"code": "unavailable", "errors": [fault]}
    run = {"status": "running", "progress": {"total": 40, "done": 10, "failed": 0}}
    page.route("**/fva?*", lambda route: route.fulfill(status=503, json=problem), times=1)
    page.route("**/runs/run_slow?*", lambda route: route.fulfill(json=run))
    view = visit(page, live, "ticket")
    enter(view, {"Funding set": "demo-treasury"})
    view.get_by_role("button", name="Price and store").click()
    expect(view).to_contain_text("10 of 40 netting sets done")
    run["status"] = "finished"
    expect(view).to_contain_text("Stored as quo_")
    quote = ok(live.http.get(f"/quotes/{ok(live.http.get('/quotes'))['items'][0]['id']}"))
    alone = quote["without_funding_set"]["breakeven_price"]
    assert rows(view, "By way of funding")[-1][-1] == f"{alone:,.0f}"
    expect(tile(view, "Expected FVA")).to_have_text(f"{quote['fva']['expected']:,.0f}")


def test_saving_a_sets_terms_changes_only_what_was_edited(page, live):
    terms = {name: example("collateral")[name] for name in ("csa", "hedge")}
    terms["csa"] |= {"rehypothecation": False, "initial_margin": {"kind": "schedule"}, "rounding": 1e4}
    client = example("wrong-way")["counterparty"] | {"name": "Client", "risk_weight": 0.5}
    body = example("data/netting-set") | terms | {"name": f"a/{MARKUP}?", "counterparty": client}
    before = ok(live.http.post("/netting-sets", json=body))
    view = visit(page, live, "clients")
    enter(view, {"Netting set": body["name"]})
    expect(tile(view, "Netting set")).to_have_text(body["name"])
    enter(view, {"Limit on peak PFE": "3m"})
    accepted(view, "Save the terms")
    after = ok(live.http.get(f"/netting-sets/{ok(live.http.get('/netting-sets'))['items'][0]['id']}"))
    assert {name for name in after if after[name] != before.get(name)} == {
        "id",
        "created_at",
        "version",
        "exposure_limit",
    }
    enter(view, {"Netting set": "a new client…"})
    enter(view, {"Netting set's name": "demo-client"})
    press(view, "Save the terms")
    assert "has that name" in error_beside(view.get_by_label("Netting set's name"))
    expect(page.locator("img")).to_have_count(0)


def test_a_set_of_thousands_is_drawn_a_page_at_a_time_and_allocated(page, live):
    body = example("data/netting-set") | {"name": "large"}
    body["trades"] = [body["trades"][i % 2] | {"id": f"L{i}"} for i in range(3000)]
    ok(live.http.post("/netting-sets", json=body))
    view = visit(page, live, "clients")
    enter(view, {"Netting set": "large"})
    expect(view).to_contain_text("1 to 20 of 3,000")
    enter(view, {"Search trades": "l2999 pay"})
    assert [row[1] for row in rows(view, "Trades")] == ["L2999"]
    enter(view, {"Tick L2999": True})
    accepted(view, "Remove the ticked")
    expect(tile(view, "Trades")).to_have_text("2,999")
    accepted(view, "Value and allocate")
    shares = {
        s["id"]: s
        for s in ok(live.http.post("/netting-sets/large/allocation", json={"firm": "demo-bank"}))["trades"]
    }
    shown = rows(view, "Each trade's share")
    assert len(shown) == 20
    assert shown[0][2] == f"{shares[shown[0][0]]['cva']:,.0f}"


def test_fpml_and_fx_trades_are_imported_and_an_exercise_is_recorded(page, live):
    view = visit(page, live, "clients")
    enter(view, {"Netting set": "demo-corporate"})
    expect(tile(view, "Netting set")).to_have_text("demo-corporate")
    enter(view, {"A trade sheet or FpML": EXAMPLES / "confirmation.xml"})
    press(view, "Import")
    assert "bank" in error_beside(view.get_by_label("The firm's party, in FpML"))
    enter(view, {"The firm's party, in FpML": "bank"})
    accepted(view, "Import")
    expect(view).to_contain_text("Imported 1 trade.")
    enter(view, {"Option": "O1", "Outcome": "not exercised"})
    accepted(view, "Record")
    lines = {row[1]: row[2:] for row in rows(view, "Trades")}
    assert lines["F1"] == ["FX forward", "buy", "GBPUSD", "", "2028-06-15", "GBP 5,000,000", "1.29600"]
    assert lines["O1"][:2] == ["swaption, not exercised", "sold payer"]


def test_the_curves_that_are_shown_are_the_last_ones_chosen(page, live):
    view, held = visit(page, live, "market"), []
    page.route("**/curves/demo-client?*", lambda route: held.append(route))
    for name in ("demo-client", "demo-bank"):
        view.get_by_label("Stored curves").select_option(name)
    wait_for(lambda: page.wait_for_timeout(10) or held)[0].continue_()
    expect(page.locator("#market-form")).to_have_attribute("aria-busy", "false")
    expect(view.locator(".tile strong").first).to_have_text("demo-bank")


def test_a_dropped_quote_sheet_shows_its_fault_or_its_cost_of_funding(page, live):
    view, quotes = visit(page, live, "market"), (EXAMPLES / "market.csv").read_text()
    form = view.get_by_role("form", name="Import one file")

    def drop(text):
        make = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'x.csv')); return data; }"
        form.locator(".drop").dispatch_event("drop", {"dataTransfer": page.evaluate_handle(make, text)})
        press(form, "Import")

    enter(form, {"Curve set's name": "dropped", "As of": "2026-12-18"})
    drop(quotes.replace("66bp", "0.66"))
    assert "Row 16, column C" in error_beside(form.get_by_label(SHEET))
    drop(quotes)
    expect(tile(view, "Curve set")).to_have_text("dropped")
    repriced = [row[:3] for row in rows(view, "Repricing")]
    assert ["Risk-free", "10Y rate", "3.8700%"] in repriced
    assert ["Credit", "5Y spread", "66.00 bp"] in repriced
    (stack,) = charts(view)
    points = ok(live.http.get("/curves/dropped/points"))["points"]
    assert list(stack) == ["Risk-free", "Credit", "Liquidity"]
    assert [point["y"] for point in stack["Liquidity"][1:]] == pytest.approx(
        [100 * point["cost_of_funding"] for point in points]
    )


def test_a_mornings_fault_stands_at_its_file_and_nothing_is_stored(page, live):
    before, view = ok(live.http.get("/curves")), visit(page, live, "market")
    form, label = view.get_by_role("form", name="Morning"), "Drop the morning's files here, or choose them"
    good = sheet("clients.csv", (EXAMPLES / "clients.csv").read_text())
    enter(
        form,
        {
            label: [good, sheet("sofr.csv", "date,SOFR\n2026-12-17,high\n2026-12-16,3.9%\n")],
            "As of": "2026-12-18",
        },
    )
    press(form, "Store and refresh the firm")
    assert error_beside(form.get_by_label("sofr.csv", exact=True)).startswith("sofr.csv, row 2")
    photograph(page, "morning-fault")
    enter(form, {"sofr.csv": "leave it out"})
    accepted(form, "Check")
    assert ["Clients", "2 curve sets"] in rows(view, "To be stored")
    assert ok(live.http.get("/curves")) == before


def test_models_are_imported_and_editing_the_firm_keeps_them(page, live):
    view = visit(page, live, "market")
    form = view.get_by_role("form", name="Import one file")
    enter(
        form,
        {
            "It holds": "Correlations",
            SHEET: sheet("c.csv", ",USD,EUR,GBP\nUSD,1\nEUR,0.5,1\nGBP,0.4,0.3,1\n"),
        },
    )
    accepted(form, "Import")
    assert ["rate:USD", "rate:EUR", "0.50"] in [
        [*sorted(row[:2], reverse=True), row[2]] for row in rows(view, "Correlations")
    ]
    enter(
        form,
        {
            "It holds": "Swaption or cap volatilities",
            "volatility_unit": "bp",
            SHEET: EXAMPLES / "swaptions.csv",
        },
    )
    accepted(form, "Import")
    assert rows(view, "Fit")[0][:2] == ["1Y into 1Y", "97.00 bp"]
    accepted(view, "Use it for USD")
    before = ok(live.http.get("/firm/demo-bank"))["model"]
    assert len(before["rates_model"]["volatility"]) == 3
    view = visit(page, live, "firm")
    view.locator("summary").get_by_text("GBP").click()
    press(view, "Remove GBP")
    enter(view, {"EUR rate volatility, %": "0.7"})
    accepted(view, "Save the firm")
    after = ok(live.http.get("/firm/demo-bank"))["model"]
    before["currencies"]["EUR"]["rates_model"]["volatility"] = 0.007
    assert after["currencies"] == {"EUR": before["currencies"]["EUR"]}
    assert after["rates_model"] == before["rates_model"]
    assert [each["value"] for each in after["correlations"]] == [0.5]


def test_an_added_index_is_offered_and_a_holiday_is_stored(page, live):
    view = visit(page, live, "market")
    enter(view, {"Index's name": "SWESTR", "Index's currency": "SEK", "Calendars, one a line": "SEST"})
    accepted(view, "Store the index")
    enter(view, {"Calendar": "GBLO", "Dates, one a line": "2047-09-09"})
    accepted(view, "Store the holidays")
    assert ok(live.http.get("/indices"))["added_holidays"] == [{"calendar": "GBLO", "date": "2047-09-09"}]
    expect(visit(page, live, "ticket").get_by_label("Index", exact=True)).to_contain_text("SWESTR (no curve)")


def test_structural_firm(page, live):
    view = visit(page, live, "structural")
    view.get_by_label("Assets", exact=True).fill("120 110")
    page.keyboard.press("Enter")
    assert "2 values for 5 states" in error_beside(view.get_by_label("Assets", exact=True))
    view.get_by_label("Start from").select_option(label="demo-states")
    expect(view.locator(".tile strong").nth(1)).to_have_text("-0.2435")
    payoffs, gains = charts(view)
    assert payoffs["Shareholders"][:2] == pytest.approx([40, 39.72], abs=0.005)
    assert gains["Shareholders"][0]["y"] > 0 > gains["Shareholders"][-1]["y"]
    assert gains["Creditors"][0]["y"] > 0


def test_the_blotter_pages_filters_exports_and_replays(page, live):
    ok(live.http.post("/firm", json=example("data/states-firm") | {"name": MARKUP}))
    for _ in range(51):
        ok(live.http.post("/project/quote", json=example("states") | {"firm": MARKUP, "reference": MARKUP}))
    view = visit(page, live, "ticket")
    view.get_by_label("Reference").fill("from the page")
    view.get_by_role("button", name="Price and store").click()
    expect(view).to_contain_text("Stored as quo_")
    page.get_by_role("link", name="Blotter").click()
    view = page.locator("#blotter-view")
    view.get_by_role("button", name="Show more").click()
    expect(view.locator("tbody tr").filter(has_text=MARKUP)).to_have_count(51)
    expect(page.locator("img")).to_have_count(0)
    enter(view, {"Reference": "from the page"})
    page.keyboard.press("Enter")
    expect(view.locator("tbody tr")).to_have_count(1)
    with page.expect_download() as download:
        view.get_by_role("button", name="Export CSV").click()
    assert len(Path(download.value.path()).read_text().splitlines()) == 2
    view.get_by_role("button", name="Open").click()
    page.get_by_role("button", name="Replay").click()
    expect(page.get_by_role("dialog")).to_contain_text("Identical")


def test_the_documentation_loads_from_the_service_alone(page, live):
    for path in ("/", "/docs"):
        policy = page.goto(live.url + path).headers["content-security-policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy
    page.get_by_text("Create quote").click()
    expect(page.get_by_text("Role: price")).to_be_visible()


def test_under_a_path_prefix_the_page_asks_for_a_key_and_works_with_one(page, sqlite_url):
    asked = []
    page.on("request", lambda sent: sent.url.startswith("http") and asked.append(sent.url))
    with Server(sqlite_url, path_prefix="/risk/fvadesk") as server:
        key = command("keys", "create", "trader", "--role", "price", database_url=sqlite_url).stdout.strip()
        view = visit(page, server, "ticket")
        assert error_beside(page.get_by_label("API key")) == "Enter your key."
        page.keyboard.type(f"{key}\n")
        expect(page.get_by_label("Chosen firm")).to_have_value("demo-bank")
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        accepted(view, "Price and store")
        expect(view).to_contain_text("Stored as quo_")
        page.goto(f"{server.url}/docs#/operations/health")
        page.get_by_role("button", name="Try it out").click()
        with page.expect_response(f"{server.url}/healthz") as answer:
            page.get_by_role("button", name="Execute").click()
        assert answer.value.ok
    assert [url for url in asked if not url.startswith(f"{server.url}/")] == []
