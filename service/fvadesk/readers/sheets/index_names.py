"""The index that a header, a title or a ticker names."""

import re
import unicodedata
from typing import NamedTuple

from fvadesk.readers.sheets import days
from fvadesk.solver.conventions.indices import RateIndex
from fvadesk.solver.conventions.table import Conventions
from fvadesk.solver.errors import InvalidInput

# Administrators' own titles, which hold words such as "average" and "index" that otherwise mark a statistic.
_TITLES = {
    r"SECURED OVERNIGHT FINANCING RATE": "SOFR",
    r"EFFECTIVE FEDERAL FUNDS RATE|FEDERAL FUNDS EFFECTIVE RATE": "EFFR",
    r"EURO SHORT.TERM RATE|€STR": "ESTR",
    r"STERLING OVERNIGHT INDEX AVERAGE": "SONIA",
    r"SWISS AVERAGE RATE (ON|OVERNIGHT)": "SARON",
    r"TOKYO OVERNIGHT AVERAGE( RATE)?|UNCOLLATERALI[SZ]ED OVERNIGHT(,? AVERAGE)?|無担保コール": "TONA",
    r"CANADIAN OVERNIGHT REPO RATE AVERAGE": "CORRA",
    r"INTERBANK OVERNIGHT CASH RATE": "AONIA",
    r"OVERNIGHT BANK FUNDING RATE": "OBFR",
}
_UNITS = {
    r"(?<=[0-9])[ -]?(MONAT|MOIS|MES[EI]?|MÅN|MND|MAAND|MĚS|MIES|KK)\w*": "M",
    r"(?<=[0-9])[ -]?(WOCHE|SEMAINE|SEMANA|VECK|UKE|UGE)\w*": "W",
}
_NUMBERS = {"ONE|EIN": 1, "TWO|ZWEI": 2, "THREE|DREI": 3, "SIX|SECHS": 6, "NINE|NEUN": 9, "TWELVE|ZWÖLF": 12}
# Rates that are not built in, but whose files must not pass for another's.
_OTHERS = {
    *("OBFR", "TGCR", "BGCR", "SOFRAI", "LIBOR", "EONIA", "SWESTR", "NOWA", "DESTR", "POLONIA", "WIRON"),
    *("CZEONIA", "HUFONIA", "ZARONIA", "SORA", "HONIA", "HIBOR", "TIBOR", "CDOR", "BKBM", "TIIE", "BSBY"),
    *("PRIBID", "WIBID", "STIBID"),
}
_TENOR = re.compile(
    r"(?<![0-9.])([0-9]{1,3})[ _-]?(D(?:AYS?)?|W(?:K|EEKS?)?|M(?:D|O|TH|ONTHS?)?|Y(?:R|EARS?)?)(?![A-Z])"
    r"|\b([MW])([0-9]{2})\b"
)
_LONGEST_NAME = 6


class Named(NamedTuple):
    family: str
    """An overnight index, or a term rate's name without its tenor."""
    tenor: str | None

    def fits(self, index: RateIndex) -> bool:
        return self.family == family(index) and (not self.tenor or days.same_tenor(self.tenor, index.tenor))

    def __str__(self) -> str:
        return self.family + (self.tenor or "")


def family(index: RateIndex) -> str:
    return index.name.removesuffix(index.tenor or "")


def spelled(text: object) -> str:
    """In capitals, with administrators' titles as their indices' names, and tenors as 3 M."""
    words = " ".join(unicodedata.normalize("NFKC", str(text)[:400]).upper().split())
    for word, number in _NUMBERS.items():
        words = re.sub(rf"\b(?:{word})(?=[ -]?(MON|WEEK|WOCHE|YEAR))", str(number), words)
    for title, name in (_TITLES | _UNITS).items():
        words = re.sub(title, f" {name} ", words)
    return words


def tenor_in(text: object) -> str | None:
    match = _TENOR.search(spelled(text))
    return match and f"{int(match[1] or match[4])}{(match[2] or match[3])[0]}"


def named_in(text: object, conventions: Conventions) -> Named | None:
    """The first index that the text names, with any tenor that stands beside it."""
    words, tenor = re.findall(r"[A-Z]+|[0-9]+", spelled(text))[:40], tenor_in(text)
    families = {family(index) for index in conventions.every_index} | _OTHERS
    for start in range(len(words)):
        for stop in range(min(start + _LONGEST_NAME, len(words)), start, -1):
            name = "".join(words[start:stop])
            if index := conventions.find_index(name):
                return Named(family(index), index.tenor or tenor)
            if name in families:
                return Named(name, tenor)
    return None


def read_index(value: object, conventions: Conventions, tenor: str | None = None) -> RateIndex:
    """A cell that holds a name or an alias, with the tenor after it, before it, or given apart."""
    text = str(value)[:100]
    own = tenor_in(text)
    stem = _TENOR.sub("", text.upper())
    found = conventions.find_index(text) or conventions.find_index(stem + (own or tenor or ""))
    if found is None:
        try:
            return conventions.index(text, "")
        except InvalidInput as fault:
            raise InvalidInput("", "is not a known index", text, fault.accepted) from None
    if tenor and found.tenor and not days.same_tenor(tenor, found.tenor):
        raise InvalidInput("", f"does not have the tenor {tenor}", text, "one tenor")
    return found
