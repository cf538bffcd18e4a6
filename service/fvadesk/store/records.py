"""Immutable records by id, and the versions of named ones."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import sqlalchemy as sa


class Version(NamedTuple):
    id: str
    name: str
    version: int


def document(connection: sa.Connection, table: sa.Table, record_id: str) -> str | None:
    found: str | None = connection.scalar(sa.select(table.c.document).where(table.c.id == record_id))
    return found


def insert(connection: sa.Connection, table: sa.Table, row: dict[str, Any]) -> None:
    connection.execute(_insert(table), row)


def latest(connection: sa.Connection, table: sa.Table, column: str, value: str) -> Version | None:
    """The latest version whose `id` or `name` is `value`."""
    row = connection.execute(_latest(table, column), {"value": value}).first()
    return None if row is None else Version(*row)


def any_superseded(connection: sa.Connection, table: sa.Table, ids: Sequence[str]) -> bool:
    """Whether one of these versions has a later one."""
    named = {f"id{i}": record_id for i, record_id in enumerate(ids)}
    return connection.scalar(_superseded(table, len(ids)), named) is not None


def documents_up_to(connection: sa.Connection, table: sa.Table, version: Version) -> Sequence[str]:
    """Of every version of the name up to this one, in order."""
    query = sa.select(table.c.document).where(
        table.c.name == version.name, table.c.version <= version.version
    )
    return connection.scalars(query.order_by(table.c.version)).all()


def summaries(
    connection: sa.Connection, table: sa.Table, name: str | None, before: str | None, limit: int | None
) -> Sequence[sa.Row[str, str]]:
    """Newest first: a cursor and the summary of every version of `name`, or of each name's latest version.

    Names stand in the order of their first version, so that a new version moves none between pages.
    """
    if name is None:
        other = table.alias()
        newest = (
            sa.select(other.c.summary).where(other.c.name == table.c.name).order_by(other.c.version.desc())
        )
        query = sa.select(table.c.id, newest.limit(1).scalar_subquery()).where(table.c.version == 1)
    else:
        query = sa.select(table.c.id, table.c.summary).where(table.c.name == name)
    if before:
        query = query.where(table.c.id < before)
    return connection.execute(query.order_by(table.c.id.desc()).limit(limit)).all()


def newest_id(connection: sa.Connection, table: sa.Table) -> str | None:
    found: str | None = connection.scalar(sa.select(sa.func.max(table.c.id)))
    return found


def is_empty(connection: sa.Connection, table: sa.Table) -> bool:
    return connection.execute(_any(table)).first() is None


# Building a statement costs more than running it, so those on a quote's path are built once.
@cache
def _insert(table: sa.Table) -> sa.Insert:
    return table.insert()


@cache
def _any(table: sa.Table) -> sa.Executable:
    return sa.select(table.c.id).limit(1)


@cache
def _latest(table: sa.Table, column: str) -> sa.Executable:
    query = sa.select(table.c.id, table.c.name, table.c.version)
    return query.where(table.c[column] == sa.bindparam("value")).order_by(table.c.version.desc()).limit(1)


@cache
def _superseded(table: sa.Table, count: int) -> sa.Executable:
    later = table.alias()
    query = sa.select(later.c.id).join(
        table, (later.c.name == table.c.name) & (later.c.version > table.c.version)
    )
    return query.where(table.c.id.in_([sa.bindparam(f"id{i}") for i in range(count)])).limit(1)
