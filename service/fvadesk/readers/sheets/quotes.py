"""A quote sheet, and a sheet of past fixings."""

from dataclasses import dataclass, field
from typing import Any

from fvadesk.readers.sheets import numbers
from fvadesk.readers.sheets.layout import Layout, plain, spellings
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row
from fvadesk.readers.sheets.table import Table
from fvadesk.readers.sheets.words import DAY_COUNTS, FREQUENCIES, YES_OR_NO
from fvadesk.solver.conventions.indices import INDICES
from fvadesk.solver.errors import InvalidInput

_QUOTE_SHEET = Layout(
    spellings(
        {
            "type": "instrument,instrument type,kind",
            "tenor": "term",
            "quote": "value,mid,level,rate,price",
            "quote_type": "quoted as",
            "coupon": "coupon rate",
            "issue_date": "issued,issue",
            "maturity": "maturity date",
            "frequency": "freq,coupon frequency",
            "day_count": "basis,day count convention",
            "settlement_days": "settlement lag,settle days",
            "end_of_month": "eom",
            "first_coupon_date": "",
            "penultimate_coupon_date": "",
            "ex_dividend_days": "",
            "date": "fixing date",
        }
    ),
    [("type", "quote")],
)
_FIXING_SHEET = Layout(
    spellings({"date": "fixing date,effective date", "rate": "fixing,value,quote,SOFR,ESTR,SONIA"}),
    [("date", "rate")],
)
_TYPES = spellings({"OIS": "", "CDS": "", "Bond": "bonds", "Fixing": "fixings"})
_CDS_QUOTES = spellings(
    {
        "spread": "par spread,par",
        "upfront": "points upfront,puf",
        "conventional_spread": "conventional,quoted spread",
    }
)
_BOND_QUOTES = spellings({"clean_price": "clean,price", "dirty_price": "dirty", "yield": "ytm"})
_RATE_QUOTES = spellings({"rate": "par rate"})
PATHS = {"OIS": "risk_free.quotes", "CDS": "credit.quotes", "Bond": "liquidity.bonds", "Fixing": "fixings"}
# Percentages that are all below these would be a rate under 0.1%, or a spread under 5 bp, at every term.
_DECIMALS_BELOW = {("OIS", "quote"): 0.1, ("CDS", "quote"): 0.05, ("Bond", "coupon"): 0.1}


@dataclass
class QuoteSheet:
    items: dict[str, list[dict[str, Any]]] = field(default_factory=lambda: {kind: [] for kind in PATHS})
    """In the API's form, by type."""
    rows: dict[str, Row] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def add(self, kind: str, row: Row, item: dict[str, Any]) -> None:
        self.rows[f"{PATHS[kind]}[{len(self.items[kind])}]"] = row
        self.items[kind].append({name: value for name, value in item.items() if value is not None})


def read_quotes(data: bytes, options: SheetOptions) -> QuoteSheet:
    table, sheet = Table(data, options, _QUOTE_SHEET), QuoteSheet()
    kinds = table.each(lambda row: row.need("type", row.choice("type", _TYPES)))
    assumed = {}
    for (kind, column), bound in _DECIMALS_BELOW.items():
        stated = table.units.get(column) or (options.spread_unit if kind == "CDS" else options.rate_unit)
        cells = [
            row.cells.get(column) for row, its_kind in zip(table.rows, kinds, strict=True) if its_kind == kind
        ]
        if not stated and _are_small_decimals(cells, bound):
            assumed[kind] = "decimal"
            sheet.warnings.append(f"sheet: the {kind} {column}s have no unit, and are read as decimals")

    def read(row: Row) -> None:
        kind = row.need("type", row.choice("type", _TYPES))
        reader = {"OIS": _ois, "CDS": _cds, "Bond": _bond, "Fixing": _fixing}[kind]
        item = reader(row, assumed.get(kind))
        row.refuse_unread(f"a row of type {kind}")
        row.sources = dict.fromkeys(["", "rate", *_CDS_QUOTES.values(), *_BOND_QUOTES.values()], "quote")
        sheet.add(kind, row, item)

    table.each(read)
    return sheet


def read_fixings(data: bytes, options: SheetOptions, currency: str) -> QuoteSheet:
    table, sheet = Table(data, options, _FIXING_SHEET), QuoteSheet()
    number, headers = table.header
    column = table.positions["rate"]
    for name, index in ((index.name, index) for index in INDICES):
        if plain(headers[column]).startswith(plain(name)) and index.currency != currency:
            raise InvalidInput(table.place(number, column), f"is not the index of {currency}", name)
    table.each(lambda row: sheet.add("Fixing", row, {"date": row.date("date"), "rate": row.rate("rate")}))
    return sheet


def _are_small_decimals(cells: list[Any], bound: float) -> bool:
    try:
        found = [numbers.read_number(cell, None, is_small=True) for cell in cells]
    except InvalidInput:
        return False
    return any(n.figure for n in found) and all(n.unit is None and abs(n.figure) < bound for n in found)


def _ois(row: Row, unit: str | None) -> dict[str, Any]:
    row.choice("quote_type", _RATE_QUOTES)
    return {"tenor": row.tenor("tenor"), "rate": row.rate("quote", assumed=unit)}


def _fixing(row: Row, unit: str | None) -> dict[str, Any]:
    row.choice("quote_type", _RATE_QUOTES)
    return {"date": row.date("date"), "rate": row.rate("quote", assumed=unit)}


def _cds(row: Row, unit: str | None) -> dict[str, Any]:
    form = row.choice("quote_type", _CDS_QUOTES)
    if form is None and "coupon" in row.cells:
        cause = "a CDS with a coupon could be quoted upfront or as a spread"
        raise InvalidInput(row.place("quote"), cause, None, "`quote_type`: upfront or conventional_spread")
    quote = row.rate("quote") if form == "upfront" else row.rate("quote", "spread_unit", unit)
    return {
        "tenor": row.tenor("tenor"),
        form or "spread": row.need("quote", quote),
        "coupon": row.rate("coupon", "spread_unit"),
    }


def _bond(row: Row, unit: str | None) -> dict[str, Any]:
    form = row.choice("quote_type", _BOND_QUOTES)

    def price(value: object) -> float:
        number = numbers.read_number(value, None, is_small=True)
        if number.unit and not (form and number.unit == "percent"):
            accepted = "a plain price per 100, or `quote_type`: clean_price, dirty_price or yield"
            raise InvalidInput("", "could be a price or a yield", str(value), accepted)
        return float(number.figure)

    return {
        form or "clean_price": row.need(
            "quote", row.rate("quote") if form == "yield" else row.measure("quote", price)
        ),
        "coupon": row.rate("coupon", assumed=unit),
        "frequency": row.choice("frequency", FREQUENCIES),
        "day_count": row.choice("day_count", DAY_COUNTS),
        "end_of_month": row.choice("end_of_month", YES_OR_NO),
        **{name: row.count(name) for name in ("settlement_days", "ex_dividend_days")},
        **{
            name: row.date(name)
            for name in ("issue_date", "maturity", "first_coupon_date", "penultimate_coupon_date")
        },
    }
