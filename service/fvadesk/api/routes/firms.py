"""Firm snapshots, economic capital and a lender's rate."""

from typing import Annotated

from fastapi import Query, Response

from fvadesk.api.routing import Routes, TheAuthor, TheDesk, VersionPaging, examples, json, ref
from fvadesk.desk.market import firms
from fvadesk.desk.market.firms import Firm, FirmPage, FirmRequest, LoanRequest
from fvadesk.desk.records.versions import FIRMS
from fvadesk.solver.base import Text
from fvadesk.solver.structural.capital import Capital, CapitalRequest
from fvadesk.solver.structural.loan import LoanRate

routes = Routes("firms")


@routes.store("/firm", Firm, "admin")
def create_firm(
    body: Annotated[FirmRequest, examples("data/bank-firm", "data/states-firm", "data/merton-firm")],
    desk: TheDesk,
    author: TheAuthor,
) -> Response:
    """Value a firm, and store it as the next version of `name`."""
    return json(firms.create(desk, author, body), 201)


@routes.get("/firm", FirmPage)
def list_firms(query: Annotated[VersionPaging, Query()], desk: TheDesk) -> Response:
    """Firms, newest first."""
    return json(FIRMS.page(desk, query.name, query.cursor, query.limit))


@routes.get("/firm/{ref:path}", Firm)
def get_firm(ref: Annotated[Text, ref("demo-bank")], desk: TheDesk) -> Response:
    """A firm, as it was stored."""
    return json(FIRMS.get(desk, ref))


@routes.post("/firm/{ref:path}/capital", Capital, "price")
def capital(
    ref: Annotated[Text, ref("demo-merton")],
    body: Annotated[CapitalRequest, examples("capital")],
    desk: TheDesk,
) -> Response:
    """A Merton firm's economic capital, and its roll-forward under three strategies."""
    return json(firms.capital(desk, ref, body))


@routes.post("/loan/rate", LoanRate, "price")
def loan_rate(body: Annotated[LoanRequest, examples("loan-rate")], desk: TheDesk) -> Response:
    """The rate at which a lender breaks even on a borrower that can default."""
    return json(firms.lending_rate(desk, body))
