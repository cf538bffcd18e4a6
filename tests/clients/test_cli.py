import csv
import json
import socket
import subprocess
import sys

import httpx
import pytest

from fvadesk.cli.main import main
from fvadesk.desk.examples import example
from tests.support.commands import runner
from tests.support.market import plain_inputs, swap
from tests.support.proxy import Proxy
from tests.support.server import ROOT, Server, command
from tests.support.service import ok


@pytest.fixture
def run(live, capsys, monkeypatch):
    return runner(live.url, capsys, monkeypatch)


def test_help_imports_nothing_heavy():
    loaded = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "fvadesk", "quote", "--help"],
        capture_output=True,
        text=True,
        check=True,
    ).stderr
    assert [name for name in ("numpy", "pydantic", "httpx", "rich", "sqlalchemy") if name in loaded] == []


def test_the_demo_needs_no_server_and_gives_the_services_answer(run, live):
    assert run("quote", "--demo", "--json", "--url", "http://unused.invalid") == ok(
        live.http.post("/fva", json=example("swap"))
    )


def test_a_quote_is_stored_shown_replayed_listed_exported_and_booked(run, tmp_path):
    quote = run(
        "quote",
        "pay",
        "fixed",
        "10Y",
        "25m",
        "--netting-set",
        "demo-client",
        "--reference",
        "[bold]x[/]",
        "--tag",
        "cli",
        "--json",
    )
    assert quote["breakeven_price"] == pytest.approx(0, abs=0.01)
    assert f"Breakeven fixed rate: {quote['solution']['value']:.4%}" in run("quotes", "show", quote["id"])
    assert run("quotes", "replay", quote["id"]).startswith("identical")
    assert "[bold]x[/]" in run("quotes", "list", "--tag", "cli")
    run("quotes", "export", "--tag", "cli", "-o", tmp_path / "out.csv")
    assert [
        row["id"] for row in csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    ] == [quote["id"]]
    assert main(["quotes", "export", "--tag", "cli", "--json", "-o", str(tmp_path / "out.json")]) == 0
    assert json.loads((tmp_path / "out.json").read_text())[0]["id"] == quote["id"]
    assert "version 2" in run("quotes", "book", quote["id"])


def test_a_file_gets_a_result_or_an_error_for_each_row_and_is_stored_once(run, tmp_path):
    file = tmp_path / "trades.csv"
    file.write_text(
        "id;side;notional;end;rate;client\nA;pay;25m;10Y;3,8%\nB;pay;lots;10Y\nC;receive;5m;2Y;;nobody\nD;receive;5m;2Y\n"
    )
    arguments = "quote", "--file", file, "--counterparty", "demo-client", "--idempotency-key", "file"
    a, b, c, d = rows = run(*arguments, "--json", code=5)
    assert a["quote"]["breakeven_price"] == run("quote", "--demo", "--json")["breakeven_price"]
    assert b["error"].startswith("row 3, column C (notional)")
    assert "no netting set `nobody`" in c["error"]
    assert d["quote"]["solution"]["field"] == "fixed_rate"
    assert run(*arguments, "--json", code=5) == rows
    assert "row 4: netting_set" in run(*arguments, code=5)
    file.write_text(file.read_text().replace("\nA;", "\nE;pay;1m;1Y\nA;"))
    assert [row.get("quote") for row in run(*arguments, "--json", code=5)[1:]] == [
        row.get("quote") for row in rows
    ]


def test_curves_are_imported_and_shown(run):
    terms = "--name", "Acme A/S", "--as-of", "2026-12-18", "--currency", "usd"
    assert "recovery: is missing" in run("curves", "import", ROOT / "examples/market.csv", *terms, code=1)
    assert "20 quotes" in run("curves", "import", ROOT / "examples/market.csv", *terms, "--recovery", "0.4")
    (point,) = run("curves", "show", "Acme A/S", "--date", "2030-01-01", "--json")["points"]
    assert f"{point['cost_of_funding']:.4%}" in run("curves", "show", "Acme A/S", "--date", "2030-01-01")
    assert "demo-bank" in run("curves", "show")


def test_a_run_is_followed_to_its_results_and_a_failed_set_shows_in_the_exit_code(run, live):
    ok(
        live.http.post(
            "/netting-sets",
            json=example("data/netting-set") | {"name": "euro", "trades": [swap(index="SARON")]},
        )
    )
    found = run("run", "--scenario", "rate=100bp,credit=0.25%,EURUSD=-10%", "--paths", "64", "--json", code=5)
    assert found["request"]["scenarios"][0]["credit_shift"] == 0.0025
    assert found["request"]["scenarios"][0]["fx_shifts"] == {"EURUSD": -0.1}
    assert found["id"] in run("runs", "list")
    assert [result["status"] for result in found["results"]] == ["done", "done", "failed"]
    assert "euro: trade `" in run("run", "--follow", found["id"], code=5)


def test_a_lost_answer_is_retried_without_storing_twice(run, live):
    with Proxy("127.0.0.1", httpx.URL(live.url).port) as proxy:
        proxy.lose_answer_to = b"POST /project/quote"
        quote = run(
            "quote",
            "pay",
            "2Y",
            "1m",
            "--reference",
            "lost",
            "--url",
            f"http://127.0.0.1:{proxy.port}",
            "--json",
        )
        assert proxy.lose_answer_to is None
    assert [item["id"] for item in run("quotes", "list", "--reference", "lost", "--json")["items"]] == [
        quote["id"]
    ]


def test_each_kind_of_failure_has_its_exit_code(run, tmp_path):
    assert run("quotes", "show", "nothing", "--json", code=1)["code"] == "not_found"
    assert "No such file" in run("quote", "--file", tmp_path / "none.csv", code=1)
    assert "--url" in run("quotes", "list", "--url", "nonsense", code=2)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        url = f"http://127.0.0.1:{silent.getsockname()[1]}"
        assert "no answer in time" in run(
            "quotes", "list", "--url", url, "--timeout", "0.1", "--retries", "1", code=3
        )


def test_the_key_comes_from_the_environment_and_the_firm_must_be_clear(run, sqlite_url, monkeypatch):
    with Server(sqlite_url) as server:
        ok(server.http.post("/curves/bootstrap", json=plain_inputs(name="euro", currency="EUR")))
        ok(
            server.http.post(
                "/firm",
                json={
                    "name": "euro",
                    "model": example("data/bank-firm")["model"]
                    | {"curves": "euro", "currencies": {}, "correlations": []},
                },
            )
        )
        key = command("keys", "create", "trader", "--role", "price", database_url=sqlite_url).stdout
        arguments = "quote", "pay", "2Y", "1m", "--url", server.url
        assert "FVADESK_API_KEY" in run(*arguments, code=4)
        monkeypatch.setenv("FVADESK_API_KEY", key)
        assert "one of euro, demo-bank" in run(*arguments, code=2)
        quote = run(*arguments, "--firm", "euro", "--json")
        assert (quote["created_by"], quote["request"]["project"]["index"]) == ("trader", "ESTR")
