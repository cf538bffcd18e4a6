"""Storing and finding quotes."""

from collections.abc import Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from fvadesk.store import records
from fvadesk.store.tables import quote_tags, quotes

_SUMMARY = [column for column in quotes.c if column.name != "document"]
# One index serves a search, and the other filters are checked row by row. The rarest values go first.
_RAREST_FIRST = ("reference", "netting_set_id", "netting_set", "counterparty")


def insert(connection: sa.Connection, row: dict[str, Any]) -> None:
    records.insert(connection, quotes, row)
    if row["tags"]:
        connection.execute(
            quote_tags.insert(), [{"tag": tag, "quote_id": row["id"]} for tag in set(row["tags"])]
        )


def find(
    connection: sa.Connection,
    equal: Mapping[str, str],
    tags: Sequence[str],
    since: str | None,
    before: str | None,
    limit: int,
) -> Sequence[sa.RowMapping]:
    """Newest first, with ids from `since` up to `before`. Each filter has an index that ends in the id."""
    query = sa.select(*_SUMMARY).where(*(quotes.c[column] == value for column, value in equal.items()))
    order = quotes.c.id
    if tags and not equal.keys() & set(_RAREST_FIRST):
        first, *tags = tags
        order = quote_tags.c.quote_id
        query = query.join(quote_tags, order == quotes.c.id).where(quote_tags.c.tag == first)
    for tag in tags:
        tagged = quote_tags.alias()
        query = query.where(sa.exists().where(tagged.c.tag == tag, tagged.c.quote_id == quotes.c.id))
    if since:
        query = query.where(order >= since)
    if before:
        query = query.where(order < before)
    return connection.execute(query.order_by(order.desc()).limit(limit)).mappings().all()
