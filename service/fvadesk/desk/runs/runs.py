"""Runs: stored jobs that revalue every netting set. `runner.py` does the work."""

import datetime as dt
from typing import Literal

import sqlalchemy as sa
from pydantic_core import from_json, to_json

import fvadesk
from fvadesk.desk.book import loading
from fvadesk.desk.market import counterparties, firms, fixings
from fvadesk.desk.quotes.pricing import Pinned
from fvadesk.desk.records import ids
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Conflict
from fvadesk.desk.records.storing import Author, Insert, Json, Kind, Page, Record, page, store_once
from fvadesk.desk.records.versions import CURVE_SETS
from fvadesk.desk.runs.revaluation import RunRequest, SetResult
from fvadesk.solver.adjustments.scenarios import check_pairs
from fvadesk.solver.base import Model
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.store import records, runs, tables

RUNS = Kind("run", "run", tables.runs)


class Progress(Model):
    """Counts of netting sets."""

    total: int
    done: int
    failed: int


class RunRecord(Record):
    engine_version: str
    pinned: Pinned
    request: RunRequest


class Run(RunRecord):
    status: Literal["queued", "running", "finished", "cancelled"]
    """A run is finished when every set has a result, also if some failed."""
    progress: Progress
    finished_at: dt.datetime | None
    message: str | None
    """Why a queued run is waiting, if something is wrong."""


class RunPage(Page):
    items: list[Run]


class SetResultPage(Page):
    items: list[SetResult]


def create(desk: Desk, author: Author, request: RunRequest) -> Json:
    """Pins the latest version of every netting set, and of the curves that each refers to."""

    def prepare() -> Insert:
        firm = firms.load(desk, request.firm)
        ready = firm.market()
        for i, scenario in enumerate(request.scenarios):
            with inside(f"scenarios[{i}]"):
                check_pairs(scenario, ready.market)
        pinned = Pinned(
            firm=firm.id,
            curves=ready.model.curves,
            foreign_curves=ready.model.foreign_curves,
            fixings=fixings.latest_versions(desk),
        )
        with desk.database.read() as connection:
            latest = records.summaries(connection, tables.netting_sets, None, None, None)
        if not latest:
            raise InvalidInput("", "there is no netting set to revalue", None, "a stored netting set")
        set_ids = [from_json(summary)["id"] for _, summary in latest]
        sets = {set_id: _counterparty_curves(desk, set_id) for set_id in set_ids}
        stamp = RUNS.stamp(author)
        record = RunRecord(**stamp, engine_version=fvadesk.__version__, pinned=pinned, request=request)

        def insert(connection: sa.Connection) -> tuple[str, Json]:
            document = Json(record.model_dump_json())
            runs.insert(connection, {**stamp, "document": document}, sets)
            return record.id, document

        return insert

    return get(desk, from_json(store_once(desk, author, RUNS, [request], prepare))["id"])


def _counterparty_curves(desk: Desk, set_id: str) -> str | None:
    ref = counterparties.stored_ref(loading.terms(desk, set_id).counterparty)
    return ref and CURVE_SETS.find(desk, ref).id


def get(desk: Desk, run_id: str) -> Json:
    with desk.database.read() as connection:
        return _with_state(connection, _row(connection, run_id))


def newest(desk: Desk, cursor: str | None, limit: int) -> Json:
    with desk.database.read() as connection:
        rows = runs.find(connection, before=cursor, limit=limit + 1)
        return page([(row["id"], _with_state(connection, row)) for row in rows], limit)


def results(desk: Desk, run_id: str, cursor: str | None, limit: int) -> Json:
    with desk.database.read() as connection:
        _row(connection, run_id)
        return page(runs.finished(connection, run_id, cursor, limit + 1), limit)


def cancel(desk: Desk, run_id: str) -> Json:
    """The results so far stay. Cancelling twice is harmless."""
    with desk.database.write() as connection:
        runs.end(connection, run_id, "cancelled", ids.now())
        row = _row(connection, run_id)
        if row["status"] != "cancelled":
            raise Conflict("id", "the run has finished", run_id, "a queued or running run")
        return _with_state(connection, row)


def _row(connection: sa.Connection, run_id: str) -> sa.RowMapping:
    for row in runs.find(connection, run_id=run_id):
        return row
    raise RUNS.not_found("id", run_id)


def _with_state(connection: sa.Connection, row: sa.RowMapping) -> Json:
    counts = runs.progress(connection, row["id"])
    state = {name: row[name] for name in ("status", "finished_at", "message")}
    progress = Progress(total=counts.total(), done=counts["done"], failed=counts["failed"])
    return Json(to_json(from_json(row["document"]) | state | {"progress": progress}).decode())
