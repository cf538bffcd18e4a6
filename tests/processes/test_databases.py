"""The service on databases as banks set them up, and their upkeep."""

import datetime as dt
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg
import pytest
import sqlalchemy as sa

from fvadesk.desk.examples import example
from fvadesk.desk.records import ids
from fvadesk.store import tables
from fvadesk.store.database import Database, StoreUnavailable
from tests.support.databases import postgres_database
from tests.support.pgbouncer import pgbouncer
from tests.support.server import Server, command
from tests.support.service import in_process, ok, refused

STATES = example("states")


def work_side_by_side(server):
    """Bookings into one set, retries of one request, and reads of what was just stored."""

    def book_and_quote(number):
        booked = ok(server.http.post("/netting-sets/demo-client/trades", json=example("add-trade")))
        once = {"Idempotency-Key": f"k{number // 4}"}
        quote = ok(server.http.post("/project/quote", json=STATES | {"reference": "Łódź 東京"}, headers=once))
        assert ok(server.http.get(f"/quotes/{quote['id']}")) == quote
        return booked["version"], quote["id"]

    with ThreadPoolExecutor(8) as pool:
        versions, quotes = zip(*pool.map(book_and_quote, range(32)), strict=True)
    assert sorted(versions) == list(range(2, 34))
    assert len(ok(server.http.get("/netting-sets/demo-client"))["trades"]) == 34
    assert len(set(quotes)) == len(ok(server.http.get("/quotes?reference=Łódź 東京"))["items"]) == 8
    before = ids.now()
    run = ok(server.http.post("/runs", json={"firm": "demo-bank"}))
    cancelled = ok(server.http.post(f"/runs/{run['id']}/cancel"))
    assert before <= dt.datetime.fromisoformat(cancelled["finished_at"]) <= ids.now()


LOCAL_HABITS = {"datestyle": "SQL, DMY", "timezone": "Asia/Tokyo", "client_encoding": "LATIN1"}


@pytest.mark.parametrize("level", ["repeatable read", "serializable"])
def test_no_request_fails_whatever_the_servers_defaults(level):
    with postgres_database(default_transaction_isolation=level, **LOCAL_HABITS) as url, Server(url) as server:
        work_side_by_side(server)


def test_no_request_fails_behind_pgbouncer_and_its_sessions_are_left_as_they_were():
    with (
        postgres_database(default_transaction_isolation="serializable", **LOCAL_HABITS) as direct,
        pgbouncer(direct) as url,
        Server(url) as server,
        psycopg.connect(url, autocommit=True, prepare_threshold=None) as other,
    ):
        work_side_by_side(server)
        left = (
            "SELECT name FROM pg_prepared_statements UNION ALL "
            "SELECT name FROM pg_settings WHERE source = 'session' AND name LIKE '%timeout'"
        )
        assert [other.execute(left).fetchall() for _ in range(6)] == [[]] * 6


def test_a_transaction_behind_pgbouncer_is_durable_and_has_its_deadlines():
    names = "synchronous_commit", "lock_timeout", "idle_in_transaction_session_timeout"
    with (
        postgres_database(synchronous_commit="off") as direct,
        pgbouncer(direct) as url,
        closing(Database(url, timeout=5)) as database,
        database.write() as connection,
    ):
        assert [connection.scalar(sa.text(f"SHOW {name}")) for name in names] == ["on", "4s", "10s"]


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_a_database_that_is_not_utf8_is_refused_at_the_start_and_left_empty(encoding):
    with postgres_database(encoding) as url, psycopg.connect(url) as connection:
        result = command("serve", "--port", "0", database_url=url)
        (line,) = result.stderr.splitlines()
        assert (result.returncode, f"encoding is {encoding}, and fvadesk needs UTF8" in line) == (3, True)
        assert connection.execute("SELECT * FROM pg_tables WHERE schemaname = 'public'").fetchall() == []


def test_reads_go_on_while_writes_fail(postgres_url):
    faults = [
        "RAISE disk_full",
        "RAISE read_only_sql_transaction",
        "RAISE insufficient_privilege",
        "PERFORM pg_terminate_backend(pg_backend_pid())",
    ]
    function = (
        "CREATE OR REPLACE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN {}; RETURN NEW; END'"
    )
    with Server(postgres_url) as server, psycopg.connect(postgres_url, autocommit=True) as admin:
        admin.execute(function.format("NULL"))
        admin.execute("CREATE TRIGGER fail BEFORE INSERT ON quotes FOR EACH ROW EXECUTE FUNCTION fail()")
        stored = ok(server.http.post("/project/quote", json=STATES))
        for fault in faults:
            admin.execute(function.format(fault))
            refused(server.http.post("/project/quote", json=STATES), 503, "unavailable")
            assert [quote["id"] for quote in ok(server.http.get("/quotes"))["items"]] == [stored["id"]], fault
            assert ok(server.http.get("/readyz"))
            assert ok(server.http.post("/fva", json=example("swap")))


def test_reads_go_on_when_a_sqlite_file_is_full(sqlite_url):
    def overfill():
        with database.write() as connection:
            connection.exec_driver_sql("PRAGMA max_page_count = 10")
            connection.exec_driver_sql("INSERT INTO filler VALUES (zeroblob(1000000))")

    with closing(Database(sqlite_url, timeout=5)) as database:
        with database.write() as connection:
            connection.exec_driver_sql("CREATE TABLE filler AS SELECT 'kept' AS content")
        with pytest.raises(StoreUnavailable, match="full"):
            overfill()
        with database.read() as connection:
            assert connection.exec_driver_sql("SELECT * FROM filler").all() == [("kept",)]


def test_the_command_expires_old_idempotency_keys_and_keeps_their_records(database_url, monkeypatch):
    def quote(key):
        return ok(api.post("/project/quote", json=STATES, headers={"Idempotency-Key": key}))["id"]

    def expire(days):
        return command(
            "idempotency-keys", "expire", "--older-than-days", days, database_url=database_url
        ).stdout

    def days_ago(days):
        return dt.datetime.now(dt.UTC) - dt.timedelta(days)

    with in_process(database_url) as api:
        with monkeypatch.context() as earlier:
            earlier.setattr(ids, "now", lambda: days_ago(30.1))
            old = quote("old")
            earlier.setattr(ids, "now", lambda: days_ago(29.9))
            young = quote("young")
        # Several batches of several callers. A kind of record that sorts first or last is no older for it.
        others = [
            {
                "caller": f"desk {number % 3}",
                "key": str(number),
                "fingerprint": "",
                "record_id": ids.new_id("zzz", days_ago(40))
                if number % 2
                else ids.new_id("aaa", days_ago(1)),
            }
            for number in range(2400)
        ]
        with api.app.state.desk.database.write() as connection:
            connection.execute(tables.idempotency_keys.insert(), others)
        assert expire("30") == "Expired 1,201 idempotency keys.\n"
        assert quote("young") == young
        assert quote("old") != ok(api.get(f"/quotes/{old}"))["id"]
