"""Store a record once, however often its request is retried."""

import datetime as dt
import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NewType, TypedDict

import sqlalchemy as sa
from pydantic import BaseModel
from pydantic_core import to_json

from fvadesk.desk.records import ids
from fvadesk.desk.records.cache import used_by
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Conflict, NotFound
from fvadesk.solver.base import Model
from fvadesk.solver.supervision import supervised
from fvadesk.store import records, retries, tables

Json = NewType("Json", str)
"""A record as it is stored, which is how it is served."""


class Record(Model):
    id: str
    created_at: dt.datetime
    created_by: str
    """The name of the caller's key, or `local` while the service is open."""


class Stamp(TypedDict):
    id: str
    created_at: dt.datetime
    created_by: str


@dataclass(frozen=True)
class Author:
    name: str
    idempotency_key: str | None = None


@dataclass(frozen=True)
class Kind:
    """A kind of stored record."""

    noun: str
    prefix: str
    table: sa.Table

    def stamp(self, author: Author) -> Stamp:
        moment = ids.now()
        return {"id": ids.new_id(self.prefix, moment), "created_at": moment, "created_by": author.name}

    def document(self, connection: sa.Connection, record_id: str) -> Json:
        found = records.document(connection, self.table, record_id)
        if found is None:
            raise self.not_found("id", record_id)
        return Json(found)

    def not_found(self, field: str, ref: str) -> NotFound:
        return NotFound(field, f"there is no {self.noun} `{ref}`", ref, f"a stored {self.noun}")


Insert = Callable[[sa.Connection], tuple[str, Json]]
"""Writes a record, and returns its id and document."""


def store_once(
    desk: Desk, author: Author, kind: Kind, request: Sequence[object], prepare: Callable[[], Insert]
) -> Json:
    """`prepare` does the slow work, outside any transaction. `request` is all that the caller asked."""
    if (key := author.idempotency_key) is None:
        insert = prepare()
        return _write(desk, kind, lambda connection: insert(connection)[1])
    fingerprint = hashlib.sha256(to_json([kind.prefix, *map(_canonical, request)])).hexdigest()

    def earlier(connection: sa.Connection) -> Json | None:
        found = retries.find(connection, author.name, key)
        if found and found.fingerprint != fingerprint:
            raise Conflict("Idempotency-Key", "was used for another request", key, "a new key")
        return found and kind.document(connection, found.record_id)

    with desk.database.read() as connection:
        if document := earlier(connection):
            return document
    insert = prepare()

    def insert_once(connection: sa.Connection) -> Json:
        retries.reserve(connection, author.name, key)
        if document := earlier(connection):
            return document
        record_id, document = insert(connection)
        retries.remember(connection, author.name, key, fingerprint, record_id)
        return document

    return _write(desk, kind, insert_once)


def _write(desk: Desk, kind: Kind, step: Callable[[sa.Connection], Json]) -> Json:
    """Others wait for a transaction's locks, so it neither waits for a turn nor is stopped."""
    with supervised(None), used_by(None):
        # Quotes come many at a time, and their rows are ready. PostgreSQL gathers commits by itself.
        if kind.table is tables.quotes and desk.database.is_sqlite:
            return desk.batches.write(step)
        with desk.database.write() as connection:
            return step(connection)


def file_request(what: str, data: bytes, options: BaseModel) -> list[object]:
    """What `store_once` compares of an import."""
    return [what, hashlib.sha256(data).hexdigest(), options.model_dump(mode="json", exclude_defaults=True)]


def _canonical(part: object) -> object:
    """Only the fields that were sent count, so that a retry still matches after a release adds one."""
    return part.model_dump(mode="json", exclude_unset=True) if isinstance(part, Model) else part


def page(rows: Sequence[Sequence[str]], limit: int) -> Json:
    """`{items, next_cursor}` from up to `limit` + 1 pairs of id and document."""
    cursor = to_json(rows[limit - 1][0] if len(rows) > limit else None).decode()
    return Json(f'{{"items":[{",".join(row[1] for row in rows[:limit])}],"next_cursor":{cursor}}}')


class Page(Model):
    next_cursor: str | None
    """Pass it as `cursor` to get the next page. Null on the last page."""
