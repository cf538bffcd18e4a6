"""Idempotency keys: which record a caller's key made, and from what request."""

from collections.abc import Sequence

import sqlalchemy as sa

from fvadesk.store.database import lock
from fvadesk.store.tables import idempotency_keys as keys


def find(connection: sa.Connection, caller: str, key: str) -> sa.Row[str, str] | None:
    """The request's fingerprint and the record's id."""
    query = sa.select(keys.c.fingerprint, keys.c.record_id)
    return connection.execute(query.where(keys.c.caller == caller, keys.c.key == key)).first()


def reserve(connection: sa.Connection, caller: str, key: str) -> None:
    """Wait for any other transaction that uses the key."""
    lock(connection, f"idempotency\n{caller}\n{key}")


def remember(connection: sa.Connection, caller: str, key: str, fingerprint: str, record_id: str) -> None:
    row = {"caller": caller, "key": key, "fingerprint": fingerprint, "record_id": record_id}
    connection.execute(keys.insert(), row)


def following(
    connection: sa.Connection, after: tuple[str, str], limit: int
) -> Sequence[sa.Row[str, str, str]]:
    """Callers, keys and record ids, in the order of the table's index."""
    query = sa.select(keys.c.caller, keys.c.key, keys.c.record_id)
    query = query.where(sa.tuple_(keys.c.caller, keys.c.key) > after)
    return connection.execute(query.order_by(keys.c.caller, keys.c.key).limit(limit)).all()


def forget(connection: sa.Connection, rows: Sequence[sa.Row[str, str, str]]) -> int:
    """Of rows from `following`. A key that has made another record since then stays."""
    delete = keys.delete().where(*(keys.c[name] == sa.bindparam(name) for name in rows[0]._fields))
    return connection.execute(delete, [row._asdict() for row in rows]).rowcount
