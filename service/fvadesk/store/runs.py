"""Runs, their results by netting set, and the lease that gives a run to one process at a time."""

import datetime as dt
from collections import Counter
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from fvadesk.store.tables import run_results as results
from fvadesk.store.tables import runs

_OPEN = runs.c.status.in_(["queued", "running"])


def insert(connection: sa.Connection, row: dict[str, Any], sets: dict[str, str | None]) -> None:
    """`sets` maps each netting set's id to that of its counterparty's curves."""
    connection.execute(runs.insert(), row | {"status": "queued"})
    pending = [
        {"run_id": row["id"], "netting_set_id": set_id, "counterparty_curves_id": curves, "status": "pending"}
        for set_id, curves in sets.items()
    ]
    if pending:
        connection.execute(results.insert(), pending)


def find(
    connection: sa.Connection,
    *,
    run_id: str | None = None,
    purpose: str | None = None,
    before: str | None = None,
    limit: int = 1,
) -> Sequence[sa.RowMapping]:
    query = runs.select().order_by(runs.c.id.desc()).limit(limit)
    if run_id is not None:
        query = query.where(runs.c.id == run_id)
    if purpose:
        query = query.where(runs.c.purpose == purpose)
    if before:
        query = query.where(runs.c.id < before)
    return connection.execute(query).mappings().all()


def progress(connection: sa.Connection, run_id: str) -> Counter[str]:
    """The number of netting sets in each status."""
    query = sa.select(results.c.status, sa.func.count()).where(results.c.run_id == run_id)
    return Counter(dict(connection.execute(query.group_by(results.c.status)).all()))


def pending(connection: sa.Connection, run_id: str) -> Sequence[sa.Row[str, str | None]]:
    query = sa.select(results.c.netting_set_id, results.c.counterparty_curves_id)
    query = query.where(results.c.run_id == run_id, results.c.status == "pending")
    return connection.execute(query.order_by(results.c.netting_set_id)).all()


def are_pending(connection: sa.Connection, run_id: str, set_ids: Sequence[str]) -> bool:
    """Whether the run is open, and none of these sets has a result."""
    wanted = results.c.run_id == run_id, results.c.netting_set_id.in_(set_ids), results.c.status == "pending"
    query = sa.select(sa.func.count()).where(*wanted, sa.exists().where(runs.c.id == run_id, _OPEN))
    return connection.scalar(query) == len(set_ids)


def finished(
    connection: sa.Connection, run_id: str, before: str | None, limit: int | None
) -> Sequence[sa.Row[str, str]]:
    """The id and result of each netting set that has one."""
    query = sa.select(results.c.netting_set_id, results.c.document)
    query = query.where(results.c.run_id == run_id, results.c.status != "pending")
    if before:
        query = query.where(results.c.netting_set_id < before)
    return connection.execute(query.order_by(results.c.netting_set_id.desc()).limit(limit)).all()


def record(connection: sa.Connection, run_id: str, set_id: str, status: str, document: str) -> None:
    """The first result stands, and a run that has ended takes none."""
    wanted = (results.c.run_id == run_id, results.c.netting_set_id == set_id, results.c.status == "pending")
    still_open = sa.exists().where(runs.c.id == run_id, _OPEN)
    connection.execute(results.update().where(*wanted, still_open).values(status=status, document=document))


def unattended(connection: sa.Connection, now: dt.datetime) -> str | None:
    """The oldest open run that nobody holds. Those for funding sets go first, since quotes wait for them."""
    query = sa.select(runs.c.id).where(_OPEN, _is_free(now))
    query = query.order_by(runs.c.purpose == "revaluation", runs.c.id).limit(1)
    found: str | None = connection.scalar(query)
    return found


def is_awaited(connection: sa.Connection, now: dt.datetime) -> bool:
    """Whether a run for a funding set waits for a runner."""
    query = sa.select(runs.c.id).where(_OPEN, _is_free(now), runs.c.purpose != "revaluation").limit(1)
    return connection.scalar(query) is not None


def hold(connection: sa.Connection, run_id: str, owner: str, now: dt.datetime, until: dt.datetime) -> bool:
    """Take or renew the lease. False if the run has ended, or another process holds it."""
    update = runs.update().where(runs.c.id == run_id, _OPEN, _is_free(now) | (runs.c.owner == owner))
    update = update.values(status="running", owner=owner, leased_until=until, message=None)
    return connection.execute(update).rowcount == 1


def release(connection: sa.Connection, run_id: str, owner: str, until: dt.datetime, why: str | None) -> None:
    """Put the run back in the queue, from which nobody takes it before `until`."""
    update = runs.update().where(runs.c.id == run_id, _OPEN, runs.c.owner == owner)
    connection.execute(update.values(status="queued", owner=None, leased_until=until, message=why))


def end(connection: sa.Connection, run_id: str, status: str, now: dt.datetime) -> None:
    update = runs.update().where(runs.c.id == run_id, _OPEN)
    connection.execute(update.values(status=status, finished_at=now, owner=None, message=None))


def _is_free(now: dt.datetime) -> sa.ColumnElement[bool]:
    return runs.c.leased_until.is_(None) | (runs.c.leased_until <= now)
