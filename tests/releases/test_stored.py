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


@pytest.mark.parametrize("name", QUOTES)
def test_a_quote_of_every_kind_replays(upgraded, name):
    assert ok(upgraded.post(f"/quotes/{QUOTES[name]['id']}/replay"))["differences"] == []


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
