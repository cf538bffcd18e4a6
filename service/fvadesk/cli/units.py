"""Amounts and rates as a desk writes them. A rate always has its unit, so none is misread."""

import re

from fvadesk.cli.exits import Exit, Failure
from fvadesk.readers.sheets.numbers import POWERS, read_number
from fvadesk.solver.errors import InvalidInput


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


def exchange_rate(name: str, word: str) -> float:
    if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]{1,20}", word) or not float(word):
        raise Failure(Exit.USAGE, f"{name}: `{word}` is not an exchange rate; expected one such as 1.096")
    return float(word)


def recovery(word: str | None) -> float | str | None:
    """40%, or a decimal, which the service checks."""
    return rate("--recovery", word) if word and word.endswith("%") else word
