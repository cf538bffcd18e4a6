"""Firm snapshots, economic capital and a lender's rate."""

from typing import Annotated

from fastapi import Query, Response

from fvadesk.api.routing import Routes, Sheet, TheAuthor, TheDesk, VersionPaging, examples, json, ref
from fvadesk.desk.market import firms, freshness, model_imports
from fvadesk.desk.market.firms import Firm, FirmPage, FirmRequest, LoanRequest
from fvadesk.desk.records.versions import FIRMS
from fvadesk.readers.sheets.fx_market import FxOptions
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.solver.base import Text
from fvadesk.solver.models.estimation import HistoryEstimate
from fvadesk.solver.structural.capital import Capital, CapitalRequest
from fvadesk.solver.structural.loan import LoanRate

routes = Routes("firms")
Ref = Annotated[Text, ref("demo-bank")]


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
def get_firm(ref: Ref, desk: TheDesk) -> Response:
    """A firm, as it was stored."""
    return json(FIRMS.get(desk, ref))


@routes.store("/firm/{ref:path}/fx/import", Firm, "admin", sheet=True)
def import_fx(
    ref: Ref, sheet: Sheet, options: Annotated[FxOptions, Query()], desk: TheDesk, author: TheAuthor
) -> Response:
    """Store the firm's next version, with a sheet's spots, forward points, basis swaps and volatilities."""
    return json(model_imports.import_fx(desk, author, ref, sheet, options), 201)


@routes.store("/firm/{ref:path}/correlations/import", Firm, "admin", sheet=True)
def import_correlations(
    ref: Ref, sheet: Sheet, options: Annotated[SheetOptions, Query()], desk: TheDesk, author: TheAuthor
) -> Response:
    """Store the firm's next version, with a sheet's correlation matrix in place of its correlations."""
    return json(model_imports.import_correlations(desk, author, ref, sheet, options), 201)


@routes.store("/firm/{ref:path}/refresh", Firm, "admin")
def refresh_firm(
    ref: Annotated[Text, ref("demo-bank")],
    desk: TheDesk,
    author: TheAuthor,
    body: Annotated[freshness.RefreshRequest | None, examples("refresh")] = None,
) -> Response:
    """Store the firm's next version, on the latest version of each curve set that it names. Its models
    stay."""
    return json(freshness.refresh(desk, author, ref, body or freshness.RefreshRequest()), 201)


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


@routes.post("/history/estimate", HistoryEstimate, "price", sheet=True)
def estimate_from_history(sheet: Sheet, options: Annotated[SheetOptions, Query()], desk: TheDesk) -> Response:
    """Volatilities and correlations from a sheet of past rates, exchange rates and credit spreads."""
    return json(model_imports.estimate_from_history(desk, sheet, options))
