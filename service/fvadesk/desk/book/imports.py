"""Add the trades of a file to a netting set: all of them, or none."""

from fvadesk.desk.book import netting_sets
from fvadesk.desk.market import conventions
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author, Insert, Json, file_request, store_once
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.readers.fpml import trades as fpml
from fvadesk.readers.fpml.parsing import is_fpml
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row, located
from fvadesk.readers.sheets.trades import read_trade_sheet
from fvadesk.readers.validation import validate
from fvadesk.solver.base import Text
from fvadesk.solver.errors import InvalidInput


class TradeFileOptions(SheetOptions):
    party: Text | None = None
    """The firm's `id` or `partyId` in an FpML document. The other options are for sheets."""


def import_trades(desk: Desk, author: Author, ref: str, data: bytes, options: TradeFileOptions) -> Json:
    """The netting set's next version, with the trades of a sheet or an FpML document added."""
    rows: dict[str, Row] = {}
    origins: dict[str, fpml.Origin] = {}

    def prepare() -> Insert:
        known = conventions.current(desk)
        if is_fpml(data):
            document = fpml.read_fpml(data, options.party, known)
            origins.update({f"add[{i}]": origin for i, origin in enumerate(document.origins)})
            terms, warnings = document.trades, document.warnings
        elif options.party:
            raise InvalidInput("party", "applies only to FpML, and this is not", options.party, "no `party`")
        else:
            sheet = read_trade_sheet(data, options, known)
            rows.update({f"add[{i}]": row for i, row in enumerate(sheet.rows)})
            terms, warnings = sheet.trades, sheet.warnings
        trades = validate(netting_sets.TradeChange, {"add": terms}).add
        return netting_sets.changed(desk, author, ref, trades, warnings=warnings)

    with located(rows), fpml.located(origins):
        return store_once(desk, author, NETTING_SETS, file_request(f"trades {ref}", data, options), prepare)
