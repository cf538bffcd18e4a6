"""Idempotency keys: which record a caller's key made, and from what request."""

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
