"""Add the trades of a file to a netting set: all of them, or none."""

from fvadesk.desk.book import netting_sets
from fvadesk.desk.market import conventions
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author, Insert, Json, file_request, store_once
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row, located
from fvadesk.readers.sheets.trades import read_trade_sheet
from fvadesk.readers.validation import validate


def import_trades(desk: Desk, author: Author, ref: str, data: bytes, options: SheetOptions) -> Json:
    """The netting set's next version, with the sheet's trades added."""
    rows: dict[str, Row] = {}

    def prepare() -> Insert:
        sheet = read_trade_sheet(data, options, conventions.current(desk))
        rows.update({f"add[{i}]": row for i, row in enumerate(sheet.rows)})
        trades = validate(netting_sets.TradeChange, {"add": sheet.trades}).add
        return netting_sets.changed(desk, author, ref, trades, warnings=sheet.warnings)

    with located(rows):
        return store_once(desk, author, NETTING_SETS, file_request(f"trades {ref}", data, options), prepare)
