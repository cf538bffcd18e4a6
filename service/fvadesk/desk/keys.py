"""API keys: who a caller is, and what it may do."""

import datetime as dt
import hashlib
import secrets
import time
from dataclasses import dataclass
from typing import Literal, cast

from fvadesk.desk.records import ids
from fvadesk.desk.records.errors import Forbidden, NotFound, Unauthorized
from fvadesk.desk.records.ids import Name
from fvadesk.solver.base import Model
from fvadesk.solver.errors import InvalidInput
from fvadesk.store import keys, records, tables
from fvadesk.store.database import Database

Role = Literal["read", "price", "admin"]
ROLES: tuple[Role, ...] = ("read", "price", "admin")
TRUST_SECONDS = 0.1
"""How long a service may rely on `identify`. A change of keys waits as long, so it holds once it returns."""


class KeyRequest(Model):
    name: Name
    role: Role


class Key(KeyRequest):
    id: str
    created_at: dt.datetime
    revoked_at: dt.datetime | None


@dataclass(frozen=True)
class Caller:
    name: str
    role: Role

    def require(self, role: Role) -> None:
        if ROLES.index(self.role) < ROLES.index(role):
            accepted = f"a key with the role {' or '.join(ROLES[ROLES.index(role) :])}"
            raise Forbidden("Authorization", f"this key has the role {self.role}", None, accepted)


LOCAL = Caller("local", "admin")
"""Every caller, until a key has been made."""


def create(database: Database, request: KeyRequest) -> str:
    """The key itself, which is stored nowhere. It is random enough that a fast hash protects it."""
    if request.name == LOCAL.name:
        raise InvalidInput("name", "stands for callers without a key", request.name, "any other name")
    secret, moment = f"fva_{secrets.token_urlsafe(32)}", ids.now()
    row = {"id": ids.new_id("key", moment), "created_at": moment, "digest": _digest(secret), **dict(request)}
    with database.write() as connection:
        records.insert(connection, tables.api_keys, row)
    time.sleep(TRUST_SECONDS)
    return secret


def every(database: Database) -> list[Key]:
    with database.read() as connection:
        return [Key(**row) for row in keys.every(connection)]


def revoke(database: Database, name_or_id: str) -> int:
    """How many keys were revoked. Several can share a name, so that one can replace another."""
    with database.write() as connection:
        revoked = keys.revoke(connection, name_or_id, ids.now())
    if not revoked:
        raise NotFound("name", f"there is no live key `{name_or_id}`", name_or_id, "a key's name or id")
    time.sleep(TRUST_SECONDS)
    return revoked


def is_open(database: Database) -> bool:
    """Revoked keys stay in the table, so a service that was closed once stays closed."""
    with database.read() as connection:
        return records.is_empty(connection, tables.api_keys)


def identify(database: Database, secret: str | None) -> Caller:
    with database.read() as connection:
        if secret and (found := keys.holder(connection, _digest(secret))):
            return Caller(found.name, cast(Role, found.role))
        if records.is_empty(connection, tables.api_keys):
            return LOCAL
    cause = "the key is unknown or revoked" if secret else "is missing"
    raise Unauthorized("Authorization", cause, None, "`Bearer` and a key from `fvadesk keys create`")


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
