"""A sheet's rows, with cells that are read by their column's name."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from fvadesk.desk.errors import Refusals
from fvadesk.desk.sheets import days, numbers
from fvadesk.desk.sheets.grid import Grid, Uncalculated, read_grid
from fvadesk.desk.sheets.options import SheetOptions
from fvadesk.desk.validation import MOST_FAULTS
from fvadesk.solver.errors import FvaError, InvalidInput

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
_BLANKS = {"-", "–", "—", "n/a", "na", "null", "none", "nan"}
_HEADER_UNIT = re.compile(
    r"(.+?)[ _]*(?:[(\[](?:in )?(.*)[)\]]|(?:in )?(%)|[ _](?:in[ _])?(bps?|pct|percent))"
)


def plain(text: object) -> str:
    """Without case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", str(text)[:200]).casefold())


def spellings(names: Mapping[T, str]) -> dict[str, T]:
    """From each value and its other spellings, separated by commas, to a lookup by plain spelling."""
    return {
        plain(word): value
        for value, words in names.items()
        for word in (value, *words.split(","))
        if word != ""
    }


@dataclass(frozen=True)
class Layout:
    columns: dict[str, str]
    """From `spellings`."""
    needs: Sequence[Collection[str]]
    """A header has all the columns of one of these."""

    def column(self, header: object) -> tuple[str | None, str | None]:
        """The column's name, and the unit that its header states."""
        match = _HEADER_UNIT.fullmatch(str(header)[:200].casefold())
        if match and (name := self.columns.get(plain(match[1]))):
            unit = numbers.unit_named(match[2] or match[3] or match[4] or "")
            return (name, unit) if unit else (None, None)
        return self.columns.get(plain(header)), None

    def is_header(self, cells: list[Any]) -> bool:
        names = {self.column(cell)[0] for cell in cells if cell is not None}
        return any(names.issuperset(needed) for needed in self.needs)


class Table:
    def __init__(self, data: bytes, options: SheetOptions, layout: Layout) -> None:
        grid = read_grid(data, options, layout.is_header)
        if grid is None:
            accepted = "a CSV or XLSX file as the body, with the columns " + ", ".join(layout.needs[0])
            raise InvalidInput("body", "has no header row" if data.strip() else "is empty", None, accepted)
        self.options, self.guessed_encoding = options, grid.guessed_encoding
        self.header = grid.header
        self.positions: dict[str, int] = {}
        self.units: dict[str, str | None] = {}
        lines = [
            (number, cells)
            for number, cells in grid.lines
            if not layout.is_header(cells[:20]) and not (len(cells) == 1 and str(cells[0]).startswith("#"))
        ]
        self._read_header(Grid(grid.header, lines), layout)
        self.rows = [
            Row(self, number, {name: cells[i] for name, i in self.positions.items() if _is_filled(cells, i)})
            for number, cells in lines
        ]
        self.rows = [row for row in self.rows if row.cells]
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

    def _read_header(self, grid: Grid, layout: Layout) -> None:
        number, headers = grid.header
        for i in range(max(len(cells) for _, cells in (grid.header, *grid.lines))):
            header = headers[i] if i < len(headers) else None
            name, unit = layout.column(header or "")
            if name in self.positions:
                raise InvalidInput(self.place(number, i), f"is a second `{name}` column", str(header), "one")
            if name:
                self.positions[name], self.units[name] = i, unit
                continue
            filled = next((line for line in grid.lines if _is_filled(line[1], i)), None)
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

    def each(self, read: Callable[["Row"], T]) -> list[T]:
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


