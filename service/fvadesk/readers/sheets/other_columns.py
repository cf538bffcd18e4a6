"""Whether a column that a layout does not know can be left out."""

import difflib
import re
from collections.abc import Collection

from fvadesk.readers.sheets.index_names import named_in
from fvadesk.readers.sheets.layout import Layout, plain, spellings
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.words import DIRECTIONS, POSITIONS
from fvadesk.solver.conventions.currencies import CURRENCIES
from fvadesk.solver.conventions.table import Conventions
from fvadesk.solver.errors import InvalidInput

_HARMLESS = spellings(
    {
        "comment": "comments,note,notes,remark,remarks,description,source,data source,contributor",
        "isin": "cusip,figi,lei,uti,usi,upi,red code,external id,row",
        "status": "time,timestamp,updated,last update,update time,created,created by,modified,version",
    }
)
_TELLING_HEADERS = {
    "index": r"\b(index|idx|benchmark|underlying|(reference|ref|float\w*) rate)\b",
    "currency": r"\b(currency|currencies|ccy\d?|curr?|crncy)\b",
    "side": r"\b(side|direction|position|(pay\w*|p) (or )?(rec\w*|r)|(buy|b) (or )?(sell|s)|long short)\b",
}
_CLOSE = 0.85


def check(
    place: str,
    header: str,
    values: Collection[str],
    layout: Layout,
    options: SheetOptions,
    conventions: Conventions,
) -> None:
    """Refuses the column unless it is harmless, or the caller says to ignore it and it tells nothing."""
    if plain(header) in _HARMLESS or plain(header) in layout.harmless:
        return
    near = difflib.get_close_matches(plain(header), layout.columns, 1, _CLOSE)
    known = f"`{layout.columns[near[0]]}`" if near else "a known column"
    if what := _what_it_names(header, values, conventions):
        cause = f"is not a known column, and cannot be ignored since it names {what}"
        raise InvalidInput(place, cause, header, f"{known}: rename it, or remove it")
    if options.other_columns == "refuse":
        accepted = f"{known}, or the option `other_columns`: ignore"
        raise InvalidInput(place, "is not a known column", header, accepted)


def _what_it_names(header: str, values: Collection[str], conventions: Conventions) -> str | None:
    words = re.sub(r"[\W_]+", " ", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header[:200])).casefold()
    shown = {
        "index": all(named_in(value, conventions) for value in values),
        "currency": all(_is_currency(value) for value in values),
        "side": all(plain(value) in DIRECTIONS or plain(value) in POSITIONS for value in values),
    }
    for what, pattern in _TELLING_HEADERS.items():
        if shown[what] or re.search(pattern, words):
            return f"an {what}" if what == "index" else f"a {what}"
    return "a currency" if any(word.upper() in CURRENCIES for word in words.split()) else None


def _is_currency(value: str) -> bool:
    code = plain(value).upper()
    return code[:3] in CURRENCIES and (len(code) == 3 or code[3:] in CURRENCIES)
