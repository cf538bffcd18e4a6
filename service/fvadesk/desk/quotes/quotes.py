"""Stored quotes: make, read and book them."""

from typing import Any

import sqlalchemy as sa
from pydantic_core import from_json

import fvadesk
from fvadesk.desk.book import loading, netting_sets
from fvadesk.desk.book.stored_trades import as_stored
from fvadesk.desk.quotes.pricing import Pinned, Priced, QuoteRequest, load_firm, price
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Conflict
from fvadesk.desk.records.storing import Author, Insert, Json, Kind, Record, store_once
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.solver.adjustments.answer import MarketAnswer
from fvadesk.solver.adjustments.solve import with_value
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.structural.answer import StructuralAnswer
from fvadesk.solver.trades.kinds import MarketProject, Portfolio, Unwind
from fvadesk.solver.trades.resolve import with_dates
from fvadesk.store import quotes, tables

QUOTES = Kind("quote", "quo", tables.quotes)


class QuoteRecord(Record):
    engine_version: str
    pinned: Pinned
    seed: int | None
    """Null for a structural firm, whose answer is not simulated."""
    request: QuoteRequest
    """With every default filled in."""


class MarketQuote(QuoteRecord, MarketAnswer):
    """A stored quote from the market engine."""


class StructuralQuote(QuoteRecord, StructuralAnswer):
    """A stored quote from the structural engine."""


def create(desk: Desk, author: Author, request: QuoteRequest) -> Json:
    def prepare() -> Insert:
        priced = price(desk, request, compare=False)
        stamp = QUOTES.stamp(author)
        record = QuoteRecord(
            **stamp,
            engine_version=fvadesk.__version__,
            pinned=priced.pinned,
            seed=request.simulation.seed if isinstance(priced.answer, MarketAnswer) else None,
            request=request,
        )
        # Two objects without a key in common, joined as text.
        document = Json(f"{record.model_dump_json()[:-1]},{priced.answer.model_dump_json()[1:]}")
        row = {**stamp, **_columns(request, priced), "document": document}

        def insert(connection: sa.Connection) -> tuple[str, Json]:
            quotes.insert(connection, row)
            return record.id, document

        return insert

    return store_once(desk, author, QUOTES, [request], prepare)


def _columns(request: QuoteRequest, priced: Priced) -> dict[str, Any]:
    answer = priced.answer
    market = answer if isinstance(answer, MarketAnswer) else None
    return {
        "kind": request.project.kind,
        "firm": priced.firm,
        "firm_id": priced.pinned.firm,
        "counterparty": priced.counterparty,
        "netting_set": priced.netting_set,
        "netting_set_id": priced.pinned.netting_set,
        "reference": request.reference,
        "tags": request.tags,
        "funding": answer.funding,
        "currency": market.currency if market else None,
        "price": answer.price,
        "risk_free_value": answer.risk_free_value,
        "cva": answer.xva.cva,
        "dva": answer.xva.dva,
        "fair_value": answer.fair_value,
        "fva_expected": answer.fva.expected,
        "breakeven_price": answer.breakeven_price,
        "solved_value": market.solution.value if market and market.solution else None,
    }


def get(desk: Desk, quote_id: str) -> Json:
    with desk.database.read() as connection:
        return QUOTES.document(connection, quote_id)


def read(desk: Desk, quote_id: str) -> tuple[dict[str, Any], QuoteRequest, Pinned]:
    """The stored fields, with those that are inputs read into today's models."""
    stored = from_json(get(desk, quote_id))
    request = stored["request"] | {"project": as_stored(stored["request"]["project"])}
    return stored, QuoteRequest.model_validate(request), Pinned.model_validate(stored["pinned"])


def book(desk: Desk, author: Author, quote_id: str) -> Json:
    """Add a quote's trades to the latest version of its netting set, at the dates and rate quoted."""

    def prepare() -> Insert:
        stored, request, pinned = read(desk, quote_id)
        project = request.project
        if not (pinned.netting_set and pinned.curves and isinstance(project, MarketProject)):
            raise InvalidInput("id", "the quote names no netting set", quote_id, "a quote with `netting_set`")
        if solution := stored["solution"]:
            project = with_value(project, solution["field"], solution["value"])
        today = load_firm(desk, request, pinned).market().market.today(desk.cache)
        assert not isinstance(project, Unwind)
        trades = project.trades if isinstance(project, Portfolio) else [project]
        # A trade without an id takes the quote's, so a second booking of it collides with the first.
        names = [quote_id] if len(trades) == 1 else [f"{quote_id}.{i + 1}" for i in range(len(trades))]
        booked = [
            with_dates(trade, today).model_copy(update={"id": trade.id or name})
            for trade, name in zip(trades, names, strict=True)
        ]
        name, terms = (
            NETTING_SETS.find(desk, pinned.netting_set).name,
            loading.terms(desk, pinned.netting_set),
        )
        change = netting_sets.changed(desk, author, name, booked, under=terms)

        def insert(connection: sa.Connection) -> tuple[str, Json]:
            try:
                return change(connection)
            except netting_sets.TradeExists as clash:
                cause = f"the set already has trade `{clash.value}`, so the quote may be booked already"
                raise Conflict("id", cause, quote_id) from None

        return insert

    return store_once(desk, author, NETTING_SETS, ["book", quote_id], prepare)
