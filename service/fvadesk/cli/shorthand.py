"""A swap as a desk says it: pay fixed 10Y 25m @3.85%."""

import re
from collections.abc import Sequence
from typing import Any

from fvadesk.cli.exits import Exit, Failure
from fvadesk.readers.sheets.days import as_tenor
from fvadesk.readers.sheets.numbers import POWERS, read_number
from fvadesk.solver.errors import InvalidInput

_FORM = "pay|receive TERM NOTIONAL [@RATE], such as `pay 10Y 25m` or `receive 2Yx5Y 10m @3.85%`"
_DIRECTIONS = {
    "pay": "payer",
    "payer": "payer",
    "rec": "receiver",
    "receive": "receiver",
    "receiver": "receiver",
}


def read_swap(arguments: Sequence[str]) -> dict[str, Any]:
    """The term comes first, because 6M could be a term or a notional."""
    spoken = " ".join(arguments).lower().replace("@", " ")
    words = [word for part in spoken.split() if (word := part.rstrip(",")) not in ("", "fixed", "at")]
    if len(words) not in (3, 4) or words[0] not in _DIRECTIONS:
        raise Failure(Exit.USAGE, f"trade: expected {_FORM}")
    term, notional = words[1:3]
    if not _term(notional).get("end", "M").endswith("M") or not _term(term):
        term, notional = notional, term
    if not _term(term):
        raise Failure(Exit.USAGE, f"trade: `{words[1]}` is not a term; expected {_FORM}")
    swap = {
        "kind": "swap",
        "direction": _DIRECTIONS[words[0]],
        "notional": amount("notional", notional),
        **_term(term),
    }
    return swap | ({"fixed_rate": rate("rate", words[3])} if words[3:] else {})


def _term(word: str) -> dict[str, str]:
    if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", word):
        return {"end": word}
    tenors = [tenor for part in word.split("x") if (tenor := as_tenor(part))]
    if len(tenors) != word.count("x") + 1 or len(tenors) > 2:
        return {}
    return dict(zip(("end", "start"), reversed(tenors), strict=False))


def amount(name: str, word: str) -> float:
    try:
        number = read_number(word, ".")
        if POWERS[number.unit or "decimal"] >= 0 and abs(number.figure) < 1e30:
            return number.scaled()
    except InvalidInput:
        pass
    raise Failure(
        Exit.USAGE, f"{name}: `{word}` is not an amount; expected one such as 25m, 500k or 1,250,000"
    )


def rate(name: str, word: str) -> float:
    try:
        number = read_number(word, ".", is_small=True)
        if (number.unit in ("percent", "bp") or not number.figure) and abs(number.figure) < 1e30:
            return number.scaled()
    except InvalidInput:
        pass
    raise Failure(
        Exit.USAGE, f"{name}: `{word}` is not a rate with its unit; expected one such as 3.85% or 25bp"
    )
