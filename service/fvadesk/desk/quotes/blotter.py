"""Find stored quotes, a page at a time or all as CSV."""

import csv
import datetime as dt
import io
import re
from collections.abc import Iterable, Iterator
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field
from pydantic_core import to_json

from fvadesk.desk.quotes.pricing import load_firm
from fvadesk.desk.quotes.quotes import QUOTES, read, trade_columns
from fvadesk.desk.records import ids
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Page, Record
from fvadesk.solver.base import SINCE, Currency, Day, Text
from fvadesk.solver.errors import FvaError, InvalidInput
from fvadesk.store import quotes

_EXPORT_PAGE = 1000
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def _check_iso(value: object) -> object:
    """Pydantic would read 20271231 as seconds since 1970."""
    if isinstance(value, str) and not re.match(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", value):
        raise InvalidInput("", "is not a date or time", value, "2026-12-18 or 2026-12-18T09:30:00Z")
    return value


Moment = Annotated[dt.datetime, BeforeValidator(_check_iso)]


class QuoteFilter(BaseModel):
    """Every filter that is given must hold."""

    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    firm: Text | None = None
    """A name for all its versions, or an id for one."""
    counterparty: Text | None = None
    """Its name."""
    netting_set: Text | None = None
    """A name for all its versions, or an id for one."""
    kind: Text | None = None
    """The project's kind, such as `swap`."""
    caller: Text | None = None
    """As in `created_by`."""
    reference: Text | None = None
    tag: list[Text] = Field(default=[], max_length=20)
    """Repeat it for quotes that have several tags."""
    since: Moment | None = None
    """Made at or after this time or date. UTC unless it has a zone."""
    until: Moment | None = None
    """Made before this time or date."""
    search: Text | None = None
    """A part of the name of the firm, counterparty or netting set, or of the reference, a tag or a trade's
    id. Case is ignored."""
    as_of: Day | None = None
    """The date of the curves."""
    currency: Currency | None = None
    """That of the notional, or the firm's."""
    booked: bool | None = None


def _new(default: object = None) -> Any:
    """A column that release 1.1 added. Every row has it."""
    return Field(default, json_schema_extra={SINCE: "1.1"})


class QuoteSummary(Record):
    kind: str
    firm: str | None
    """Null for a model that was given inline."""
    firm_id: str | None
    counterparty: str | None
    netting_set: str | None
    netting_set_id: str | None
    reference: str | None
    tags: list[str]
    funding: str
    currency: str | None
    price: float
    risk_free_value: float
    cva: float
    dva: float
    fair_value: float
    fva_expected: float
    breakeven_price: float
    solved_value: float | None
    """The rate or spread that `solve_for` found."""
    as_of: dt.date | None = _new()
    direction: str | None = _new()
    """The firm's side in words, such as `payer`, `lend`, `bought receiver`, `buy EUR` or `unwind payer`."""
    notional: float | None = _new()
    notional_currency: str | None = _new()
    start: dt.date | None = _new()
    end: dt.date | None = _new()
    rate: float | None = _new()
    """The fixed rate, strike, spread or exchange rate, as given or as solved for."""
    trade_id: str | None = _new()
    """As it was booked, or else as it was quoted. Null for several trades."""
    booked: bool = _new(False)
    booked_at: dt.datetime | None = _new()
    booked_by: str | None = _new()
    dealt_price: float | None = _new()


class QuotePage(Page):
    items: list[QuoteSummary]
    """Newest first."""


def find(desk: Desk, wanted: QuoteFilter, cursor: str | None, limit: int) -> QuotePage:
    equal = {
        "firm_id" if ids.is_id(wanted.firm or "") else "firm": wanted.firm,
        "netting_set_id" if ids.is_id(wanted.netting_set or "") else "netting_set": wanted.netting_set,
        "counterparty": wanted.counterparty,
        "kind": wanted.kind,
        "created_by": wanted.caller,
        "reference": wanted.reference,
        "as_of": wanted.as_of,
    }
    given = {column: value for column, value in equal.items() if value is not None}
    before = min(filter(None, [cursor, _first_id(wanted.until)]), default=None)
    search = quotes.Search(
        given, wanted.tag, wanted.search and wanted.search.casefold(), wanted.currency, wanted.booked
    )
    with desk.database.read() as connection:
        rows = quotes.find(connection, search, _first_id(wanted.since), before, limit + 1)
    items = [_summary(desk, dict(row)) for row in rows[:limit]]
    return QuotePage(items=items, next_cursor=items[-1].id if len(rows) > limit else None)


def _summary(desk: Desk, row: dict[str, Any]) -> QuoteSummary:
    if row["as_of"] and not row["direction"]:
        row |= _released_trade(desk, row["id"])
    row["start"], row["end"], booked = row.pop("start_date"), row.pop("end_date"), row.pop("trade_ids") or []
    if len(booked) == 1:
        row["trade_id"] = booked[0]
    return QuoteSummary(**row, booked=row["booked_at"] is not None)


def _released_trade(desk: Desk, quote_id: str) -> dict[str, Any]:
    """Release 1.0 stored no columns for the trade, and its dates need the calendars."""
    quote = read(desk, quote_id)
    try:
        today = load_firm(desk, quote.request, quote.pinned).market().market.today(desk.cache)
        return trade_columns(quote.as_quoted(today), (), today)
    except FvaError:
        return {}


def _first_id(moment: dt.datetime | None) -> str | None:
    return ids.first_id(QUOTES.prefix, moment.replace(tzinfo=moment.tzinfo or dt.UTC)) if moment else None


def export(desk: Desk, wanted: QuoteFilter) -> Iterator[str]:
    """CSV in pieces. The first page is read at once, so a refusal comes before any of the file."""

    def pieces(page: QuotePage) -> Iterator[str]:
        # The byte-order mark makes spreadsheets read UTF-8.
        yield "\ufeff" + _lines([QuoteSummary.model_fields])
        while True:
            yield _lines(item.__dict__.values() for item in page.items)
            if page.next_cursor is None:
                return
            page = find(desk, wanted, page.next_cursor, _EXPORT_PAGE)

    return pieces(find(desk, wanted, None, _EXPORT_PAGE))


def _lines(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    """An apostrophe keeps text from being read as a formula, also where a semicolon splits the cell."""
    if isinstance(value, dt.datetime):
        return value.isoformat()
    if isinstance(value, list):
        value = to_json(value).decode()
    if not isinstance(value, str):
        return value
    parts = value.split(";")
    return ";".join(
        f"'{part}" if part.lstrip().lstrip('"').startswith(_FORMULA_STARTS) else part for part in parts
    )
