"""From a file's bytes to rows of cells."""

import codecs
import csv
import io
from collections.abc import Iterator
from itertools import islice

from fvadesk.readers.sheets.cells import TITLE_ROWS, Grid, IsHeader, Line, filled_lines
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.workbook import read_workbook
from fvadesk.settings import MEGABYTE
from fvadesk.solver import limits
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.supervision import checkpoint

MOST_BYTES = 16 * MEGABYTE
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_grid(data: bytes, options: SheetOptions, is_header: IsHeader) -> Grid | None:
    """The rows from the header on, or None if no row is a header."""
    limits.check("body", "bytes", len(data), MOST_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InvalidInput(
            "body", "is an XLS file, or has a password", None, "CSV, or XLSX without a password"
        )
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(data, options.worksheet, is_header)
    text, guessed = _decode(data, options.encoding)
    for delimiter in ",;\t|":
        try:
            header = next(
                (n for n, cells in islice(_csv_lines(text, delimiter), TITLE_ROWS) if is_header(cells)), 0
            )
        except InvalidInput:
            continue
        if header:
            lines = list(_csv_lines(text, delimiter))
            titles = [line for line in lines if line[0] < header]
            lines = lines[len(titles) :]
            _check_quotation_marks(lines, delimiter)
            return Grid(titles, lines[0], lines[1:], delimiter, guessed)
    return None


def _check_quotation_marks(lines: list[Line], delimiter: str) -> None:
    """A stray one makes a single cell of all the rows up to the next."""
    for number, cells in lines:
        checkpoint()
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
        yield from filled_lines(reader)
    except csv.Error as error:
        raise InvalidInput(f"row {reader.line_num}", f"is not CSV: {error}") from None
