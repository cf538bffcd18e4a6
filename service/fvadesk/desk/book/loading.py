"""Read a netting set's version: whole, as its terms, or as a book for pricing."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import NamedTuple

from pydantic_core import from_json

from fvadesk.desk.book.netting_sets import SetTerms, terms_in
from fvadesk.desk.book.stored_trades import read_trades
from fvadesk.desk.market.fixings import Histories
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Json
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.errors import inside
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.kinds import AnyTrade
from fvadesk.solver.trades.resolve import resolve_trades
from fvadesk.store import trades as stored

# How many bookings back a book is looked for that can be added to.
_MOST_STEPS_BACK = 50


def whole(desk: Desk, document: Json) -> Json:
    """A version as it is served: its own document, with the trades that it shares with others."""
    head = from_json(document)
    if "trades" in head:
        return document
    with desk.database.read() as connection:
        trades = stored.documents(connection, head["name"], head["version"])
    return Json(f'{document[:-1]},"trades":[{",".join(trades)}]}}')


def get(desk: Desk, ref: str) -> Json:
    return whole(desk, NETTING_SETS.get(desk, ref))


def trades(desk: Desk, set_id: str) -> list[AnyTrade]:
    return read_trades(from_json(get(desk, set_id))["trades"])


def terms(desk: Desk, set_id: str) -> SetTerms:
    return desk.cache(
        ("set terms", set_id),
        lambda: SetTerms.model_validate(terms_in(from_json(NETTING_SETS.get(desk, set_id)))),
    )


class _Resolved(NamedTuple):
    book: Book
    fixings: Mapping[str, str | None]
    """The versions that it rests on, by index."""


def book(desk: Desk, set_id: str, market: Market, histories: Histories) -> Book:
    """The set's trades as one list of claims, on the fixings that `histories` sees."""
    curves = market.economy(desk.cache).token
    versions: Hashable = ()
    while True:
        found = desk.cache(
            ("set book", set_id, curves, versions), lambda: _resolve(desk, set_id, market, histories)
        )
        current = {name: histories.version(name) for name in found.fixings}
        if current == found.fixings:
            return found.book
        versions = tuple(sorted(histories.asked.items()))


def _resolve(desk: Desk, set_id: str, market: Market, histories: Histories) -> _Resolved:
    """After a booking, only the new trades are resolved."""
    earlier, new = _earlier_book(desk, set_id, market, histories)
    asked = dict(earlier.fixings) if earlier else {}

    def noted(name: str) -> Mapping[int, float]:
        asked[name] = histories.version(name)
        return histories(name)

    today = replace(market.today(desk.cache, is_stored=True), history=noted)
    with inside("netting_set"):
        added = Book.join(resolve_trades(new, today))
    return _Resolved(earlier.book.extended(added) if earlier else added.merged(), asked)


def _earlier_book(
    desk: Desk, set_id: str, market: Market, histories: Histories
) -> tuple[_Resolved | None, list[AnyTrade]]:
    """A kept book of a version that this one only adds to, and the trades added since; or else all trades."""
    version, curves, earlier_id = NETTING_SETS.find(desk, set_id), market.economy(desk.cache).token, set_id
    for steps in range(_MOST_STEPS_BACK):
        with desk.database.read() as connection:
            contents = stored.contents_of(connection, earlier_id)
        if not (contents and contents.extends):
            break
        earlier_id = contents.extends
        found: _Resolved | None = desk.cache.peek(("set book", earlier_id, curves, ()))
        if found and all(histories.version(name) == used for name, used in found.fixings.items()):
            with desk.database.read() as connection:
                added = stored.documents(
                    connection, version.name, version.version, since=version.version - steps
                )
            return found, read_trades(map(from_json, added))
    return None, trades(desk, set_id)
