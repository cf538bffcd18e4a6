"""Two days of a desk through the command line: the commands of docs/a-day.md, on an empty database."""

import csv
import re
import shlex
import shutil

import pytest

from tests.support.commands import runner
from tests.support.server import ROOT, Server


def figure(text, label):
    """The last number on the line that starts with `label`."""
    return float(re.search(rf"^{label}.*?(-?[\d,]+\.\d+)\s*(±.*)?$", text, re.MULTILINE)[1].replace(",", ""))


def test_two_days(sqlite_url, tmp_path, capsys, monkeypatch):
    shutil.copytree(ROOT / "examples/day", tmp_path / "examples/day")
    page = (ROOT / "docs/a-day.md").read_text("utf-8").replace("\\\n", "")
    setup, friday, morning, monday, evening = re.findall(r"^```sh\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
    monkeypatch.chdir(tmp_path)

    def walk(block):
        printed = []
        for program, *arguments in map(shlex.split, block.splitlines()):
            if program == "cd":
                monkeypatch.chdir(*arguments)
            else:
                assert program == "fvadesk"
                printed.append(run(*arguments))
        assert "stale:" not in "".join(printed)
        return printed

    with Server(sqlite_url, examples=False) as server:
        run = runner(server.url, capsys, monkeypatch)
        walk(setup)
        assert [client["name"] for client in run("clients", "list", "--json")] == ["airline", "utility"]
        swap, _, forward, _, first, _ = walk(friday)
        assert "without the funding set" in swap
        # Spot is 1.1000, and the points for a year are 180.
        assert "(risk-free par 1.118)" in forward
        models = run("firms", "show", "bank", "--json")["model"]

        arguments = shlex.split(morning)[1:]
        checked = run(*arguments[:-6], "--dry-run")
        assert "warning: stale: netting set `airline`: its client `airline` is as of 2026-12-18" in checked
        swapped = [
            word.replace("monday/usd.csv", "USD=monday/sofr.csv").replace("monday/fx.", "monday/eur.")
            for word in arguments
        ]
        faults = run(*swapped, code=1)
        assert all(
            f"fvadesk: {words}" in faults
            for words in ("monday/sofr.csv", "monday/eur.csv", "nothing was stored")
        )
        assert run("firms", "show", "bank", "--json")["model"] == models

        (report,) = walk(morning)
        assert re.search(r"airline +credit spread +1Y .* \+30\.\dbp", report)
        assert "utility  " not in report
        moved = run("firms", "show", "bank", "--json")["model"]
        assert [moved[name] for name in ("rates_model", "capital", "correlations")] == [
            models[name] for name in ("rates_model", "capital", "correlations")
        ]

        second, explained, unwind, _, held, allocated = walk(monday)
        move = figure(second, "Breakeven price") - figure(first, "Breakeven price")
        assert figure(explained, "The breakeven price moved") == pytest.approx(move, abs=0.011)
        # 12 bp on 10 million, with an annuity of about 4.55.
        assert figure(explained, "rates") == pytest.approx(-12e-4 * 10e6 * 4.55, rel=0.1)
        assert re.search(r"A1 +swap +receive +SOFR .* 20,000,000 +3\.7%", held)

        _, treasury, valued, by_set, blotter, _ = walk(evening)
        assert figure(treasury, "airline") + figure(treasury, "utility") == pytest.approx(
            float(re.search(r"FVA: (\S+)", treasury)[1].replace(",", "")), abs=0.011
        )
        assert figure(allocated, "total") == figure(valued, "airline") == figure(by_set, "airline")
        # The only change to the set's trades between the two runs is the unwind.
        assert f"{figure(unwind, 'Breakeven price'):,.2f}" in by_set
        assert re.search(r"forward-1 .* 10,000,000 EUR .* 2026-12-18", blotter)
        with open("booked.csv", encoding="utf-8-sig") as file:
            assert [row["reference"] for row in csv.DictReader(file)] == ["unwind-1", "forward-1", "swap-1"]

        assert "stale: the firm's curves have a newer version" in run(
            "quotes", "book", "friday-5y", "--trade-id", "late"
        )
