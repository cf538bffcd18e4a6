"""Which quotes were booked. A quote that was booked again, after its trades were removed, shows the last
time."""

from typing import Any

import sqlalchemy as sa

from fvadesk.store.tables import bookings

_WHERE = bookings.c.quote_id == sa.bindparam("id")
_TRADE_IDS = sa.select(bookings.c.trade_ids).where(_WHERE)
_INSERT = bookings.insert()


def trade_ids(connection: sa.Connection, quote_id: str) -> list[str] | None:
    """Of the trades that its booking added. None if it has not been booked."""
    found: list[str] | None = connection.scalar(_TRADE_IDS, {"id": quote_id})
    return found


def insert(connection: sa.Connection, row: dict[str, Any], *, again: bool) -> None:
    if again:
        connection.execute(bookings.delete().where(_WHERE), {"id": row["quote_id"]})
    connection.execute(_INSERT, row | {"search": "\n".join(row["trade_ids"]).casefold()})
