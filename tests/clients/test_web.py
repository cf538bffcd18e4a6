"""The page in headless Chromium. Screenshots go to FVADESK_TEST_SCREENSHOTS, if that names a folder."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from fvadesk.desk.examples import example
from tests.support.server import ROOT, Server, command, wait_for
from tests.support.service import ok

expect.set_options(timeout=30_000)
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--no-proxy-server"])


@pytest.fixture
def page(browser, request):
    """Fails on a script error, a breach of the content security policy, or a request to another host."""
    tab, faults = browser.new_page(viewport={"width": 1360, "height": 900}), []
    tab.on("pageerror", faults.append)
    tab.on("dialog", faults.append)
    tab.on(
        "console",
        lambda message: (
            message.type == "error" and "status of 4" not in message.text and faults.append(message.text)
        ),
    )
    tab.on(
        "request",
        lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:", "blob:")) or faults.append(sent.url),
    )
    yield tab
    if folder := os.environ.get("FVADESK_TEST_SCREENSHOTS"):
        tab.screenshot(path=Path(folder, f"{request.node.name}.png"))
    tab.close()
    assert faults == []


def visit(page, server, view):
    page.goto(f"{server.url}/#{view}")
    expect(page.locator(f"#{view}-form")).to_have_attribute("aria-busy", "false")
    return page.locator(f"#{view}-view")


def charts(scope):
    return scope.locator("canvas").evaluate_all(
        "all => all.map(c => Object.fromEntries(Chart.getChart(c).data.datasets.map(d => [d.label ?? '', d.data])))"
    )


def error_beside(field):
    expect(field).to_have_attribute("aria-invalid", "true")
    expect(field).to_be_focused()
    return field.page.locator(f"#{field.get_attribute('aria-describedby')}").inner_text()


def test_ticket(page, live):
    view = visit(page, live, "ticket")
    view.get_by_label("Client").select_option(label="demo-client (curves only)")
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
    rate = view.get_by_label("Fixed rate")
    for _ in range(20):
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
    view.get_by_label("Notional").fill("500m")
    expect(view.locator(".tile")).to_have_count(0)


def test_the_ticket_says_when_the_firms_curves_have_a_newer_version(page, live):
    ok(live.http.post("/curves/bootstrap", json=example("data/bank-curves")))
    view = visit(page, live, "ticket")
    view.get_by_role("button", name="Price", exact=True).click()
    expect(view).to_contain_text("Priced on version 1 of demo-bank, but there is a version 2")


def test_the_curves_that_are_shown_are_the_last_ones_chosen(page, live):
    view, held = visit(page, live, "curves"), []
    page.route("**/curves/demo-client?*", lambda route: held.append(route))
    for name in ("demo-client", "demo-bank"):
        view.get_by_label("Stored curves").select_option(name)
    wait_for(lambda: page.wait_for_timeout(10) or held)[0].continue_()
    expect(page.locator("#curves-form")).to_have_attribute("aria-busy", "false")
    expect(view.locator(".tile strong").first).to_have_text("demo-bank")


def test_curves(page, live):
    view, sheet = visit(page, live, "curves"), (ROOT / "examples/market.csv").read_text()

    def drop(text):
        make = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'dropped.csv')); return data; }"
        view.locator("#drop").dispatch_event("drop", {"dataTransfer": page.evaluate_handle(make, text)})
        view.get_by_role("button", name="Import").click()

    view.get_by_label("As of").fill("2026-12-18")
    drop(sheet.replace("66bp", "0.66"))
    assert "row 16, column C" in error_beside(view.locator("[name=sheet]"))
    drop(sheet)
    expect(view.locator(".tile strong").first).to_have_text("dropped")
    expect(view.locator("tbody tr")).to_have_count(20)
    (stack,) = charts(view)
    points = ok(live.http.get("/curves/dropped/points"))["points"]
    assert list(stack) == ["Risk-free", "Credit", "Liquidity"]
    assert [point["y"] for point in stack["Liquidity"][1:]] == pytest.approx(
        [100 * point["cost_of_funding"] for point in points]
    )
    view.get_by_role("button", name="Store a firm").click()
    expect(view.locator("#firm-form")).to_contain_text("Stored dropped, version 1")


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


def test_blotter(page, live):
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
    view.get_by_label("Reference").fill("from the page")
    page.keyboard.press("Enter")
    expect(view.locator("tbody tr")).to_have_count(1)
    with page.expect_download() as download:
        view.get_by_role("button", name="Export CSV").click()
    assert len(Path(download.value.path()).read_text().splitlines()) == 2
    view.get_by_role("button", name="Open").click()
    page.get_by_role("button", name="Replay").click()
    expect(page.get_by_role("dialog")).to_contain_text("Identical")


def test_it_asks_for_a_key_and_works_with_one(page, sqlite_url):
    with Server(sqlite_url) as server:
        key = command("keys", "create", "trader", "--role", "price", database_url=sqlite_url).stdout.strip()
        view = visit(page, server, "ticket")
        assert error_beside(page.get_by_label("API key")) == "Enter your key."
        page.keyboard.type(f"{key}\n")
        expect(view.get_by_label("Firm")).to_have_value("demo-bank")
        view.get_by_role("button", name="Price and store").click()
        expect(view).to_contain_text("Stored as quo_")


def test_the_documentation_loads_from_the_service_alone(page, live):
    for path in ("/", "/docs"):
        policy = page.goto(live.url + path).headers["content-security-policy"]
        assert "default-src 'none'" in policy
        assert "unsafe" not in policy
    page.get_by_text("Create quote").click()
    expect(page.get_by_text("Role: price")).to_be_visible()


def test_the_page_and_the_documentation_stay_under_a_path_prefix(page, sqlite_url):
    asked = []
    page.on("request", lambda sent: sent.url.startswith("http") and asked.append(sent.url))
    with Server(sqlite_url, path_prefix="/risk/fvadesk") as server:
        visit(page, server, "curves")
        page.goto(f"{server.url}/docs#/operations/health")
        page.get_by_role("button", name="Try it out").click()
        with page.expect_response(f"{server.url}/healthz") as answer:
            page.get_by_role("button", name="Execute").click()
        assert answer.value.ok
    assert [url for url in asked if not url.startswith(f"{server.url}/")] == []
