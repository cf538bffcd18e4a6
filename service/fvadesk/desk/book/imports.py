"""Add the trades of a file to a netting set: all of them, or none."""

from typing import Any

from fvadesk.desk.book import netting_sets
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author, Insert, Json, file_request, store_once
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row, located
from fvadesk.readers.sheets.table import Table
from fvadesk.readers.sheets.trades import TRADE_SHEET, read_trade
from fvadesk.readers.validation import validate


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
        return store_once(desk, author, NETTING_SETS, file_request(f"trades {ref}", data, options), prepare)
