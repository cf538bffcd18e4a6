"""Store what a sheet holds: all of it, or nothing."""

import sqlalchemy as sa
from pydantic_core import from_json

from fvadesk.desk.market import conventions
from fvadesk.desk.market import curves as curve_sets
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.ids import Name
from fvadesk.desk.records.storing import Author, Insert, Json, file_request, store_once
from fvadesk.desk.records.versions import CURVE_SETS, Content
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.quotes import read_fixings, read_quotes
from fvadesk.readers.sheets.row import located
from fvadesk.readers.validation import validate
from fvadesk.solver.base import Currency, Day, Recovery
from fvadesk.solver.curves.build import bootstrap_curves
from fvadesk.solver.curves.inputs import CurveInputs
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
            "risk_free": {
                "kind": "ois",
                "index": conventions.current(desk).usual_index(options.currency).name,
                "quotes": ois,
            },
            "credit": {"kind": "cds", "recovery": options.recovery, "quotes": cds} if cds else None,
            "liquidity": {"kind": "bonds", "bonds": bonds} if bonds else None,
            "fixings": fixings,
        }
        with located(sheet.rows):
            content = curve_sets.content(
                curve_sets.build(desk, validate(CurveInputs, request)), sheet.warnings
            )
        return CURVE_SETS.next_version(author, options.name, lambda *_: content)

    return store_once(desk, author, CURVE_SETS, file_request("quotes", data, options), prepare)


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

    return store_once(desk, author, CURVE_SETS, file_request(f"fixings {ref}", data, options), prepare)
