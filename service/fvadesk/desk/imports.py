"""Store what a sheet holds: all of it, or nothing."""

import hashlib
from typing import Any

import sqlalchemy as sa
from pydantic_core import from_json

from fvadesk.desk import curves as curve_sets
from fvadesk.desk import netting_sets
from fvadesk.desk.desk import Desk
from fvadesk.desk.ids import Name
from fvadesk.desk.sheets.options import SheetOptions
from fvadesk.desk.sheets.quotes import read_fixings, read_quotes
from fvadesk.desk.sheets.row import Row, located
from fvadesk.desk.sheets.table import Table
from fvadesk.desk.sheets.trades import TRADE_SHEET, read_trade
from fvadesk.desk.storing import Author, Insert, Json, store_once
from fvadesk.desk.validation import validate
from fvadesk.desk.versions import CURVE_SETS, NETTING_SETS, Content
from fvadesk.solver.base import Currency, Day, Recovery
from fvadesk.solver.curves.build import bootstrap_curves
from fvadesk.solver.curves.inputs import CurveInputs
from fvadesk.solver.dates import index_of
from fvadesk.solver.errors import InvalidInput
from fvadesk.store.records import Version


class CurveImport(SheetOptions):
    name: Name
    as_of: Day
    currency: Currency
    """It sets the overnight index: USD SOFR, EUR ESTR, GBP SONIA."""
    recovery: Recovery | None = None
    """As a decimal. Needed if the sheet has CDS rows."""


def import_curves(desk: Desk, author: Author, data: bytes, options: CurveImport) -> Json:
    def prepare() -> Insert:
        sheet = read_quotes(data, options)
        ois, cds, bonds, fixings = sheet.items.values()
        if not ois:
            raise InvalidInput("body", "has no row of type OIS", None, "the quotes of the risk-free curve")
        if cds and options.recovery is None:
            raise InvalidInput("recovery", "is missing", None, "the CDS quotes' recovery rate, such as 0.4")
        request = {
            "as_of": options.as_of,
            "currency": options.currency,
            "risk_free": {"kind": "ois", "index": index_of(options.currency), "quotes": ois},
            "credit": {"kind": "cds", "recovery": options.recovery, "quotes": cds} if cds else None,
            "liquidity": {"kind": "bonds", "bonds": bonds} if bonds else None,
            "fixings": fixings,
        }
        with located(sheet.rows):
            content = curve_sets.content(bootstrap_curves(validate(CurveInputs, request)), sheet.warnings)
        return CURVE_SETS.next_version(author, options.name, lambda *_: content)

    return store_once(desk, author, CURVE_SETS, _request("quotes", data, options), prepare)


def import_fixings(desk: Desk, author: Author, ref: str, data: bytes, options: SheetOptions) -> Json:
    """The curve set's next version. A fixing replaces an earlier one of the same date."""

    def prepare() -> Insert:
        sheet = read_fixings(data, options, curve_sets.load(desk, ref)[1].inputs.currency)
        new = sheet.items["Fixing"]
        replaced = {fixing.get("date") for fixing in new}

        def content(connection: sa.Connection, latest: Version) -> Content:
            stored = from_json(CURVE_SETS.document(connection, latest.id))
            request = {name: stored[name] for name in CurveInputs.model_fields if name in stored}
            request["fixings"] = new + [old for old in stored["fixings"] if old["date"] not in replaced]
            with located(sheet.rows):
                curves = bootstrap_curves(validate(CurveInputs, request))
            return curve_sets.content(curves, [w for w in stored["warnings"] if w not in curves.fit.warnings])

        return CURVE_SETS.amend(desk, author, ref, content)

    return store_once(desk, author, CURVE_SETS, _request(f"fixings {ref}", data, options), prepare)


def import_trades(desk: Desk, author: Author, ref: str, data: bytes, options: SheetOptions) -> Json:
    """The netting set's next version, with the sheet's trades added."""
    rows: dict[str, Row] = {}

    def prepare() -> Insert:
        table = Table(data, options, TRADE_SHEET)
        trades: list[dict[str, Any]] = table.each(read_trade)
        rows.update({f"add[{i}]": row for i, row in enumerate(table.rows)})
        return netting_sets.changed(
            desk, author, ref, validate(netting_sets.TradeChange, {"add": trades}).add
        )

    with located(rows):
        return store_once(desk, author, NETTING_SETS, _request(f"trades {ref}", data, options), prepare)


def _request(what: str, data: bytes, options: SheetOptions) -> list[object]:
    return [what, hashlib.sha256(data).hexdigest(), options.model_dump(mode="json", exclude_defaults=True)]
