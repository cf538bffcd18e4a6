"""Netting sets."""

from typing import Annotated

from fastapi import Query, Response

from fvadesk.api.routing import Routes, Sheet, TheAuthor, TheDesk, VersionPaging, examples, json, ref
from fvadesk.desk.book import exercises, imports, loading, netting_sets
from fvadesk.desk.book.netting_sets import NettingSet, NettingSetPage, NettingSetRequest, TradeChange
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Json
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.desk.runs import revaluation
from fvadesk.desk.runs.revaluation import Allocation, AllocationRequest
from fvadesk.solver.base import Text

routes = Routes("netting_sets")
Ref = Annotated[Text, ref("demo-client")]


def stored_set(desk: Desk, version: Json) -> Response:
    return json(loading.whole(desk, version), 201)


@routes.store("/netting-sets", NettingSet, "admin")
def create_netting_set(
    body: Annotated[NettingSetRequest, examples("data/netting-set")], desk: TheDesk, author: TheAuthor
) -> Response:
    """Store a netting set as the next version of `name`. It replaces the terms and all trades."""
    return stored_set(desk, netting_sets.create(desk, author, body))


@routes.get("/netting-sets", NettingSetPage)
def list_netting_sets(query: Annotated[VersionPaging, Query()], desk: TheDesk) -> Response:
    """Netting sets, newest first."""
    return json(NETTING_SETS.page(desk, query.name, query.cursor, query.limit))


@routes.get("/netting-sets/{ref:path}", NettingSet)
def get_netting_set(ref: Ref, desk: TheDesk) -> Response:
    """A netting set, as it was stored."""
    return json(loading.get(desk, ref))


@routes.store("/netting-sets/{ref:path}/trades", NettingSet, "admin")
def change_trades(
    ref: Ref, body: Annotated[TradeChange, examples("add-trade")], desk: TheDesk, author: TheAuthor
) -> Response:
    """Add and remove trades. By id it is a `conflict` unless that version is still the latest."""
    return stored_set(desk, netting_sets.change_trades(desk, author, ref, body))


@routes.store("/netting-sets/{ref:path}/trades/import", NettingSet, "admin", sheet=True)
def import_trades(
    ref: Ref,
    sheet: Sheet,
    options: Annotated[imports.TradeFileOptions, Query()],
    desk: TheDesk,
    author: TheAuthor,
) -> Response:
    """Add the trades of a sheet, or of an FpML 5 document as `party` sees them (docs/fpml.md)."""
    return stored_set(desk, imports.import_trades(desk, author, ref, sheet, options))


@routes.store("/netting-sets/{ref:path}/exercise", NettingSet, "admin")
def record_exercise(
    ref: Annotated[Text, ref("demo-corporate")],
    body: Annotated[exercises.ExerciseRequest, examples("exercise")],
    desk: TheDesk,
    author: TheAuthor,
) -> Response:
    """Record that an option was exercised, or that it was not."""
    return stored_set(desk, exercises.record(desk, author, ref, body))


@routes.post("/netting-sets/{ref:path}/allocation", Allocation, "price")
def allocate(ref: Ref, body: Annotated[AllocationRequest, examples("allocation")], desk: TheDesk) -> Response:
    """The set's adjustments, and each trade's part of them. The parts add up."""
    return json(revaluation.allocation(desk, ref, body))
