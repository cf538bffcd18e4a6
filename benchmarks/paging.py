"""A page of 100 quotes out of 10,000 and out of 1,000,000."""

import datetime as dt
from contextlib import ExitStack, closing

import sqlalchemy as sa

from benchmarks.measure import Caller, database, database_kinds, medians, ms, table
from fvadesk.desk.records.ids import first_id
from fvadesk.store.database import Database
from fvadesk.store.tables import QUOTE_FIGURES
from tests.support.server import Server

START = dt.datetime(2026, 1, 1, tzinfo=dt.UTC)
FIRST = int(first_id("quo", START)[4:], 16)


def fill(url, count):
    """A quote a second. Each filter's value is on 200 quotes, however many there are. Documents are short."""
    with closing(Database(url, timeout=3600)) as store, store.write() as connection:
        moment = f"{FIRST} + 1000000 * CAST(n AS bigint)"
        digits = f"printf('%014x', {moment})" if store.is_sqlite else f"lpad(to_hex({moment}), 14, '0')"
        group = f"'g' || (n % {count // 200})"
        texts = ("created_by", "kind", "firm", "counterparty", "netting_set", "reference")
        columns = {
            "id": f"'quo_' || {digits} || '0000000000'",
            "created_at": "CURRENT_TIMESTAMP",
            "tags": "'[]'",
            "funding": "'debt'",
            "document": "'{}'",
        }
        columns |= dict.fromkeys(texts, group) | dict.fromkeys(QUOTE_FIGURES, "1.5")
        numbers = f"WITH RECURSIVE numbers(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM numbers WHERE n < {count - 1})"
        connection.execute(
            sa.text(
                f"{numbers} INSERT INTO quotes ({', '.join(columns)}) SELECT {', '.join(columns.values())} FROM numbers"
            )
        )
        connection.execute(sa.text("INSERT INTO quote_tags (tag, quote_id) SELECT reference, id FROM quotes"))
        if not store.is_sqlite:  # As autovacuum would.
            connection.execute(sa.text("ANALYZE quotes, quote_tags"))


QUERIES = {
    "newest": "",
    "far down": f"cursor={first_id('quo', START + dt.timedelta(seconds=500))}0000000000",
    "an old hour": "since=2026-01-01T00:10:00&until=2026-01-01T01:10:00",
    **{
        name: f"{name}=g7"
        for name in ("firm", "counterparty", "netting_set", "kind", "caller", "reference", "tag")
    },
    "firm and tag": "firm=g7&tag=g7",
    "no match": "counterparty=nobody",
}


def run(_options):
    rows = []
    for kind in database_kinds():
        with ExitStack() as stack:
            servers = [
                stack.enter_context(Server(stack.enter_context(database(kind)), examples=False))
                for _ in range(2)
            ]
            for server, count in zip(servers, (10_000, 1_000_000), strict=True):
                fill(server.database_url, count)
            callers = [Caller(server.url) for server in servers]
            times = {
                name: medians(
                    40,
                    *(
                        lambda _, caller=caller, query=query: caller.call(f"/quotes?{query}")
                        for caller in callers
                    ),
                )
                for name, query in QUERIES.items()
            }
        worst = max(times, key=lambda name: times[name][1] / times[name][0])
        for label, (few, many) in (
            ("newest", times["newest"]),
            (f"worst of {len(times)}: {worst}", times[worst]),
        ):
            rows.append([kind, label, ms(few), ms(many), f"{many / few:.2f}", 2])
    table("A page of 100 quotes", ["database", "query", "of 10,000", "of 1,000,000", "ratio", "goal"], rows)
