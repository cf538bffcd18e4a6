"""Connections and transactions that behave the same on any PostgreSQL server, and through a pooler.

Without deadlines a cut connection would hold a request, or a lock, for many minutes.
"""

import math
from typing import Any

import psycopg
import sqlalchemy as sa


def begin(seconds: float) -> str:
    """Opens a transaction. Its settings end with it, since a pooler gives the session to others afterwards.

    Writers take turns by locks and must then see what the one before wrote, which a stricter level would
    hide. An acknowledged record must be on disk, whatever the server's default.
    """
    return (
        "BEGIN ISOLATION LEVEL READ COMMITTED; "
        f"SET LOCAL idle_in_transaction_session_timeout = {int(2000 * seconds)}; "
        f"SET LOCAL {_lock_timeout(seconds)}; "
        "SELECT set_config('synchronous_commit', 'on', true) "
        "WHERE current_setting('synchronous_commit') = 'off'"
    )


def prepare_connections(engine: sa.Engine, seconds: float) -> None:
    class Connection(psycopg.Connection[Any]):
        def wait(self, *args: Any, **kwargs: Any) -> Any:
            try:
                return super().wait(*args, **{"timeout": seconds} | kwargs)
            except psycopg.OperationalError as error:
                if self.info.transaction_status != psycopg.pq.TransactionStatus.ACTIVE:
                    raise
                self.close()
                raise psycopg.OperationalError(f"no answer within {seconds:g} s") from error

    @sa.event.listens_for(engine, "do_connect")
    def connect(_dialect: object, _record: object, args: list[Any], parameters: dict[str, Any]) -> Connection:
        defaults: dict[str, Any] = {
            "connect_timeout": min(math.ceil(seconds), 5),
            "application_name": "fvadesk",
        }
        needed = {"autocommit": True, "client_encoding": "UTF8"}
        connection = Connection.connect(*args, **defaults | parameters | needed)
        # The driver reads times in no other style. PgBouncer keeps this setting for each of its clients.
        connection.execute("SET DateStyle = ISO")
        if _is_pooled(connection):
            connection.prepare_threshold = None  # The next statement may reach another session.
        else:
            connection.execute(f"SET {_lock_timeout(seconds)}")  # For reads, which open no transaction.
        return connection


def _is_pooled(connection: psycopg.Connection[Any]) -> bool:
    """A pooler greets its client with a made-up process id, since no one process will serve it."""
    return connection.execute("SELECT pg_backend_pid()").fetchone() != (connection.info.backend_pid,)


def _lock_timeout(seconds: float) -> str:
    """Sooner than the connection's own deadline, so that a long wait for a lock is not taken for an
    outage."""
    return f"lock_timeout = {int(800 * seconds)}"
