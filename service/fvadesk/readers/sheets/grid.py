"""From a file's bytes to rows of cells."""

import codecs
import csv
import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.settings import MEGABYTE
from fvadesk.solver import limits
from fvadesk.solver.errors import FvaError, InvalidInput, TooLarge

MOST_BYTES = 16 * MEGABYTE
MOST_UNZIPPED_BYTES = 64 * MEGABYTE
MOST_ROWS = 100_000
MOST_COLUMNS = 128
_TITLE_ROWS = 100
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


class Percentage(float):
    """A number that the spreadsheet shows as a percentage, so that its unit is known."""


class Uncalculated:
    """A formula that was saved without its value."""

    def __str__(self) -> str:
        return "a formula without its value"


Line = tuple[int, list[Any]]
"""A row's number, and its cells. An empty cell is None."""


@dataclass(frozen=True)
class Grid:
    header: Line
    lines: list[Line]
    delimiter: str | None = None
    guessed_encoding: bool = False


def read_grid(data: bytes, options: SheetOptions, is_header: Callable[[list[Any]], bool]) -> Grid | None:
    """The rows from the header on, or None if no row is a header."""
    limits.check("body", "bytes", len(data), MOST_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InvalidInput(
            "body", "is an XLS file, or has a password", None, "CSV, or XLSX without a password"
        )
    if data.startswith(b"PK\x03\x04"):
        return _read_xlsx(data, options, is_header)
    text, guessed = _decode(data, options.encoding)
    for delimiter in ",;\t|":
        try:
            header = next(
                (n for n, cells in islice(_csv_lines(text, delimiter), _TITLE_ROWS) if is_header(cells)), 0
            )
        except InvalidInput:
            continue
        if header:
            lines = [line for line in _csv_lines(text, delimiter) if line[0] >= header]
            _check_quotation_marks(lines, delimiter)
            return Grid(lines[0], lines[1:], delimiter, guessed)
    return None


def _check_quotation_marks(lines: list[Line], delimiter: str) -> None:
    """A stray one makes a single cell of all the rows up to the next."""
    for number, cells in lines:
        if any(cell and delimiter in cell.partition("\n")[2] for cell in cells):
            cause = "has a quotation mark that runs on over the next rows"
            raise InvalidInput(f"row {number}", cause, None, "a closing quotation mark in the same row")


def _decode(data: bytes, encoding: str | None) -> tuple[str, bool]:
    """The text, and whether its code page is a guess."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    head = data[:400]
    if encoding is None and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        if encoding and codecs.lookup(encoding).name in ("idna", "punycode", "unicode-escape", "undefined"):
            raise LookupError
        return data.decode(encoding or "utf-8"), False
    except LookupError:
        raise InvalidInput("encoding", "is not known", encoding, "a name such as cp1252") from None
    except UnicodeError as error:
        if encoding:
            raise InvalidInput("body", f"is not {encoding} text: {error}", None, "a whole file") from None
    return data.decode("cp1252", errors="replace"), True


def _csv_lines(text: str, delimiter: str) -> Iterator[Line]:
    reader = csv.reader(
        io.StringIO(text.rstrip("\x1a\0"), newline=None), delimiter=delimiter, skipinitialspace=True
    )
    try:
        yield from _filled(reader)
    except csv.Error as error:
        raise InvalidInput(f"row {reader.line_num}", f"is not CSV: {error}") from None


def _filled(rows: Iterable[Iterable[Any]]) -> Iterator[Line]:
    for number, row in enumerate(rows, start=1):
        cells = [_trimmed(cell) if isinstance(cell, str) else cell for cell in row]
        while cells and cells[-1] is None:
            cells.pop()
        if cells:
            limits.check("body", "rows", number, MOST_ROWS)
            limits.check(f"row {number}", "columns", len(cells), MOST_COLUMNS)
            yield number, cells


def _trimmed(text: str) -> str | None:
    text = text.strip().strip("\ufeff\u200b\u200e\u200f").strip()
    # Spreadsheets mark text as ="text", or with an apostrophe in front.
    return (text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")) or None


def _read_xlsx(data: bytes, options: SheetOptions, is_header: Callable[[list[Any]], bool]) -> Grid | None:
    try:
        # A member is never unpacked beyond the size that it declares.
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.check(
                "body",
                "bytes after unzipping",
                sum(m.file_size for m in archive.filelist),
                MOST_UNZIPPED_BYTES,
            )
        tables = _tables(data, options.worksheet, is_header)
    except FvaError:
        raise
    except Exception as error:  # A damaged workbook can fail in any layer of its readers.
        raise InvalidInput(
            "body", f"is not a readable XLSX file ({type(error).__name__})", None, "CSV or XLSX"
        ) from None
    if len(tables) > 1:
        raise InvalidInput("worksheet", "several tabs hold a table", None, "one of " + ", ".join(tables))
    return next(iter(tables.values()), None)


def _tables(data: bytes, wanted: str | None, is_header: Callable[[list[Any]], bool]) -> dict[str, Grid]:
    import openpyxl

    warnings.filterwarnings("ignore", module="openpyxl")
    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved, keep_links=False)
        for saved in (True, False)
    )
    if wanted and wanted not in values.sheetnames:
        raise InvalidInput(
            "worksheet", "is not in the file", wanted, "one of " + ", ".join(values.sheetnames)
        )
    limits.check("body", "tabs", len(values.worksheets), 100)
    tables = {}
    for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True):
        if sheet.title == wanted if wanted else sheet.sheet_state == "visible":
            lines = _filled(_xlsx_rows(sheet, twin))
            if header := next((line for line in islice(lines, _TITLE_ROWS) if is_header(line[1])), None):
                tables[sheet.title] = Grid(header, list(lines))
    return tables


def _xlsx_rows(sheet: Any, formulas: Any) -> Iterator[list[Any]]:
    for tab in (sheet, formulas):
        tab.reset_dimensions()  # The size that a file states is often wrong.
    pairs = zip(
        sheet.iter_rows(max_col=MOST_COLUMNS),
        formulas.iter_rows(max_col=MOST_COLUMNS, values_only=True),
        strict=True,
    )
    for number, (row, written) in enumerate(pairs):
        if number > 2 * MOST_ROWS:
            raise TooLarge("body", f"tab {sheet.title} has too many rows", None, f"at most {MOST_ROWS:,}")
        is_empty = written.count(None) == len(written)
        yield (
            []
            if is_empty
            else [None if w is None else _xlsx_cell(c) for c, w in zip(row, written, strict=True)]
        )


def _xlsx_cell(cell: Any) -> Any:
    value = cell.value
    if value is None:
        return Uncalculated() if cell.data_type == "n" else None
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A quoted or escaped % is only a label, which does not scale the number.
        shown = "".join(cell.number_format.replace("\\%", "").split('"')[::2])
        return Percentage(value) if "%" in shown else value
    return value
