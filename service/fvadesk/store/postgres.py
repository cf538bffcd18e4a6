"""Deadlines for PostgreSQL. Without them a cut connection holds a request, or a lock, for many minutes."""

import math
from typing import Any

import psycopg
import sqlalchemy as sa


def set_deadlines(engine: sa.Engine, seconds: float) -> None:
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
        connection = Connection.connect(*args, **defaults | parameters | {"autocommit": True})
        connection.execute(
            "SELECT set_config('idle_in_transaction_session_timeout', %s, false)", [str(int(2000 * seconds))]
        )
        connection.execute("SELECT set_config('lock_timeout', %s, false)", [str(int(800 * seconds))])
        # An acknowledged record must be on disk, whatever the server's default.
        connection.execute(
            "SELECT set_config('synchronous_commit', 'on', false) "
            "WHERE current_setting('synchronous_commit') = 'off'"
        )
        return connection