@dataclass
class Row:
    """Each reader gives None for an empty cell."""

    table: Table
    number: int
    cells: dict[str, Any]
    sources: dict[str, str] = field(default_factory=dict)
    """The column behind a field of the API, where their names differ."""
    _read: set[str] = field(default_factory=set)

    def place(self, column: str) -> str:
        return self.table.place(self.number, self.table.positions.get(column))

    def read(self, column: str, convert: Callable[[Any], T]) -> T | None:
        self._read.add(column)
        if (value := self.cells.get(column)) is None:
            return None
        try:
            if isinstance(value, Uncalculated):
                raise InvalidInput("", f"is {value}", None, "a file saved by a spreadsheet program")
            return convert(value)
        except InvalidInput as fault:
            fault.field, fault.cause = self.place(column), f"`{str(value)[:60]}` {fault.cause}"
            raise

    def need(self, column: str, value: T | None) -> T:
        if value is None:
            raise InvalidInput(self.place(column), f"`{column}` is missing")
        return value

    def refuse_unread(self, what: str) -> None:
        for column in sorted(self.cells.keys() - self._read):
            raise InvalidInput(
                self.place(column), f"does not apply to {what}", str(self.cells[column]), "an empty cell"
            )

    def text(self, column: str) -> str | None:
        def convert(value: object) -> str:
            if self.table.guessed_encoding and not str(value).isascii():
                raise InvalidInput(
                    "", "is in an unknown code page", value, "the option `encoding`, such as cp1252"
                )
            return unicodedata.normalize("NFC", str(value))

        return self.read(column, convert)

    def choice(self, column: str, choices: Mapping[str, T]) -> T | None:
        def convert(value: object) -> T:
            key = plain(value)
            if re.fullmatch(r"[-+]?[0-9]*[.,]?[0-9]+(e[-+]?[0-9]{1,2})?", str(value).casefold()):
                key = f"{float(str(value).replace(',', '.')):g}"  # A spreadsheet may write 2 as 2.0.
            if key not in choices:
                raise InvalidInput(
                    "",
                    "is not known",
                    str(value),
                    "one of " + ", ".join(map(str, dict.fromkeys(choices.values()))),
                )
            return choices[key]

        return self.read(column, convert)

    def date(self, column: str) -> str | None:
        return self.read(column, lambda value: days.read_date(value, self.table.date_order).isoformat())

    def tenor(self, column: str) -> str | None:
        def convert(value: object) -> str:
            if (tenor := days.as_tenor(value)) is None:
                raise InvalidInput("", "is not a tenor", str(value), "a tenor such as 1W, 6M or 10Y")
            return tenor

        return self.read(column, convert)

    def date_or_tenor(self, column: str) -> str | None:
        return self.tenor(column) if days.as_tenor(self.cells.get(column)) else self.date(column)

    def count(self, column: str) -> int | None:
        def convert(value: object) -> int:
            number = numbers.read_number(
                str(value).casefold().removeprefix("t+"), self.table.decimal_mark, is_small=True
            )
            if number.unit or abs(number.figure) > 10**9 or number.figure % 1:
                raise InvalidInput("", "is not a whole number", str(value), "a whole number")
            return int(number.figure)

        return self.read(column, convert)

    def amount(self, column: str) -> float | None:
        def convert(value: object) -> float:
            number = numbers.read_number(value, self.table.decimal_mark)
            if numbers.POWERS[number.unit or self.table.units[column] or "decimal"] < 0:
                raise InvalidInput("", "is not an amount", str(value), "an amount such as 25,000,000 or 25m")
            return number.scaled(self.table.units[column])

        return self.read(column, convert)

    def rate(self, column: str, option: str = "rate_unit", assumed: str | None = None) -> float | None:
        """The unit is the cell's, the header's, the option's, or else `assumed`."""

        def convert(value: object) -> float:
            unit = self.table.units[column] or getattr(self.table.options, option) or assumed
            has_unit = not str(value)[-1].isdigit()
            number = numbers.read_number(value, self.table.decimal_mark, is_small=has_unit or unit != "bp")
            if numbers.POWERS[number.unit or unit or "decimal"] > 0:
                raise InvalidInput("", "is not a rate", str(value), "a rate such as 3.88% or 62bp")
            if number.figure and not (number.unit or unit):
                accepted = f"`%` or `bp` after it, or the option `{option}`: decimal, percent or bp"
                raise InvalidInput(
                    "", "has no unit, so it could be a decimal, percent or basis points", str(value), accepted
                )
            return number.scaled(unit)

        return self.read(column, convert)


@contextmanager
def located(rows: Mapping[str, Row]) -> Iterator[None]:
    """Point refusals at the sheet. `rows` has the row behind each item, by the item's path in the request."""
    try:
        yield
    except FvaError as error:
        for fault in (error, *getattr(error, "faults", ())):
            item, bracket, rest = fault.field.partition("]")
            if row := rows.get(item + bracket):
                name = rest.removeprefix(".")
                column = row.sources.get(name, name.rpartition(".")[2])
                fault.field = row.place(column)
                if name and column not in row.table.positions:
                    fault.cause = f"`{column}` {fault.cause}"
        raise
