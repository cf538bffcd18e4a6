"""The runs that build funding sets' positions, by what they depend on, and the sums that they build."""

import sqlalchemy as sa

from fvadesk.store.tables import funding_runs, runs


def find(connection: sa.Connection, key: str) -> str | None:
    """The run for this key that has not been cancelled."""
    query = sa.select(runs.c.id).join(funding_runs, funding_runs.c.run_id == runs.c.id)
    found: str | None = connection.scalar(
        query.where(funding_runs.c.key == key, runs.c.status != "cancelled")
    )
    return found


def insert(connection: sa.Connection, key: str, run_id: str) -> None:
    connection.execute(funding_runs.insert(), {"key": key, "run_id": run_id})


def need(connection: sa.Connection, run_id: str) -> bytes | None:
    found: bytes | None = connection.scalar(
        sa.select(funding_runs.c.need).where(funding_runs.c.run_id == run_id)
    )
    return found


def replace_need(connection: sa.Connection, run_id: str, data: bytes) -> None:
    connection.execute(funding_runs.update().where(funding_runs.c.run_id == run_id).values(need=data))
