"""A sheet's columns and rows, and the conventions that its cells show."""

import difflib
import re
from collections.abc import Callable
from typing import Any, TypeVar

from fvadesk.readers.sheets import days, numbers
from fvadesk.readers.sheets.grid import Line, read_grid
from fvadesk.readers.sheets.layout import Layout, plain
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.row import Row
from fvadesk.readers.validation import MOST_FAULTS
from fvadesk.solver.errors import InvalidInput, Refusals

T = TypeVar("T")

_REMARKS = {
    "comment",
    "comments",
    "note",
    "notes",
    "remark",
    "remarks",
    "source",
    "description",
    "isin",
    "cusip",
}
_SPLIT = re.compile(r"[-+−]?[0-9]+,[0-9]+ ?(%|bps?)?")
_BLANKS = {"-", "–", "—", "n/a", "na", "null", "none", "nan"}


class Table:
    def __init__(self, data: bytes, options: SheetOptions, layout: Layout) -> None:
        grid = read_grid(data, options, layout.is_header)
        if grid is None:
            needed = " and ".join(f"`{name}`" for name in layout.needs[0])
            accepted = f"a CSV or XLSX file as the body, with columns named {needed}"
            raise InvalidInput(
                "body", "has no header row that is known" if data.strip() else "is empty", None, accepted
            )
        self.options, self.guessed_encoding = options, grid.guessed_encoding
        self.header = grid.header
        self.positions: dict[str, int] = {}
        self.units: dict[str, str | None] = {}
        lines = [line for line in grid.lines if self._is_data(line, layout)]
        self._read_header(lines, layout)
        self.rows = [row for line in lines if (row := self._row(line, grid.delimiter)).cells]
        if not self.rows:
            raise InvalidInput("body", "has no rows below its header", None, "at least one row")
        texts = {
            cell
            for row in self.rows
            for name, cell in row.cells.items()
            if isinstance(cell, str) and name not in ("id", "reference", "netting_set")
        }
        stated = {"point": ".", "comma": ",", None: None}[options.decimal_mark]
        self.decimal_mark = stated or numbers.decimal_mark(texts)
        self.date_order = options.date_order or days.date_order(texts)

    def _is_data(self, line: Line, layout: Layout) -> bool:
        number, cells = line
        if not layout.is_header(cells):
            return len(cells) > 1 or not str(cells[0]).startswith("#")
        if list(map(layout.column, cells)) != list(map(layout.column, self.header[1])):
            cause = f"is a header that differs from the one in row {self.header[0]}"
            raise InvalidInput(f"row {number}", cause, None, "one header for all rows")
        return False

    def _row(self, line: Line, delimiter: str | None) -> Row:
        number, cells = line
        filled = {name: cells[i] for name, i in self.positions.items() if _is_filled(cells, i)}
        # A decimal comma between commas shows only if its decimals land in a column that is read.
        spilled = {
            name
            for name, i in self.positions.items()
            if delimiter == ","
            and i + 1 not in self.positions.values()
            and _SPLIT.fullmatch(",".join(map(str, cells[i : i + 2])))
        }
        return Row(self, number, filled, spilled)

    def _read_header(self, lines: list[Line], layout: Layout) -> None:
        number, headers = self.header
        for i in range(max(len(cells) for _, cells in (self.header, *lines))):
            header = headers[i] if i < len(headers) else None
            name, unit = layout.column(header or "")
            if name in self.positions:
                raise InvalidInput(self.place(number, i), f"is a second `{name}` column", str(header), "one")
            if name:
                self.positions[name], self.units[name] = i, unit
                continue
            filled = next((line for line in lines if _is_filled(line[1], i)), None)
            is_margin = header is None and not self.positions
            if not filled or is_margin or plain(header) in _REMARKS:
                continue
            if header is None:
                cause = "has no header; a separator inside a value may have shifted the row"
                raise InvalidInput(
                    self.place(filled[0], i), cause, str(filled[1][i]), "values under headers only"
                )
            if self.options.other_columns == "refuse":
                near = difflib.get_close_matches(plain(header), layout.columns, 1)
                names = f"`{layout.columns[near[0]]}`" if near else "a known column"
                accepted = f"{names}, or the option `other_columns`: ignore"
                raise InvalidInput(self.place(number, i), "is not a known column", str(header), accepted)

    def place(self, row: int, column: int | None) -> str:
        if column is None:
            return f"row {row}"
        letters = (chr(ord("A") + column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
        header = self.header[1][column] if column < len(self.header[1]) else None
        return f"row {row}, column {letters}" + (f" ({str(header)[:40]})" if header else "")

    def each(self, read: Callable[[Row], T]) -> list[T]:
        """Every row read, or one refusal that lists the faults."""
        results, faults = [], []
        for row in self.rows:
            try:
                results.append(read(row))
            except InvalidInput as fault:
                faults.append(fault)
                if len(faults) == MOST_FAULTS:
                    break
        if faults:
            raise Refusals(faults)
        return results


def _is_filled(cells: list[Any], i: int) -> bool:
    return (
        i < len(cells)
        and cells[i] is not None
        and not (isinstance(cells[i], str) and cells[i].casefold() in _BLANKS)
    )
