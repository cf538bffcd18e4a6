"""The commands that a desk's two days do not need, on the example data."""

import re
import subprocess
import sys

import httpx
import pytest

from fvadesk.cli import remote
from fvadesk.cli.main import main
from tests.support.commands import runner
from tests.support.server import ROOT

EXAMPLES = ROOT / "examples"
FEW_PATHS = "--paths", "64"
TABLE = (ROOT / "docs/clients.md").read_text("utf-8").partition("### Trades")[2].partition("A term is")[0]


@pytest.fixture
def run(live, capsys, monkeypatch):
    monkeypatch.setenv("FVADESK_FIRM", "demo-bank")
    return runner(live.url, capsys, monkeypatch)


@pytest.mark.parametrize("words", re.findall("`(.*?)`", TABLE))
def test_each_documented_trade_gets_a_ticket(run, words):
    ticket = run(
        "quote", *words.split(), "--counterparty", "demo-client", "--exposure", "--no-store", *FEW_PATHS
    )
    assert "Breakeven price: " in ticket
    assert "funding need" in ticket


def test_a_remote_command_does_not_load_the_solver(live):
    arguments = "-m", "fvadesk", "quote", "buy", "EURUSD", "1Y", "1m", "--no-store", "--url", live.url
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *arguments], capture_output=True, text=True, check=True
    )
    assert [name for name in ("numpy", "pydantic", "QuantLib") if name in done.stderr] == []


def test_a_sets_terms_change_one_at_a_time_and_its_trades_stay(run):
    run("clients", "add", 'Acme, "Inc"', "1Y=80bp", "5Y=1.4%", "--recovery", "30%")
    assert run("curves", "show", 'Acme, "Inc"', "--json")["credit"]["quotes"][1]["spread"] == 0.014
    csa = "--client-threshold", "1m", "--firm-threshold", "never", "--margin-period", "10"
    assert run("clients", "add", "z", "1Y=900bp", "5Y=90bp", "--recovery", "30%", code=1).startswith(
        "fvadesk: 5Y: "
    )
    assert "(--firm-threshold): is missing" in run("netting-sets", "create", "a/b", *csa[:2], code=1)
    run("netting-sets", "create", "a/b", "--client", 'Acme, "Inc"', "--risk-weight", "50%", *csa)
    run("netting-sets", "import", "a/b", EXAMPLES / "confirmation.xml", "--party", "bank")
    run(
        "netting-sets",
        "add",
        "a/b",
        "buy",
        "payer",
        "2026-12-18x5Y",
        "1m",
        "@3%",
        "id=O1",
        "swap.start=2026-12-22",
    )
    run("netting-sets", "exercise", "a/b", "O1", "--lapsed")
    before = run("netting-sets", "show", "a/b", "--json")
    assert "exists" in run("netting-sets", "create", "a/b", code=1)
    after = run(
        "netting-sets",
        "change",
        "a/b",
        "--client-threshold",
        "2m",
        "--set",
        "csa.rounding=10k",
        "--cva-risk-weight",
        "3%",
        "--json",
    )
    assert after["trades"] == before["trades"] != []
    assert after["csa"] == before["csa"] | {"counterparty_threshold": 2e6, "rounding": 1e4}
    assert after["counterparty"] == before["counterparty"] | {"cva_risk_weight": 0.03}
    shown = run("netting-sets", "show", "a/b")
    assert "client threshold 2,000,000, firm threshold never" in shown
    assert "not exercised" in shown
    assert run("netting-sets", "remove", "a/b", "X", code=1).startswith("fvadesk: the set has no trade `X`")
    run("netting-sets", "remove", "a/b", "O1")
    assert run("netting-sets", "change", "a/b", "--no-csa", "--json")["csa"] is None
    assert re.search(rf'a/b +Acme, "Inc" .* {len(before["trades"]) - 1} +7', run("netting-sets", "list"))


def test_a_restructuring_is_solved_for_the_hurdle_and_booked_only_while_its_set_is_unchanged(run):
    capital = "--excess-return", "8%", "--capital-ratio", "10%", "--risk-weight", "100%", "--hurdle"
    arguments = (
        "unwind",
        "demo-client",
        "T1",
        "--add",
        "receive 10Y 40m",
        "--reference",
        "longer",
        *capital,
        *FEW_PATHS,
    )
    ticket = run(*arguments, "--exposure-limit", "1k", "--exposure")
    assert all(
        words in ticket
        for words in ("Hurdle fixed rate: 3.", "Hurdle price: 0.00", "PFE without", "warning: exposure_limit")
    )
    run("netting-sets", "remove", "demo-client", "T2")
    assert "if_set_unchanged" in run("quotes", "book", "longer", "--if-set-unchanged", code=1)
    assert "warning: stale: the netting set" in run("quotes", "book", "longer", "--dealt-price=-25k")
    (row,) = run("quotes", "list", "--search", "LONG", "--booked", "--currency", "usd", "--json")["items"]
    assert row["dealt_price"] == -25e3
    assert "now as of" in run("quotes", "explain", "longer")
    run("quote", "pay", "1Y", "1m", "--reference", "longer", *FEW_PATHS)
    assert "several quotes" in run("quotes", "book", "longer", code=1)


