"""The trades of netting sets. Each is stored once, for all the versions that hold it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import sqlalchemy as sa

from fvadesk.store.tables import netting_set_contents as contents
from fvadesk.store.tables import netting_set_trades as trades
from fvadesk.store.tables import netting_sets

_IDS_AT_ONCE = 5000
_HELD = (trades.c.netting_set == sa.bindparam("name"), trades.c.removed_in.is_(None))
_AMONG = trades.c.trade_id.in_(sa.bindparam("ids", expanding=True))
_FIND = sa.select(trades.c.trade_id, trades.c.size, trades.c.document).where(*_HELD, _AMONG)
_CONTENTS = sa.select(contents.c.extends, contents.c.size).where(
    contents.c.netting_set_id == sa.bindparam("id")
)
_DOCUMENTS = (
    sa.select(trades.c.document)
    .where(
        trades.c.netting_set == sa.bindparam("name"),
        trades.c.added_in.between(sa.bindparam("since"), sa.bindparam("version")),
        trades.c.removed_in.is_(None) | (trades.c.removed_in > sa.bindparam("version")),
    )
    .order_by(trades.c.added_in, trades.c.place)
)
_SUMMARY = sa.select(netting_sets.c.summary).where(netting_sets.c.id == sa.bindparam("id"))
_INSERT, _INSERT_CONTENTS = trades.insert(), contents.insert()


class StoredTrade(NamedTuple):
    trade_id: str
    size: str
    document: str


class Contents(NamedTuple):
    extends: str | None
    """The version before, if this one only adds trades to it."""
    size: str


def contents_of(connection: sa.Connection, set_id: str) -> Contents | None:
    """None for a version of release 1.0, whose document holds its trades."""
    row = connection.execute(_CONTENTS, {"id": set_id}).first()
    return row and Contents(*row)


def documents(connection: sa.Connection, name: str, version: int, since: int = 1) -> Sequence[str]:
    """A version's trades in order, or those of them that were added from version `since` on."""
    return connection.scalars(_DOCUMENTS, {"name": name, "version": version, "since": since}).all()


def among(connection: sa.Connection, name: str, version: int, ids: Sequence[str]) -> list[str]:
    """Those of these trades that a version holds."""
    query, wanted = _DOCUMENTS.where(_AMONG), {"name": name, "version": version, "since": 1}
    return [found for some in _pieces(ids) for found in connection.scalars(query, wanted | {"ids": some})]


def summary(connection: sa.Connection, set_id: str) -> str:
    return str(connection.scalar(_SUMMARY, {"id": set_id}))


def find(connection: sa.Connection, name: str, ids: Sequence[str]) -> dict[str, StoredTrade]:
    """Those of these trades that the latest version holds."""
    rows = (row for some in _pieces(ids) for row in connection.execute(_FIND, {"name": name, "ids": some}))
    return {row.trade_id: StoredTrade(*row) for row in rows}


def remove(connection: sa.Connection, name: str, version: int, ids: Sequence[str] | None) -> None:
    """Without ids, all."""
    update = trades.update().where(*_HELD).values(removed_in=version)
    if ids is None:
        connection.execute(update, {"name": name})
    for some in _pieces(ids or ()):
        connection.execute(update.where(_AMONG), {"name": name, "ids": some})


def add(connection: sa.Connection, name: str, version: int, added: Sequence[StoredTrade]) -> None:
    head = {"netting_set": name, "added_in": version}
    if added:
        connection.execute(_INSERT, [head | {"place": i} | trade._asdict() for i, trade in enumerate(added)])


def describe(connection: sa.Connection, set_id: str, held: Contents) -> None:
    connection.execute(_INSERT_CONTENTS, {"netting_set_id": set_id, **held._asdict()})


def _pieces(ids: Sequence[str]) -> Iterator[Sequence[str]]:
    return (ids[first : first + _IDS_AT_ONCE] for first in range(0, len(ids), _IDS_AT_ONCE))
