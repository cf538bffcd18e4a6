"""Pricing, and stored quotes."""

from typing import Annotated

from fastapi import Query, Response
from fastapi.responses import StreamingResponse
from pydantic import Field

from fvadesk.api.routes.netting_sets import Prefer, SetAnswer, set_answer
from fvadesk.api.routing import Id, Paging, Routes, TheAuthor, TheDesk, examples, json
from fvadesk.desk.quotes import blotter, booking, explain, pricing, quotes, replay
from fvadesk.desk.quotes.blotter import QuoteFilter, QuotePage
from fvadesk.desk.quotes.quotes import MarketQuote, StructuralQuote
from fvadesk.desk.quotes.requests import QuoteRequest
from fvadesk.solver.adjustments.answer import MarketAnswer
from fvadesk.solver.structural.answer import StructuralAnswer

routes = Routes("quotes")
Answer = Annotated[MarketAnswer | StructuralAnswer, Field(discriminator="engine")]
Quote = Annotated[MarketQuote | StructuralQuote, Field(discriminator="engine")]
_EXAMPLES = (
    "swap",
    "incremental",
    "collateral",
    "funding-set",
    "wrong-way",
    "hurdle",
    "client-margin",
    "unwind",
    "states",
    "binomial",
    "tree",
    "merton",
    "merton-from-equity",
)
TheRequest = Annotated[QuoteRequest, examples(*_EXAMPLES)]


class QuoteSearch(Paging, QuoteFilter):
    pass


class CsvResponse(StreamingResponse):
    media_type = "text/csv"


@routes.store("/project/quote", Quote, "price")
def create_quote(body: TheRequest, desk: TheDesk, author: TheAuthor) -> Response:
    """Price a project, and store the quote with all that is needed to replay it."""
    return json(quotes.create(desk, author, body), 201)


@routes.post("/fva", Answer, "price")
def fva(body: TheRequest, desk: TheDesk) -> Response:
    """Price a project under cash, debt and equity funding. Nothing is stored."""
    return json(pricing.price(desk, body, compare=True).answer)


@routes.get("/quotes", QuotePage)
def list_quotes(query: Annotated[QuoteSearch, Query()], desk: TheDesk) -> Response:
    """Stored quotes that pass every filter, newest first."""
    return json(blotter.find(desk, query, query.cursor, query.limit))


@routes.get("/quotes/export", None, response_class=CsvResponse, status_code=200)
def export_quotes(query: Annotated[QuoteFilter, Query()], desk: TheDesk) -> Response:
    """Every stored quote that passes the filters, as CSV."""
    return CsvResponse(
        blotter.export(desk, query), headers={"Content-Disposition": 'attachment; filename="quotes.csv"'}
    )


@routes.get("/quotes/{id}", Quote)
def get_quote(id: Id, desk: TheDesk) -> Response:
    """A quote, as it was stored."""
    return json(quotes.get(desk, id))


@routes.post("/quotes/{id}/replay", replay.Replay, "price")
def replay_quote(id: Id, desk: TheDesk) -> Response:
    """Recompute a quote from the versions that it pinned, and compare."""
    return json(replay.replay(desk, id))


@routes.store("/quotes/{id}/book", SetAnswer, "price")
def book_quote(
    id: Id,
    desk: TheDesk,
    author: TheAuthor,
    body: Annotated[booking.Booking | None, examples("booking")] = None,
    prefer: Prefer = None,
) -> Response:
    """Add a quote's trades to its netting set, at the dates and the rate that were quoted, and take out
    those that it unwinds."""
    return set_answer(desk, booking.book(desk, author, id, body), prefer)


@routes.post("/quotes/{id}/explain", explain.Explanation, "price")
def explain_quote(
    id: Id, desk: TheDesk, body: Annotated[explain.ExplainRequest | None, examples("explain")] = None
) -> Response:
    """Why the breakeven price moved from this quote to another, or to now."""
    return json(explain.explain(desk, id, body or explain.ExplainRequest()))
