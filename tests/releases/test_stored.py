"""The second promise: what a release stored opens whole, and its quotes replay.

Each release's database.sql is a SQLite dump of made-up data that the release itself wrote. Never change one.
"""

import json
import os
import shlex
import sqlite3
from contextlib import ExitStack, closing

import pytest
import sqlalchemy as sa
from alembic import command
from alembic.config import Config

from fvadesk.cli.main import main
from fvadesk.store.database import Database
from tests.support.databases import postgres_schema
from tests.support.server import ROOT, Server
from tests.support.service import in_process, ok

RELEASE = ROOT / "tests/fixtures/release-1.0.0"
ROUTES = {"curve_sets": "curves", "firms": "firm", "netting_sets": "netting-sets", "quotes": "quotes"}


def restored(file):
    with closing(sqlite3.connect(file)) as database:
        database.executescript((RELEASE / "database.sql").read_text("utf-8"))
    return f"sqlite:///{file}"


def copy_to_postgres(source_url, url):
    """The same rows, in the schema that the release's own migrations build."""
    source, tables = sa.create_engine(source_url), sa.MetaData()
    tables.reflect(source)
    with source.connect() as old, closing(Database(url, timeout=30)) as database, database.write() as new:
        config = Config(attributes={"connection": new})
        config.set_main_option("script_location", str(ROOT / "migrations"))
        command.upgrade(config, old.scalar(sa.text("SELECT version_num FROM alembic_version")))
        for table in tables.sorted_tables:
            rows = old.execute(table.select()).mappings().all()
            if rows and table.name != "alembic_version":
                new.execute(table.insert(), rows)


with closing(sqlite3.connect(":memory:")) as _dump:
    _dump.executescript((RELEASE / "database.sql").read_text("utf-8"))
    STORED = {
        f"/{route}/{id}": json.loads(text)
        for table, route in ROUTES.items()
        for id, text in _dump.execute(f"SELECT id, document FROM {table}")
    }
QUOTES = {quote["request"]["reference"]: quote for quote in STORED.values() if "request" in quote}


@pytest.fixture(scope="module", params=["sqlite", "postgres"])
def upgraded(request, tmp_path_factory):
    url = restored(tmp_path_factory.mktemp("released") / "old.db")
    with ExitStack() as stack:
        if request.param == "postgres":
            if not (server := os.environ.get("FVADESK_TEST_POSTGRES_URL")):
                pytest.skip("FVADESK_TEST_POSTGRES_URL is not set")
            source, url = url, stack.enter_context(postgres_schema(server))
            copy_to_postgres(source, url)
        yield stack.enter_context(in_process(url))


def test_every_record_reads_back_the_same(upgraded):
    for path, document in STORED.items():
        assert ok(upgraded.get(path)) == document
    assert len(ok(upgraded.get("/quotes"))["items"]) == len(QUOTES)
    (run,) = ok(upgraded.get("/runs"))["items"]
    assert len(ok(upgraded.get(f"/runs/{run['id']}/results"))["items"]) == run["progress"]["total"]


@pytest.mark.parametrize("name", [name for name in QUOTES if not name.startswith("option")])
def test_a_quote_of_every_kind_replays(upgraded, name):
    differences = ok(upgraded.post(f"/quotes/{QUOTES[name]['id']}/replay"))["differences"]
    for found in differences:
        # Release 1.1 takes sensitivities to rates from the exposure's slope, and not by pricing again.
        assert found["field"].startswith("sensitivities")
        assert found["recomputed"] == pytest.approx(found["stored"], rel=0.01)


@pytest.mark.parametrize("name", [name for name in QUOTES if name.startswith("option")])
def test_a_quote_with_options_keeps_its_value_and_replays_within_its_noise(upgraded, name):
    """Release 1.1 values options on the paths in another way, and replay says so by its engine version."""
    stored, replay = QUOTES[name], ok(upgraded.post(f"/quotes/{QUOTES[name]['id']}/replay"))
    assert replay["stored_engine_version"] != replay["engine_version"]
    moved = {found["field"]: found["recomputed"] - found["stored"] for found in replay["differences"]}
    assert "risk_free_value" not in moved
    for field in ("xva.cva", "xva.dva", "xva.fca", "xva.fba", "breakeven_price"):
        # Both figures have this error, and a cent stands in where there is none.
        assert (
            abs(moved.get(field, 0))
            <= 3 * 2**0.5 * stored["standard_error"][field.removeprefix("xva.")] + 0.01
        )


def test_the_blotter_shows_the_trades_of_released_quotes_and_knows_which_were_booked(upgraded):
    rows = {row["reference"]: row for row in ok(upgraded.get("/quotes"))["items"]}
    held = {
        trade["id"]: trade
        for path, set_ in STORED.items()
        if "netting-sets" in path
        for trade in set_["trades"]
    }
    for name, stored in QUOTES.items():
        row, project = rows[name], stored["request"]["project"]
        assert row["as_of"] == stored.get("as_of")
        assert bool(row["direction"]) == (stored["engine"] == "market")
        if project["kind"] == "swap":
            rate = (
                stored["solution"]["value"]
                if stored["request"]["solve_for"] == "fixed_rate"
                else project["fixed_rate"]
            )
            assert (row["direction"], row["notional"], row["rate"]) == (
                project["direction"],
                project["notional"],
                rate,
            )
            assert row["as_of"] < row["end"] > row["start"]
        assert row["booked"] == (stored["id"] in held or f"{stored['id']}.1" in held)
        assert stored["id"] in [
            row["id"] for row in ok(upgraded.get("/quotes", params={"search": name.upper()[1:]}))["items"]
        ]
    assert any(row["booked"] for row in rows.values())


def test_a_released_set_can_be_added_to_and_its_trades_keep_their_dates(upgraded):
    stored = QUOTES["linear month-end set"]
    before = ok(upgraded.get("/netting-sets/month-end"))
    allocation = {"firm": "month-end", "simulation": {"paths": 64}}
    values = ok(upgraded.post("/netting-sets/month-end/allocation", json=allocation))["trades"]
    after = ok(upgraded.post(f"/quotes/{stored['id']}/book"))
    assert after["trades"][:-1] == before["trades"]
    assert ok(upgraded.get(f"/netting-sets/{before['id']}")) == before
    again = ok(upgraded.post("/netting-sets/month-end/allocation", json=allocation))["trades"]
    expected = [*(trade["risk_free_value"] for trade in values), stored["risk_free_value"]]
    assert [trade["risk_free_value"] for trade in again] == pytest.approx(expected, abs=1e-6)


def test_the_released_command_lines_work(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(RELEASE)
    with Server(restored(tmp_path / "old.db")) as server:
        monkeypatch.setenv("FVADESK_URL", server.url)
        monkeypatch.setenv("FVADESK_DATABASE_URL", server.database_url)
        for line in (RELEASE / "commands.txt").read_text("utf-8").splitlines():
            words, _, printed = line.partition(" # ")
            arguments = shlex.split(words.format(quote=QUOTES["linear month-end set"]["id"]))[1:]
            assert main(arguments) == 0, (line, capsys.readouterr().err)
            assert printed in capsys.readouterr().out, line
