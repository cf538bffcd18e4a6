"""A sheet with one trade in each row."""

from typing import Any, NamedTuple

from fvadesk.readers.sheets.layout import Layout, spellings
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row
from fvadesk.readers.sheets.table import Table
from fvadesk.readers.sheets.words import DAY_COUNTS, FREQUENCIES, INDICES, YES_OR_NO
from fvadesk.solver.conventions.table import BUILT_IN, Conventions
from fvadesk.solver.errors import InvalidInput

COLUMNS = {
    "id": "trade id,trade",
    "kind": "type,product",
    "index": "",
    "currency": "ccy",
    "direction": "side,pay receive",
    "position": "",
    "notional": "nominal,principal",
    "start": "start date,effective date",
    "end": "end date,maturity,maturity date,tenor",
    "fixed_rate": "rate,coupon",
    "floating_spread": "spread",
    "strike": "",
    "expiry": "expiry date",
    "settlement": "",
    "frequency": "",
    "day_count": "",
    "fixed_frequency": "",
    "fixed_day_count": "",
    "floating_frequency": "",
    "floating_day_count": "",
    "stub": "",
    "end_of_month": "eom",
    "payment_lag": "",
    "repo_haircut": "haircut",
    "repo_spread": "",
    "date": "payment date",
    "amount": "",
}
TRADE_SHEET = Layout(spellings(COLUMNS), [("notional", "end"), ("date", "amount")])

_KINDS = spellings(
    {
        "swap": "ois,irs",
        "loan": "",
        "deposit": "",
        "bond": "",
        "swaption": "",
        "cap": "",
        "floor": "",
        "cash_flows": "cash flow",
    }
)
_DIRECTIONS = spellings({"payer": "pay,pay fixed", "receiver": "receive,rec,receive fixed"})
_POSITIONS = spellings({"bought": "buy,long", "sold": "sell,short"})
_STUBS = spellings(dict.fromkeys(["short_front", "long_front", "short_back", "long_back"], ""))
_SETTLEMENTS = spellings({"physical": "", "cash": ""})
_CURRENCIES = spellings({index.currency: "" for index in BUILT_IN.every_index})
_SYMBOLS = {"$": "USD", "€": "EUR", "£": "GBP"}
_SOURCES = {
    **{
        f"{outer}{leg}_leg.{name}": f"{leg}_{name}"
        for outer in ("", "swap.")
        for leg in ("fixed", "floating")
        for name in ("frequency", "day_count")
    },
    "repo.haircut": "repo_haircut",
    "repo.spread": "repo_spread",
}


class TradeSheet(NamedTuple):
    trades: list[dict[str, Any]]
    """In the API's form."""
    rows: list[Row]
    """The row behind each trade."""
    warnings: list[str]


def read_trade_sheet(data: bytes, options: SheetOptions, conventions: Conventions) -> TradeSheet:
    table = Table(data, options, TRADE_SHEET)
    return TradeSheet(table.each(read_trade), table.rows, [])


def read_trade(row: Row, default_index: str | None = None) -> dict[str, Any]:
    """The trade in the API's form. Without a `kind` it is a swap."""
    kind = row.choice("kind", _KINDS) or "swap"
    trade: dict[str, Any]
    if kind == "cash_flows":
        flow = {
            "date": row.need("date", row.date("date")),
            "amount": row.need("amount", row.amount("amount")),
        }
        trade = {"currency": row.text("currency"), "flows": [flow]}
    elif kind == "swap":
        trade = _swap(row, default_index)
    elif kind == "swaption":
        swap = _swap(row, default_index) | {"kind": "swap"}
        if swap["fixed_rate"] is None:
            swap["fixed_rate"] = row.rate("strike")
        trade = {
            "swap": swap,
            "position": row.choice("position", _POSITIONS),
            "expiry": row.date("expiry"),
            "settlement": row.choice("settlement", _SETTLEMENTS),
        }
    elif kind in ("cap", "floor"):
        trade = _scheduled(row, default_index) | {"leg": _leg(row, ""), "strike": row.rate("strike")}
        trade["position"] = row.choice("position", _POSITIONS)
    else:
        trade = _scheduled(row, default_index) | _rates(row) | {"leg": _leg(row, "")}
        if kind == "bond":
            trade["position"] = row.choice("position", _POSITIONS)
            trade["repo"] = {
                "haircut": row.rate("repo_haircut"),
                "spread": row.rate("repo_spread", "spread_unit"),
            }
    trade |= {"kind": kind, "id": row.text("id")}
    _check_symbol(row, trade)
    row.refuse_unread(f"a {kind}")
    row.sources = _SOURCES
    return _given(trade)


def _check_symbol(row: Row, trade: dict[str, Any]) -> None:
    index = BUILT_IN.find_index(trade.get("swap", trade).get("index") or "")
    currency = index.currency if index else trade.get("currency")
    for column in ("notional", "amount"):
        for symbol, its_currency in _SYMBOLS.items():
            if symbol in str(row.cells.get(column)) and currency not in (None, its_currency):
                raise InvalidInput(row.place(column), f"is not in {currency}", row.cells[column])


def _scheduled(row: Row, default_index: str | None) -> dict[str, Any]:
    index, currency = row.choice("index", INDICES), row.choice("currency", _CURRENCIES)
    its_index = currency and BUILT_IN.usual_index(currency).name
    if index and its_index and index != its_index:
        raise InvalidInput(row.place("index"), f"is not an index of {currency}", index, its_index)
    return {
        "index": index or its_index or default_index,
        "notional": row.amount("notional"),
        "start": row.date_or_tenor("start"),
        "end": row.date_or_tenor("end"),
        "stub": row.choice("stub", _STUBS),
        "end_of_month": row.choice("end_of_month", YES_OR_NO),
        "payment_lag": row.count("payment_lag"),
    }


def _rates(row: Row) -> dict[str, Any]:
    return {
        "fixed_rate": row.rate("fixed_rate"),
        "floating_spread": row.rate("floating_spread", "spread_unit"),
    }


def _swap(row: Row, default_index: str | None) -> dict[str, Any]:
    legs = {"fixed_leg": _leg(row, "fixed_"), "floating_leg": _leg(row, "floating_")}
    return (
        _scheduled(row, default_index)
        | _rates(row)
        | legs
        | {"direction": row.choice("direction", _DIRECTIONS)}
    )


def _leg(row: Row, prefix: str) -> dict[str, Any]:
    """A leg's own column comes before the one for all legs."""
    return {
        name: row.choice(prefix + name if prefix + name in row.cells else name, words)
        for name, words in (("frequency", FREQUENCIES), ("day_count", DAY_COUNTS))
    }


def _given(fields: dict[str, Any]) -> dict[str, Any]:
    pruned = {name: _given(value) if isinstance(value, dict) else value for name, value in fields.items()}
    return {name: value for name, value in pruned.items() if value is not None and value != {}}
