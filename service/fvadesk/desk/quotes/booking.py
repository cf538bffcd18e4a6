"""Book a quote: its netting set gets its trades, and loses those that it unwinds."""

import datetime as dt
from difflib import get_close_matches
from typing import Annotated

import sqlalchemy as sa
from pydantic import Field, model_validator
from pydantic_core import from_json

from fvadesk.desk.book import loading
from fvadesk.desk.book.drafts import Draft, TradeExists, drafted
from fvadesk.desk.book.stored_trades import read_trades, sizes_of
from fvadesk.desk.market import conventions, freshness
from fvadesk.desk.quotes import quotes
from fvadesk.desk.quotes.pricing import load_firm
from fvadesk.desk.records import ids
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Conflict, NotFound
from fvadesk.desk.records.storing import Author, Insert, Json, store_once
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.solver.base import Amount, Model, Text
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.trades.kinds import AnyTrade, Unwind, trades_in
from fvadesk.solver.trades.scaling import scaled
from fvadesk.store import bookings
from fvadesk.store.records import Version

_OLD = dt.timedelta(minutes=15)


class Booking(Model):
    max_age_seconds: Annotated[float, Field(gt=0, le=1e9)] | None = None
    """Fail with `conflict` if the quote is older, or its firm's curves have a newer version."""
    if_set_unchanged: bool = False
    """Fail with `conflict` if the netting set has a newer version than the one quoted."""
    dealt_price: Amount | None = None
    """What the firm pays up front as dealt, for the blotter."""
    trade_id: Text | None = None
    """The desk's own id for the trade. Several trades get it with `.1`, `.2` and so on."""

    @model_validator(mode="before")
    @classmethod
    def _ignore_other_bodies(cls, body: object) -> object:
        """Release 1.0 ignored any body. One that nothing in it marks as meant for this is still ignored."""
        if isinstance(body, dict) and any(
            get_close_matches(key, cls.model_fields, cutoff=0.6) for key in body
        ):
            return body
        return body if isinstance(body, cls) else {}


def book(desk: Desk, author: Author, quote_id: str, booking: Booking | None) -> Json:
    """Into the latest version of the netting set, at the dates and the rate that were quoted."""
    request = ["book", quote_id, *([booking] if booking else [])]
    return store_once(
        desk, author, NETTING_SETS, request, lambda: _prepare(desk, author, quote_id, booking or Booking())
    )


def _prepare(desk: Desk, author: Author, quote_id: str, booking: Booking) -> Insert:
    quote = quotes.read(desk, quote_id)
    if not (set_id := quote.pinned.netting_set):
        raise InvalidInput("id", "the quote names no netting set", quote_id, "a quote with `netting_set`")
    firm, quoted_set = load_firm(desk, quote.request, quote.pinned), NETTING_SETS.find(desk, set_id)
    warnings = _check_age(quote, booking, freshness.stale_warnings(desk, firm))
    project, terms = quote.as_quoted(firm.market().market.today(desk.cache)), loading.terms(desk, set_id)
    unwound = loading.unwound(desk, set_id, project)
    left = (
        [scaled(t, 1 - project.share) for t in unwound]
        if isinstance(project, Unwind) and project.share < 1
        else []
    )
    new = _named(trades_in(project), quote_id, booking.trade_id)
    new_ids, sizes = (
        [trade.id or "" for trade in new],
        sizes_of([*new, *left], conventions.current(desk), "add"),
    )

    was_booked = False

    def edit(draft: Draft) -> None:
        nonlocal was_booked
        earlier = bookings.trade_ids(draft.connection, quote_id)
        was_booked = earlier is not None
        if earlier is not None and (unwound or draft.holds_any(earlier)):
            raise Conflict("id", "the quote is booked already", quote_id, "a new quote")
        draft.check_terms(terms)
        draft.warnings += warnings + _check_set(draft, quoted_set, booking)
        _remove(draft, unwound)
        try:
            draft.add([*new, *left], sizes, "add")
        except TradeExists as clash:
            cause = f"the set already has trade `{clash.value}`"
            if booking.trade_id:
                raise Conflict("trade_id", cause, booking.trade_id, "a new id") from None
            raise Conflict("id", f"{cause}, so the quote may be booked already", quote_id) from None

    change = drafted(desk, author, quoted_set.name, edit)

    def insert(connection: sa.Connection) -> tuple[str, Json]:
        version_id, document = change(connection)
        row = {
            "quote_id": quote_id,
            "booked_at": ids.now(),
            "booked_by": author.name,
            "netting_set_id": version_id,
            "dealt_price": booking.dealt_price,
            "trade_ids": new_ids,
        }
        bookings.insert(connection, row, again=was_booked)
        return version_id, document

    return insert


def _named(trades: list[AnyTrade], quote_id: str, trade_id: str | None) -> list[AnyTrade]:
    """A trade without an id takes the quote's."""
    if trade_id and not trades:
        raise InvalidInput("trade_id", "the quote adds no trade", trade_id, "no `trade_id`")
    stem = trade_id or quote_id
    names = [stem] if len(trades) == 1 else [f"{stem}.{i + 1}" for i in range(len(trades))]
    return [
        trade.model_copy(update={"id": name if trade_id else trade.id or name})
        for trade, name in zip(trades, names, strict=True)
    ]


def _check_age(quote: quotes.StoredQuote, booking: Booking, stale: list[str]) -> list[str]:
    age = ids.now() - dt.datetime.fromisoformat(quote.fields["created_at"])
    seconds = age.total_seconds()
    said = (
        f"the quote is {seconds:,.0f} seconds old"
        if seconds < 120
        else f"the quote is {seconds / 60:,.0f} minutes old"
    )
    newer = ["the firm's curves have a newer version than the quote used"] * bool(stale)
    if booking.max_age_seconds is None:
        return [f"stale: {cause}" for cause in [said] * (age > _OLD) + newer]
    for cause in [said] * (seconds > booking.max_age_seconds) + newer:
        raise Conflict("max_age_seconds", cause, booking.max_age_seconds, "a new quote")
    return []


def _check_set(draft: Draft, quoted: Version, booking: Booking) -> list[str]:
    if draft.version - 1 == quoted.version:
        return []
    cause = (
        f"the netting set was at version {quoted.version} for the quote, and is now at {draft.version - 1}"
    )
    if booking.if_set_unchanged:
        raise Conflict("if_set_unchanged", cause, None, "a new quote")
    return [f"stale: {cause}"]


def _remove(draft: Draft, unwound: list[AnyTrade]) -> None:
    """Only trades that are still as they were quoted."""
    names = [trade.id or "" for trade in unwound]
    try:
        held = read_trades(from_json(trade.document) for trade in draft.find(names, str))
    except NotFound as gone:
        raise Conflict("id", f"the set no longer has trade `{gone.value}`", None, "a new quote") from None
    for now, quoted in zip(held, unwound, strict=True):
        if now.model_dump() != quoted.model_dump():
            raise Conflict("id", f"trade `{now.id}` has changed since the quote", None, "a new quote")
    draft.remove(names)
