"""API keys, of which only a digest is stored."""

import datetime as dt
from collections.abc import Sequence

import sqlalchemy as sa

from fvadesk.store.tables import api_keys

_LIVE = api_keys.c.revoked_at.is_(None)
_HOLDER = sa.select(api_keys.c.name, api_keys.c.role).where(
    api_keys.c.digest == sa.bindparam("digest"), _LIVE
)


def holder(connection: sa.Connection, digest: str) -> sa.Row[str, str] | None:
    """The name and role of a key that is not revoked."""
    return connection.execute(_HOLDER, {"digest": digest}).first()


def every(connection: sa.Connection) -> Sequence[sa.RowMapping]:
    shown = [column for column in api_keys.c if column.name != "digest"]
    return connection.execute(sa.select(*shown).order_by(api_keys.c.id)).mappings().all()


def revoke(connection: sa.Connection, name_or_id: str, now: dt.datetime) -> int:
    named = (api_keys.c.name == name_or_id) | (api_keys.c.id == name_or_id)
    return connection.execute(api_keys.update().where(named, _LIVE).values(revoked_at=now)).rowcount
