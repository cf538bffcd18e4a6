"""The words of a trade's shorthand, read from the left."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fvadesk.cli import units
from fvadesk.cli.exits import Exit, Failure
from fvadesk.readers.sheets.days import as_tenor

Terms = dict[str, Any]
UsualIndex = Callable[[str | None], str]
"""A currency's usual index; without a currency, that of the firm's."""

DIRECTIONS = {
    "pay": "payer",
    "payer": "payer",
    "rec": "receiver",
    "receive": "receiver",
    "receiver": "receiver",
}
POSITIONS = {"buy": "bought", "sell": "sold"}


class Words:
    def __init__(self, parts: Sequence[str], usual: UsualIndex, form: str) -> None:
        """`form` is what a refusal says was expected."""
        self.usual, self.form = usual, form
        spoken = re.sub(r"(?:@|\bat\b)\s*", " @", " ".join(parts).lower())
        self.left = [word for part in spoken.split() if (word := part.rstrip(",")) not in ("", "@", "fixed")]

    def unclear(self, cause: str = "") -> Failure:
        return Failure(
            Exit.USAGE, f"trade: {cause}expected {self.form}; `fvadesk quote --help` has every form"
        )

    def take(self) -> str:
        if not self.left:
            raise self.unclear()
        return self.left.pop(0).removeprefix("@")

    def take_if(self, pattern: str) -> str | None:
        return self.take() if self.left and re.fullmatch(pattern, self.left[0]) else None

    def choice(self, meanings: Mapping[str, str]) -> str:
        if (word := self.take()) not in meanings:
            raise self.unclear()
        return meanings[word]

    def term(self) -> Terms:
        if not (dates := _dates(word := self.take())):
            raise self.unclear(f"`{word}` is not a term; ")
        return dates

    def term_and_notional(self) -> Terms:
        """The term comes first, because 6M could be a term or a notional."""
        first = term = self.take()
        notional = self.take()
        if not _dates(notional).get("end", "M").endswith("M") or not _dates(term):
            term, notional = notional, term
        if not _dates(term):
            raise self.unclear(f"`{first}` is not a term; ")
        return {"notional": units.amount("notional", notional), **_dates(term)}

    def rate(self) -> float | None:
        """After @ or `at`, or without a plus sign."""
        word = self.take_if(r"@.+|-?[0-9.].*")
        return None if word is None else units.rate("rate", word)

    def spread(self) -> float | None:
        """After a plus sign, as in +25bp or +-10bp."""
        word = self.take_if(r"\+.+")
        return None if word is None else units.rate("spread", word[1:])

    def index(self) -> str:
        """An index or a currency, which may be left out."""
        word = self.take_if(r"[a-z].*")
        return word.upper() if word and len(word) != 3 else self.usual(word and word.upper())

    def check_all_read(self) -> None:
        if self.left:
            raise self.unclear(f"`{self.left[0]}` is not understood; ")


def _dates(word: str) -> dict[str, str]:
    parts = word.split("x")
    terms = [part if re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", part) else as_tenor(part) for part in parts]
    if len(terms) > 2 or None in terms:
        return {}
    return dict(zip(("end", "start"), map(str, reversed(terms)), strict=False))
