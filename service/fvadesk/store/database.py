"""Connections and transactions, on SQLite or PostgreSQL."""

import hashlib
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import sqlalchemy as sa

_ACCEPTED = "sqlite:///FILE or postgresql://USER:PASSWORD@HOST/DATABASE"
_PAUSE_AFTER_FAILURE = 0.5
_NO_PRIVILEGE = "42501"


class StoreError(Exception):
    """The database cannot be used. The message holds no password."""


class StoreUnavailable(StoreError):
    """The database does not answer at the moment."""


class _Pause:
    """After a connection is lost, calls fail at once for a moment, so that they do not queue for
    time-outs."""

    _until = 0.0

    def start(self) -> None:
        self._until = time.monotonic() + _PAUSE_AFTER_FAILURE

    def check(self) -> None:
        if time.monotonic() < self._until:
            raise StoreUnavailable("the database did not answer a moment ago")


class Database:
    """Single statements commit by themselves; `write` opens a transaction."""

    def __init__(self, url: str, *, timeout: float, connections: int = 4) -> None:
        self._timeout = timeout
        self._writer = threading.Lock()
        self._reads, self._writes = _Pause(), _Pause()
        parsed = _parse(url)
        self.is_sqlite = parsed.drivername == "sqlite"
        try:
            self.engine = sa.create_engine(
                parsed,
                isolation_level="AUTOCOMMIT",
                pool_size=connections,
                max_overflow=connections,
                pool_timeout=timeout,
                pool_pre_ping=not self.is_sqlite,
                pool_use_lifo=True,
                hide_parameters=True,
                connect_args={"timeout": timeout} if self.is_sqlite else {},
            )
        except (sa.exc.ArgumentError, ValueError, TypeError):
            raise StoreError(
                f"FVADESK_DATABASE_URL has a part that is not valid; expected {_ACCEPTED}"
            ) from None
        if self.is_sqlite:
            sa.event.listen(self.engine, "connect", self._prepare_sqlite)
            self._begin = "BEGIN IMMEDIATE"
        else:
            from fvadesk.store import postgres

            postgres.prepare_connections(self.engine, timeout)
            self._begin = postgres.begin(timeout)

    def read(self) -> AbstractContextManager[sa.Connection]:
        return self._connect(self._reads)

    @contextmanager
    def write(self) -> Iterator[sa.Connection]:
        """One transaction, which is on disk when the block ends. Reads go on whatever becomes of it."""
        self._reads.check()
        # SQLite has one writer, and its own waiting sleeps for whole milliseconds. A lock hands over at once.
        if self.is_sqlite and not self._writer.acquire(timeout=self._timeout):
            raise StoreUnavailable("the database is busy")
        try:
            with self._connect(self._writes) as connection:
                connection.exec_driver_sql(self._begin)
                yield connection
                connection.commit()
        finally:
            if self.is_sqlite:
                self._writer.release()

    @contextmanager
    def _connect(self, pause: _Pause) -> Iterator[sa.Connection]:
        pause.check()
        connection = None
        try:
            with self.engine.connect() as connection:
                yield connection
        except (sa.exc.DBAPIError, sa.exc.TimeoutError) as error:
            # A statement that the database refuses, for a lock or a full disk, is no outage.
            if connection is None or getattr(error, "connection_invalidated", False):
                pause.start()
            elif not _is_operational(error):
                raise
            raise StoreUnavailable(first_line(error)) from error

    def close(self) -> None:
        self.engine.dispose()

    def _prepare_sqlite(self, connection: Any, _record: object) -> None:
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA foreign_keys = ON")
        # Two processes that switch a new file to WAL together can be refused without any waiting.
        deadline = time.monotonic() + self._timeout
        while True:
            try:
                connection.execute("PRAGMA journal_mode = WAL")
                return
            except connection.OperationalError as error:
                if "locked" not in str(error) or time.monotonic() > deadline:
                    raise
                time.sleep(0.02)


def lock(connection: sa.Connection, name: str) -> None:
    """Keep other transactions that lock `name` waiting. A SQLite transaction already keeps all waiting."""
    if connection.dialect.name == "postgresql":
        number = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], signed=True)
        connection.execute(sa.text("SELECT pg_advisory_xact_lock(CAST(:n AS bigint))"), {"n": number})


def _parse(url: str) -> sa.URL:
    try:
        parsed = sa.make_url(url)
    except (sa.exc.ArgumentError, ValueError):
        raise StoreError(f"FVADESK_DATABASE_URL is not a URL; expected {_ACCEPTED}") from None
    backend = parsed.get_backend_name()
    if backend in ("postgres", "postgresql"):
        return parsed.set(drivername="postgresql+psycopg")
    if backend != "sqlite" or parsed.database in (None, "", ":memory:"):
        raise StoreError(f"FVADESK_DATABASE_URL names no database that fvadesk can use; expected {_ACCEPTED}")
    return parsed.set(drivername="sqlite")


def _is_operational(error: Exception) -> bool:
    """Whether the cause lies in the database's state, and not in the statement."""
    kinds = sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.InternalError, sa.exc.TimeoutError
    return isinstance(error, kinds) or getattr(getattr(error, "orig", None), "sqlstate", "") == _NO_PRIVILEGE


def first_line(error: Exception) -> str:
    return (str(getattr(error, "orig", None) or error).splitlines() or ["no answer"])[0]
