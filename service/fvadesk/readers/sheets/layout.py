"""The columns that a kind of sheet has, under the spellings that people give them."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from fvadesk.readers.sheets import days, numbers

T = TypeVar("T")

ACROSS = "a tenor"
_BESIDE_TENOR = re.compile(r"spread|cds|mid|rate|_")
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
    """A header has all the columns of one of these. `ACROSS` stands for a column headed by a tenor."""
    harmless: Collection[str] = ()
    """The plain headers that cannot change a value, besides those that any sheet may have."""
    ignorable: Collection[str] = ()
    """Columns that `other_columns=ignore` drops where they do not apply, as release 1.0 did."""

    def rank(self, header: object) -> int:
        """Of two spellings of one column, the one that is listed first has the lower."""
        listed = list(self.columns)
        return listed.index(plain(header)) if plain(header) in listed else 0

    def _name(self, header: str) -> str | None:
        if name := self.columns.get(plain(header)):
            return name
        is_across = any(ACROSS in needed for needed in self.needs)
        return days.as_term(_BESIDE_TENOR.sub("", header[:60].casefold())) if is_across else None

    def column(self, header: object) -> tuple[str | None, str | None]:
        """The column's name, and the unit that its header states."""
        match = _HEADER_UNIT.fullmatch(str(header)[:200].casefold())
        if match and (name := self._name(match[1])):
            unit = numbers.unit_named(match[2] or match[3] or match[4] or "")
            return (name, unit) if unit else (None, None)
        return self._name(str(header)), None

    def is_header(self, cells: list[Any], *, tenors_count: bool = True) -> bool:
        """One tenor alone makes no header, since it could be a title."""
        names = {name for cell in cells if cell is not None and (name := self.column(cell)[0])}
        if tenors_count and len(names) > 1 and any(map(days.as_term, names)):
            names.add(ACROSS)
        return any(names.issuperset(needed) for needed in self.needs)