def test_a_firm_keeps_what_a_change_leaves_out_and_says_when_it_is_stale(run):
    curves = (
        "curves",
        "import",
        EXAMPLES / "market.csv",
        "--name",
        "own",
        "--as-of",
        "2026-12-18",
        "--currency",
        "USD",
        "--recovery",
        "40%",
    )
    create = "firms", "create", "other", "--curves", "own", "--mean-reversion", "5%", "--volatility", "120bp"
    run(*curves)
    run(*create)
    assert "exists" in run(*create, code=1)
    assert "unit" in run("firms", "change", "other", "--volatility", "1.2", code=2)
    run("firms", "change", "other", "--set", "credit_model.volatility=50%")
    assert "error (bp)" in run("firms", "calibrate", "other", EXAMPLES / "swaptions.csv")
    run(*curves)
    assert "warning: stale:" in run("firms", "show", "other")
    ticket = run("quote", "pay", "5Y", "1m", "--firm", "other", *FEW_PATHS)
    assert "warning: stale:" in ticket
    assert "Moving spreads" in ticket
    model = run("firms", "refresh", "other", "--json")["model"]
    assert (model["rates_model"]["mean_reversion"], model["credit_model"]["volatility"]) == (0.05, 0.5)
    assert len(model["rates_model"]["volatility"]) > 1
    assert "stale" not in run("firms", "show", "other")
    assert "equity" in run("firms", "show", "demo-merton")
    assert not {"own", "demo-bank", "demo-eur"} & {each["name"] for each in run("clients", "list", "--json")}


@pytest.mark.parametrize("name", ["chf.csv", "2026-12-18 saron.csv"])
def test_a_morning_file_named_for_another_currency_is_not_read_as_the_firms(run, tmp_path, name):
    (tmp_path / name).write_text("tenor,rate\n1Y,1%\n5Y,1%\n")
    arguments = "morning", "--as-of", "2026-12-18", "--dry-run", "--curves"
    assert "currency: is not one of the firm's" in run(*arguments, tmp_path / name, code=1)
    assert re.search(r"demo-gbp +SONIA .* -3\d\d\.\dbp", run(*arguments, f"gbp={tmp_path / name}"))


def test_fixings_are_percentages_and_a_pairs_are_not(run):
    assert "unit" in run("fixings", "add", "sofr", "2026-12-17=3.93", code=2)
    run("fixings", "add", "sofr", "2026-12-17=3.93%")
    run("fixings", "add", "EURUSD", "2026-12-17=1.1025")
    assert re.search(r"2026-12-17 +3\.9300%", run("fixings", "show", "SOFR"))
    assert re.search(r"2026-12-17 +1\.1025\n", run("fixings", "show", "EURUSD"))


def test_an_index_that_the_service_gains_is_one_that_the_commands_know(run, live, tmp_path):
    index = {
        "name": "ZZON",
        "currency": "ZZD",
        "calendars": ["USNY"],
        "day_count": "ACT/360",
        "spot_lag": 2,
        "fixed_day_count": "ACT/360",
    }
    assert "`ZZD` has no index" in run("quote", "pay", "5Y", "1m", "ZZD", code=1)
    assert live.http.post("/indices", json=index).is_success
    assert "ZZON" in run("indices", "list", "--currency", "zzd")
    (tmp_path / "z.csv").write_text("tenor,rate\n1Y,3%\n5Y,3%\n")
    run("curves", "import", tmp_path / "z.csv", "--name", "z", "--as-of", "2026-12-18", "--currency", "ZZD")
    run(
        "firms",
        "add-currency",
        "demo-bank",
        "--curves",
        "z",
        "--mean-reversion",
        "3%",
        "--volatility",
        "1%",
        "--spot",
        "USDZZD=2",
        "--fx-volatility",
        "10%",
    )
    assert "pay ZZON" in run("quote", "pay", "5Y", "1m", "ZZD", *FEW_PATHS)
    (tmp_path / "t.csv").write_text("currency,direction,notional,end\nZZD,pay,1m,5Y\n")
    (row,) = run("quote", "--file", tmp_path / "t.csv", *FEW_PATHS, "--json")
    assert row["quote"]["solution"]["par_value"] == pytest.approx(0.03, abs=1e-4)


def test_a_confirmation_is_quoted_from_either_side(run):
    arguments = (
        "quote",
        "--file",
        EXAMPLES / "confirmation.xml",
        "--no-store",
        *FEW_PATHS,
        "--json",
        "--party",
    )
    ours, theirs = (run(*arguments, party)[0]["quote"]["risk_free_value"] for party in ("bank", "client"))
    assert ours == pytest.approx(-theirs) != 0


@pytest.mark.parametrize(("status", "code"), [("finished", 0), ("cancelled", 3)])
def test_a_quote_waits_for_the_run_that_builds_its_funding_set(live, capsys, monkeypatch, status, code):
    """The service says so only after a long wait, so its first answer is made up here."""
    send, states = httpx.Client.send, ["running", "running", status]
    problem = {"field": "funding_set", "value": "run_1", "detail": "funding_set: is being built"}

    def building(client, request, **options):
        if request.url.path == "/runs/run_1":
            progress = {"total": 2, "done": 1, "failed": 0}
            return httpx.Response(
                200, json={"id": "run_1", "status": states.pop(0), "progress": progress, "message": None}
            )
        if request.url.path == "/fva" and states:
            return httpx.Response(503, json=problem, headers={"Content-Type": "application/problem+json"})
        return send(client, request, **options)

    monkeypatch.setattr(remote.httpx.Client, "send", building)
    arguments = [
        "quote",
        "pay",
        "2Y",
        "1m",
        "--firm",
        "demo-bank",
        "--no-store",
        "--url",
        live.url,
        *FEW_PATHS,
    ]
    assert (main(arguments), states) == (code, [])
    assert "in run run_1" in capsys.readouterr().err
