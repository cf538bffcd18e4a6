"""Funding sets."""

from typing import Annotated

from fastapi import Query, Response

from fvadesk.api.routing import Routes, TheAuthor, TheDesk, VersionPaging, examples, json, ref
from fvadesk.desk.book import funding_sets
from fvadesk.desk.book.funding_sets import FundingSet, FundingSetPage, FundingSetRequest
from fvadesk.desk.records.versions import FUNDING_SETS
from fvadesk.desk.runs import treasury
from fvadesk.solver.base import Text

routes = Routes("funding_sets")
Ref = Annotated[Text, ref("demo-treasury")]


@routes.store("/funding-sets", FundingSet, "admin")
def create_funding_set(
    body: Annotated[FundingSetRequest, examples("data/funding-set")], desk: TheDesk, author: TheAuthor
) -> Response:
    """Store a funding set as the next version of `name`. It pins its members and their credit."""
    return json(funding_sets.create(desk, author, body), 201)


@routes.get("/funding-sets", FundingSetPage)
def list_funding_sets(query: Annotated[VersionPaging, Query()], desk: TheDesk) -> Response:
    """Funding sets, newest first."""
    return json(FUNDING_SETS.page(desk, query.name, query.cursor, query.limit))


@routes.get("/funding-sets/{ref:path}", FundingSet)
def get_funding_set(ref: Ref, desk: TheDesk) -> Response:
    """A funding set, as it was stored."""
    return json(FUNDING_SETS.get(desk, ref))


@routes.store("/funding-sets/{ref:path}/refresh", FundingSet, "admin")
def refresh_funding_set(ref: Ref, desk: TheDesk, author: TheAuthor) -> Response:
    """Store the next version, on the latest version of each member and of its credit."""
    return json(funding_sets.refresh(desk, author, ref), 201)


@routes.post("/funding-sets/{ref:path}/position", treasury.BankPosition, "price")
def funding_position(
    ref: Ref, body: Annotated[treasury.PositionRequest, examples("funding-position")], desk: TheDesk
) -> Response:
    """The set's FVA, each netting set's part of it, and the bank's borrowing through time.

    While the position is being built the answer is 503, and its `value` is the id of the run.
    """
    return json(treasury.view(desk, ref, body))
