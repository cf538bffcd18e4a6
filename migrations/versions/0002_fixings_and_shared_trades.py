"""Fixings, conventions, funding sets, bookings, and trades that the versions of a netting set share.

The versions that are already stored keep their trades in their own documents.
"""

import datetime as dt
import json
from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0002"
down_revision = "0001"

Id = sa.Text().with_variant(postgresql.TEXT(collation="C"), "postgresql")

NEW_QUOTE_COLUMNS: dict[str, Any] = {
    "as_of": sa.Date,
    "search": sa.Text,
    "direction": sa.Text,
    "notional": sa.Double,
    "notional_currency": sa.Text,
    "start_date": sa.Date,
    "end_date": sa.Date,
    "rate": sa.Double,
    "trade_id": sa.Text,
}


def text(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=False) for name in names]


def upgrade() -> None:
    for table in ("fixings", "conventions", "funding_sets"):
        op.create_table(
            table,
            sa.Column("id", Id, primary_key=True),
            sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
            *text("created_by", "name"),
            sa.Column("version", sa.Integer, nullable=False),
            *text("summary", "document"),
            sa.UniqueConstraint("name", "version", name=f"{table}_name_version"),
        )
    op.create_table(
        "netting_set_trades",
        sa.Column("netting_set", sa.Text, primary_key=True),
        sa.Column("added_in", sa.Integer, primary_key=True),
        sa.Column("place", sa.Integer, primary_key=True),
        sa.Column("removed_in", sa.Integer),
        *text("trade_id", "size", "document"),
    )
    op.create_index("netting_set_trades_by_id", "netting_set_trades", ["netting_set", "trade_id"])
    op.create_table(
        "netting_set_contents",
        sa.Column("netting_set_id", Id, primary_key=True),
        sa.Column("extends", Id),
        *text("size"),
    )
    op.add_column("runs", sa.Column("purpose", sa.Text, nullable=False, server_default="revaluation"))
    op.create_table(
        "funding_runs",
        sa.Column("run_id", Id, sa.ForeignKey("runs.id"), primary_key=True),
        *text("key"),
        sa.Column("need", sa.LargeBinary),
    )
    op.create_index("funding_runs_by_key", "funding_runs", ["key"])
    bookings = op.create_table(
        "bookings",
        sa.Column("quote_id", Id, sa.ForeignKey("quotes.id"), primary_key=True),
        sa.Column("booked_at", sa.DateTime(timezone=True), nullable=False),
        *text("booked_by"),
        sa.Column("netting_set_id", Id, sa.ForeignKey("netting_sets.id"), nullable=False),
        sa.Column("dealt_price", sa.Double),
        sa.Column("trade_ids", sa.JSON, nullable=False),
        *text("search"),
    )
    for name, kind in NEW_QUOTE_COLUMNS.items():
        op.add_column("quotes", sa.Column(name, kind))
    connection = op.get_bind()
    quotes, sets = (
        sa.Table(name, sa.MetaData(), autoload_with=connection) for name in ("quotes", "netting_sets")
    )
    fill_quote_columns(connection, quotes)
    present = sa.text("as_of IS NOT NULL")
    op.create_index(
        "quotes_by_as_of", "quotes", ["as_of", "id"], sqlite_where=present, postgresql_where=present
    )
    for name in connection.scalars(sa.select(quotes.c.netting_set).distinct()).all():
        if name and (found := past_bookings(connection, quotes, sets, name)):
            connection.execute(bookings.insert(), found)


def fill_quote_columns(connection: sa.Connection, quotes: sa.Table) -> None:
    """Those for searches. A trade's dates need calendars, so the service works them out as it reads."""
    update, last = quotes.update().where(quotes.c.id == sa.bindparam("quote")), ""
    while rows := connection.execute(
        quotes.select().where(quotes.c.id > last).order_by(quotes.c.id).limit(500)
    ).all():
        changes = []
        for row in rows:
            document = json.loads(row.document)
            as_of, trade_id = document.get("as_of"), document["request"]["project"].get("id")
            names = row.firm, row.counterparty, row.netting_set, row.reference, trade_id, *row.tags
            search = "\n".join(filter(None, names)).casefold() or None
            changes.append(
                {"quote": row.id, "as_of": as_of and dt.date.fromisoformat(as_of), "search": search}
            )
        connection.execute(update, changes)
        last = rows[-1].id


def past_bookings(
    connection: sa.Connection, quotes: sa.Table, sets: sa.Table, name: str
) -> list[dict[str, Any]]:
    """Release 1.0 kept no record of a booking. It is the version that added exactly a quote's trades."""
    by_trade_ids: dict[tuple[str, ...], list[str]] = {}
    query = sa.select(quotes.c.id, quotes.c.document).where(quotes.c.netting_set == name)
    for quote_id, document in connection.execute(query.order_by(quotes.c.id.desc())):
        trades = quoted_trades(json.loads(document))
        given = [quote_id] if len(trades) == 1 else [f"{quote_id}.{i + 1}" for i in range(len(trades))]
        ids = tuple(trade["id"] or own for trade, own in zip(trades, given, strict=True))
        by_trade_ids.setdefault(ids, []).append(quote_id)
    found, held = {}, set[str]()
    for set_id in connection.scalars(
        sa.select(sets.c.id).where(sets.c.name == name).order_by(sets.c.version)
    ).all():
        version = connection.execute(sets.select().where(sets.c.id == set_id)).one()
        trades = json.loads(version.document)["trades"]
        new = [trade for trade in trades if trade["id"] not in held]
        held, ids = {trade["id"] for trade in trades}, [trade["id"] for trade in new]
        for quote_id in by_trade_ids.get(tuple(ids), ()):
            quote = connection.execute(quotes.select().where(quotes.c.id == quote_id)).one()
            if quote.created_at <= version.created_at and all(
                map(is_booked_as, quoted_trades(json.loads(quote.document)), new)
            ):
                found[quote_id] = {
                    "quote_id": quote_id,
                    "booked_at": version.created_at,
                    "booked_by": version.created_by,
                    "netting_set_id": set_id,
                    "trade_ids": ids,
                    "search": "\n".join(ids).casefold(),
                }
                break
    return list(found.values())


def quoted_trades(quote: dict[str, Any]) -> list[dict[str, Any]]:
    project, solution = quote["request"]["project"], quote["solution"]
    solved = {solution["field"]: solution["value"]} if solution else {}
    trades: list[dict[str, Any]] = project.get("trades", [project | solved])
    return trades


def is_booked_as(quoted: dict[str, Any], held: dict[str, Any]) -> bool:
    """A booking gives a trade its id and its dates, and changes nothing else."""
    return all(
        is_booked_as(value, held[name]) if name == "swap" else held.get(name) == value
        for name, value in quoted.items()
        if name not in ("id", "start", "end", "expiry")
    )
