"""Storing and finding quotes."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from fvadesk.store import records
from fvadesk.store.tables import bookings, quote_tags, quotes

_SUMMARY = [column for column in quotes.c if column.name not in ("document", "search")]
_BOOKING = [bookings.c[name] for name in ("booked_at", "booked_by", "dealt_price", "trade_ids")]
# One index serves a search, and the other filters are checked row by row. The rarest values go first.
_RAREST_FIRST = ("reference", "netting_set_id", "netting_set", "counterparty")


class Search(NamedTuple):
    equal: Mapping[str, object]
    tags: Sequence[str] = ()
    text: str | None = None
    currency: str | None = None
    booked: bool | None = None


def insert(connection: sa.Connection, row: dict[str, Any]) -> None:
    records.insert(connection, quotes, row)
    if row["tags"]:
        connection.execute(
            quote_tags.insert(), [{"tag": tag, "quote_id": row["id"]} for tag in set(row["tags"])]
        )


def find(
    connection: sa.Connection,
    search: Search,
    since: str | None,
    before: str | None,
    limit: int,
) -> Sequence[sa.RowMapping]:
    """Newest first, with ids from `since` up to `before`. Each of `equal` has an index that ends in the
    id."""
    equal, tags, order = search.equal, search.tags, quotes.c.id
    query = sa.select(*_SUMMARY, *_BOOKING).select_from(quotes)
    query = query.join(bookings, bookings.c.quote_id == quotes.c.id, isouter=not search.booked)
    query = query.where(*(quotes.c[column] == value for column, value in equal.items()))
    if search.booked is False:
        query = query.where(bookings.c.quote_id.is_(None))
    if search.currency:
        query = query.where(
            sa.or_(quotes.c.currency == search.currency, quotes.c.notional_currency == search.currency)
        )
    if search.text:
        query = query.where(
            sa.or_(*(t.c.search.contains(search.text, autoescape=True) for t in (quotes, bookings)))
        )
    if search.booked and not equal and not tags:
        order = bookings.c.quote_id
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


def latest_by_set(connection: sa.Connection, recent: int) -> Sequence[sa.Row[str, str, str]]:
    """Among the `recent` quotes, the id of the last for each firm and netting set, with their names."""
    some = (
        sa.select(quotes.c.id, quotes.c.firm, quotes.c.netting_set)
        .order_by(quotes.c.id.desc())
        .limit(recent)
        .subquery()
    )
    last = sa.func.max(some.c.id)
    query = sa.select(last, some.c.firm, some.c.netting_set).where(
        some.c.firm.is_not(None), some.c.netting_set.is_not(None)
    )
    return connection.execute(query.group_by(some.c.firm, some.c.netting_set).order_by(last.desc())).all()
