"""Forget old idempotency keys. The records that they made stay."""

import datetime as dt

from fvadesk.desk.records import ids
from fvadesk.store import retries
from fvadesk.store.database import Database

_BATCH = 1000
_CENTURY_DAYS = 36_500


def expire_idempotency_keys(database: Database, days: float) -> int:
    """A key is as old as the record that it made. Short transactions let the service go on writing."""
    cutoff = ids.now() - dt.timedelta(days=min(days, _CENTURY_DAYS))
    count, last = 0, ("", "")
    while True:
        with database.read() as connection:
            batch = retries.following(connection, last, _BATCH)
        if not batch:
            return count
        last = batch[-1].caller, batch[-1].key
        if old := [row for row in batch if ids.is_before(row.record_id, cutoff)]:
            with database.write() as connection:
                count += retries.forget(connection, old)
