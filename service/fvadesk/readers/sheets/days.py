"""Dates and tenors as people write them."""

import datetime as dt
import re
from collections.abc import Iterable

from fvadesk.solver.errors import InvalidInput

_TIME = re.compile(
    r"(?:[ t]|, )[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)? ?(?:[ap]m|z|utc|[-+][0-9:]{2,5})?$"
)
_YEAR_FIRST = re.compile(r"([0-9]{4})(?:[-/. ] ?([0-9]{1,2})[-/. ] ?([0-9]{1,2})|([0-9]{2})([0-9]{2}))")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/. ]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})")
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_TENOR_PART = re.compile(
    r"([0-9]{1,4}) ?-?(d(?:ays?)?|w(?:ks?|eeks?)?|m(?:os?|ths?|onths?)?|y(?:rs?|ears?)?) ?"
)


def date_order(texts: Iterable[str]) -> str | None:
    """The order of day and month that a sheet's dates show, if they agree on one."""
    shown = {_shown_order(match) for text in texts if (match := _YEAR_LAST.fullmatch(_plain(text)))} - {None}
    return "mixed" if len(shown) > 1 else shown.pop() if shown else None


def read_date(value: object, order: str | None) -> dt.date:
    if isinstance(value, dt.date):
        return value.date() if isinstance(value, dt.datetime) else value
    text = _plain(str(value))
    if re.fullmatch(r"[2-8][0-9]{4}([.,]0+)?", text):
        return _EXCEL_EPOCH + dt.timedelta(days=int(text[:5]))
    try:
        year, month, day = _parts(text, order)
        return dt.date(year + (0 if year > 99 else 2000 if year < 80 else 1900), month, day)
    except InvalidInput as ambiguous:
        ambiguous.value = value
        raise
    except (ValueError, OverflowError):
        hint = f" in the order {order}" if order in ("dmy", "mdy") and _YEAR_LAST.fullmatch(text) else ""
        raise InvalidInput(
            "", f"is not a date{hint}", str(value), "a date such as 2028-09-15 or 15 Sep 2028"
        ) from None


def _plain(text: str) -> str:
    return _WEEKDAY.sub("", _TIME.sub("", " ".join(text[:60].casefold().split())))


def _shown_order(match: re.Match[str]) -> str | None:
    first, second = int(match[1]), int(match[3])
    return "dmy" if first > 12 >= second else "mdy" if second > 12 >= first else None


def _parts(text: str, order: str | None) -> tuple[int, int, int]:
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part)
        return year, month, day
    if match := _YEAR_LAST.fullmatch(text):
        first, second = int(match[1]), int(match[3])
        if order not in ("dmy", "mdy"):
            # Nobody writes the month first with dots.
            order = _shown_order(match) or (
                "dmy" if first == second or (match[2] == "." and not order) else None
            )
        if order is None:
            raise InvalidInput(
                "", "could have the day or the month first", text, "the option `date_order`: dmy or mdy"
            )
        return (int(match[4]), second, first) if order == "dmy" else (int(match[4]), first, second)
    (word,) = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[0-9])(st|nd|rd|th)\b", "", text))
    (month,) = (number for number, name in enumerate(_MONTHS, 1) if len(word) > 2 and name.startswith(word))
    first, second = map(int, re.findall(r"[0-9]+", text))
    return (first, month, second) if first > 99 else (second, month, first)


def as_tenor(value: object) -> str | None:
    """`10y`, `18 months` and `1Y6M` in the API's form; None for anything else."""
    text = " ".join(str(value)[:40].casefold().split())
    parts = [(int(count), unit[0].upper()) for count, unit in _TENOR_PART.findall(text)]
    if not parts or _TENOR_PART.sub("", text):
        return None
    if len(parts) == 1:
        return f"{parts[0][0]}{parts[0][1]}"
    return f"{12 * parts[0][0] + parts[1][0]}M" if [unit for _, unit in parts] == ["Y", "M"] else None
