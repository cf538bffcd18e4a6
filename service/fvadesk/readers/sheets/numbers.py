"""Numbers as people write them: either decimal mark, grouped thousands, and a unit."""

import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from fvadesk.readers.sheets.cells import Percentage
from fvadesk.solver.errors import InvalidInput

_SPACES = "[ \u00a0\u202f\u2009'’_]"
_NUMBER = re.compile(
    rf"(?P<sign>[-+−–]?)\s?[$€£]?\s?(?P<digits>[.,]?[0-9](?:[0-9.,]|{_SPACES}(?=[0-9]{{3}}(?![0-9])))*)"
    r"(?:e(?P<power>[-+]?[0-9]{1,3}))?\s?(?P<unit>%|[a-z. ]{1,13})?\s?[$€£]?"
)
_UNITS = {
    **dict.fromkeys(["%", "pct", "percent", "pt", "pts", "points"], "percent"),
    **dict.fromkeys(["bp", "bps", "basispoints"], "bp"),
    "k": "thousand",
    **dict.fromkeys(["m", "mm", "mn", "mio"], "million"),
    **dict.fromkeys(["b", "bn"], "billion"),
    "decimal": "decimal",
}
POWERS = {"decimal": 0, "percent": -2, "bp": -4, "thousand": 3, "million": 6, "billion": 9}
_OTHER = {".": ",", ",": "."}


class Number(NamedTuple):
    figure: Decimal
    unit: str | None

    def scaled(self, unit: str | None = None) -> float:
        """In decimal arithmetic, so that 3.88% is the same float as 0.0388."""
        return float(self.figure.scaleb(POWERS[self.unit or unit or "decimal"]))


def unit_named(text: str) -> str | None:
    return _UNITS.get(re.sub(r"[ .]", "", text.casefold()))


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that a sheet's numbers show, if they agree on one."""
    shown = {_shown_mark(match["digits"]) for text in texts if (match := _match(text))} - {None}
    return shown.pop() if len(shown) == 1 else None


def read_number(value: object, mark: str | None, *, is_small: bool = False) -> Number:
    """`mark` settles 1,250. Without it, a number that `is_small` is 1.25, and any other is refused."""
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        figure = Decimal(f"{value:.15g}")
        return Number(figure.scaleb(2), "percent") if isinstance(value, Percentage) else Number(figure, None)
    text = value if isinstance(value, str) else ""
    is_bracketed = text.startswith("(") and text.endswith(")")
    match = _match(text[1:-1] if is_bracketed else text)
    if not match or (match["unit"] and not unit_named(match["unit"])) or (is_bracketed and match["sign"]):
        raise InvalidInput("", "is not a number", str(value), "a number such as 101.25, 3.88%, 62bp or 25m")
    digits, unit = re.sub(_SPACES, "", match["digits"]), unit_named(match["unit"] or "")
    marks = [character for character in digits if character in _OTHER]
    if marks:
        mark = _shown_mark(match["digits"]) or (marks[0] if is_small and unit != "bp" else mark)
        if mark is None:
            cause = "has a separator that could mark decimals or thousands"
            raise InvalidInput("", cause, value, "the option `decimal_mark`: point or comma")
        whole, _, fraction = digits.partition(mark)
        if not _is_grouped(whole, _OTHER[mark]) or (fraction and not fraction.isdigit()):
            raise InvalidInput("", "is not a number", value, "one decimal mark, and thousands in threes")
        digits = f"{whole.replace(_OTHER[mark], '') or 0}.{fraction or 0}"
    sign = "-" if is_bracketed or match["sign"] not in ("", "+") else ""
    return Number(Decimal(f"{sign}{digits}e{match['power'] or 0}"), unit)


def bare_sizes(cells: Iterable[object]) -> list[Decimal]:
    """The sizes of the numbers among these cells, or none if one of them states a unit."""
    sizes = []
    for cell in cells:
        with suppress(InvalidInput):
            number = read_number(cell, None, is_small=True)
            if number.unit:
                return []
            sizes.append(abs(number.figure))
    return sizes


def is_number(value: object) -> bool:
    if isinstance(value, str):
        match = _match(value.removeprefix("(").removesuffix(")"))
        return bool(match and (not match["unit"] or unit_named(match["unit"])))
    return isinstance(value, int | float) and not isinstance(value, bool)


def _match(text: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(text.casefold()) if len(text) < 60 else None


def _is_grouped(whole: str, separator: str) -> bool:
    return separator not in whole or bool(re.fullmatch(rf"[1-9][0-9]{{0,2}}(\{separator}[0-9]{{3}})+", whole))


def _shown_mark(digits: str) -> str | None:
    marks = [character for character in digits if character in _OTHER]
    if not marks:
        return None
    last = marks[-1]
    if marks.count(last) > 1:
        return _OTHER[last] if _is_grouped(digits, last) else None  # 15.09.2028 shows nothing.
    return None if len(marks) == 1 and _is_grouped(digits, last) else last
