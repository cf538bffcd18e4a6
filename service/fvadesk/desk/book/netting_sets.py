"""Netting sets: store them, change their trades, and load them for pricing."""

from collections.abc import Sequence
from itertools import count
from typing import Annotated, Any

import sqlalchemy as sa
from pydantic import Field
from pydantic_core import from_json

from fvadesk.desk.market import counterparties
from fvadesk.desk.market.counterparties import Counterparty
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Conflict, NotFound
from fvadesk.desk.records.ids import Name
from fvadesk.desk.records.storing import Author, Insert, Json, Page, store_once
from fvadesk.desk.records.versions import NETTING_SETS, Content, Versioned
from fvadesk.solver import limits
from fvadesk.solver.base import Model, Text
from fvadesk.solver.conventions.indices import INDICES
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.exposure.agreements import Agreements
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.resolve import check_complete, check_dated, resolve_trades
from fvadesk.solver.trades.terms import AnyTrade, Trade
from fvadesk.store.records import Version

Trades = Annotated[list[Trade], Field(max_length=limits.TRADES)]


class TradeExists(Conflict):
    """Its `value` is the trade's id."""


class SetTerms(Agreements):
    counterparty: Counterparty


class NettingSetRequest(SetTerms):
    name: Name
    trades: Trades = []
    """All in one currency, each with a date as its `start`. A trade without an `id` gets one."""


class NettingSet(SetTerms, Versioned):
    trades: list[Trade]


class NettingSetSummary(Versioned):
    counterparty: str | None
    currency: str | None
    """Null while the set is empty."""
    trade_count: int


class NettingSetPage(Page):
    items: list[NettingSetSummary]


class TradeChange(Model):
    """Removals come first, so a trade is amended by removing and adding its id."""

    add: Trades = []
    remove: Annotated[list[Text], Field(max_length=limits.TRADES)] = []
    """Trade ids."""


def create(desk: Desk, author: Author, request: NettingSetRequest) -> Json:
    def prepare() -> Insert:
        counterparties.load_curves(desk, counterparties.stored_ref(request.counterparty))
        terms = request.model_dump(mode="json", include=set(SetTerms.model_fields))
        content = _content(terms, [], _checked(request.trades, "trades"), "trades")
        return NETTING_SETS.next_version(author, request.name, lambda *_: content)

    return store_once(desk, author, NETTING_SETS, [request], prepare)


def change_trades(desk: Desk, author: Author, ref: str, change: TradeChange) -> Json:
    if not change.add and not change.remove:
        raise InvalidInput("add", "nothing is added or removed", None, "trades in `add`, or ids in `remove`")
    return store_once(
        desk,
        author,
        NETTING_SETS,
        [ref, change],
        lambda: changed(desk, author, ref, change.add, change.remove),
    )


def changed(
    desk: Desk,
    author: Author,
    ref: str,
    add: Sequence[AnyTrade],
    remove: Sequence[str] = (),
    *,
    under: SetTerms | None = None,
) -> Insert:
    """`under` are the terms that the added trades were priced under, which must still hold."""
    added = _checked(add, "add")

    def content(connection: sa.Connection, latest: Version) -> Content:
        # The trades that stay are copied as they are stored.
        stored = from_json(NETTING_SETS.document(connection, latest.id))
        kept = {trade["id"]: trade for trade in stored["trades"]}
        for i, trade_id in enumerate(remove):
            if kept.pop(trade_id, None) is None:
                raise NotFound(f"remove[{i}]", f"the set has no trade `{trade_id}`", trade_id, "a trade's id")
        terms = _terms(stored)
        if under and _agreed(SetTerms.model_validate(terms)) != _agreed(under):
            cause = "the set's counterparty, CSA or hedge has changed since the quote"
            raise Conflict("id", cause, None, "a new quote")
        return _content(terms, list(kept.values()), added, "add", latest.version + 1)

    return NETTING_SETS.amend(desk, author, ref, content)


def _terms(stored: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in stored.items() if key in SetTerms.model_fields}


def _agreed(terms: SetTerms) -> tuple[object, ...]:
    return terms.counterparty.name, terms.csa, terms.hedge


def _checked(trades: Sequence[AnyTrade], field: str) -> list[dict[str, Any]]:
    for i, trade in enumerate(trades):
        with inside(f"{field}[{i}]"):
            check_complete(trade)
            check_dated(trade)
    return [trade.model_dump(mode="json") for trade in trades]


def _content(
    terms: dict[str, Any],
    kept: list[dict[str, Any]],
    added: list[dict[str, Any]],
    field: str,
    version: int = 1,
) -> Content:
    trades = kept + added
    limits.check(field, "trades in one set", len(trades), limits.TRADES)
    options = sum(trade["kind"] in ("swaption", "cap", "floor") for trade in trades)
    limits.check(field, "options in one set", options, limits.OPTIONS)
    currency = _currency(trades[0]) if trades else None
    taken = {trade["id"] for trade in kept}
    for i, trade in enumerate(added):
        if _currency(trade) != currency:
            cause = f"is in {_currency(trade)}, but a set has one currency"
            raise InvalidInput(f"{field}[{i}]", cause, None, f"a trade in {currency}")
        if trade["id"] in taken:
            raise TradeExists(
                f"{field}[{i}].id", "the set already has a trade with this id", trade["id"], "a new id"
            )
        if trade["id"]:
            taken.add(trade["id"])
    # The version is part of a generated id, so that a removed trade's id does not come back.
    free = (name for number in count(1) if (name := f"{version}.{number}") not in taken)
    named = [trade | {"id": trade["id"] or next(free)} for trade in added]
    summary = {
        "counterparty": terms["counterparty"]["name"],
        "currency": currency,
        "trade_count": len(trades),
    }
    return terms | {"trades": kept + named}, summary


def _currency(trade: dict[str, Any]) -> str:
    return str(trade.get("currency") or INDICES[trade.get("swap", trade)["index"]].currency)


def read(desk: Desk, set_id: str) -> NettingSet:
    return NettingSet.model_validate_json(NETTING_SETS.get(desk, set_id))


def load_terms(desk: Desk, set_id: str) -> SetTerms:
    def terms() -> SetTerms:
        return SetTerms.model_validate(_terms(from_json(NETTING_SETS.get(desk, set_id))))

    return desk.cache(("set terms", set_id), terms)


def load_book(desk: Desk, set_id: str, curves_id: str, curves: Curves) -> Book:
    """The set's trades, collapsed into one list of claims."""

    def collapse() -> Book:
        with inside("netting_set"):
            return Book.join(resolve_trades(read(desk, set_id).trades, curves))

    return desk.cache(("set book", set_id, curves_id), collapse)
