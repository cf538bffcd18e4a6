"""A document's elements. Each remembers whether it was read, so that none is passed over unnoticed."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from fvadesk.solver.base import HIGHEST_RATE, LARGEST_AMOUNT, LOWEST_RATE
from fvadesk.solver.errors import InvalidInput

T = TypeVar("T")
FIRST_DAY, LAST_DAY = dt.date(1950, 1, 1).toordinal(), dt.date(2135, 12, 31).toordinal()
_NUMBER = re.compile(r"[+-]?([0-9]{1,30}(\.[0-9]{0,40})?|\.[0-9]{1,40})([eE][+-]?[0-9]{1,2})?")
_DATE = re.compile(r"([0-9]{4}-[0-9]{2}-[0-9]{2})(Z|[+-][0-9]{2}:[0-9]{2})?")
_FLAGS = {"true": True, "1": True, "false": False, "0": False}


def quoted(text: str) -> str:
    return f"`{text[:100]}`"


class Element:
    """`name` is the local name. Outside FpML's namespaces it starts with the namespace, in braces."""

    __slots__ = ("children", "content", "href", "id", "is_opened", "is_read", "name", "parent")

    def __init__(self, name: str, parent: "Element | None", id: str | None, href: str | None) -> None:
        self.name, self.parent, self.id, self.href = name, parent, id, href
        self.children: Sequence[Element] = ()
        self.content = ""
        self.is_opened = False
        self.is_read = False
        """Whether its own text or reference was read."""

    @property
    def path(self) -> str:
        """As in XPath, from the trade on."""
        if self.parent is None:
            return self.name[:100]
        namesakes = [other for other in self.parent.children if other.name == self.name]
        step = self.name[:100] + (f"[{namesakes.index(self) + 1}]" if len(namesakes) > 1 else "")
        return step if self.name == "trade" else f"{self.parent.path}/{step}"

    def refusal(self, cause: str, accepted: str | None = None) -> InvalidInput:
        return InvalidInput(self.path, cause, self.content[:100] or None, accepted)

    def has(self, name: str) -> bool:
        return any(child.name == name for child in self.children)

    def find(self, *names: str) -> "Element | None":
        """The first child with one of the names. Any further one stays unread, and so is refused."""
        for child in self.children:
            if child.name in names:
                child.is_opened = True
                return child
        return None

    def need(self, *names: str) -> "Element":
        if found := self.find(*names):
            return found
        accepted = f"one of {', '.join(names)}" if len(names) > 1 else None
        raise InvalidInput(f"{self.path}/{names[0]}", "is missing", None, accepted)

    def every(self, *names: str, most: int) -> list["Element"]:
        found = [child for child in self.children if child.name in names]
        if len(found) > most:
            raise found[most].refusal("is one too many", f"at most {most:,}")
        for child in found:
            child.is_opened = True
        return found

    def forbid(self, name: str, cause: str) -> None:
        if found := self.find(name):
            raise found.refusal(cause)

    def walk(self) -> Iterator["Element"]:
        """It and all within it, in the document's order."""
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting += reversed(element.children)

    def settle(self) -> None:
        """Counts all of it as read, where what was read elsewhere makes it redundant."""
        for element in self.walk():
            element.is_opened = element.is_read = True

    def text(self) -> str:
        self.is_read = True
        if not self.content:
            raise self.refusal("is empty")
        return self.content

    def choice(self, meanings: Mapping[str, T]) -> T:
        if self.text() not in meanings:
            raise self.refusal(f"{quoted(self.content)} is not priced", " or ".join(meanings))
        return meanings[self.content]

    def expect(self, *texts: str) -> str:
        return self.choice({text: text for text in texts})

    def flag(self) -> bool:
        if self.text() not in _FLAGS:
            raise self.refusal(f"{quoted(self.content)} is not a boolean", "true or false")
        return _FLAGS[self.content]

    def number(self, low: float = -LARGEST_AMOUNT, high: float = LARGEST_AMOUNT) -> float:
        if not _NUMBER.fullmatch(self.text()):
            raise self.refusal(f"{quoted(self.content)} is not a number", "a decimal such as 1250.5")
        if not low <= float(self.content) <= high:
            raise self.refusal(f"{self.content} is out of range", f"a number from {low:g} to {high:g}")
        return float(self.content)

    def integer(self, low: int, high: int) -> int:
        if not (number := self.number(low, high)).is_integer():
            raise self.refusal(f"{self.content} is not a whole number")
        return int(number)

    def size(self) -> float:
        return self.number(0)

    def positive(self) -> float:
        if (number := self.number()) < 1 / LARGEST_AMOUNT:
            raise self.refusal(f"{self.content} is too small", "more than 0")
        return number

    def rate(self) -> float:
        if not LOWEST_RATE <= (rate := self.number()) <= HIGHEST_RATE:
            accepted = f"a decimal from {LOWEST_RATE:g} to {HIGHEST_RATE:g}"
            raise self.refusal(f"{rate:g} means {rate * 100:g}%", accepted)
        return rate

    def currency(self) -> str:
        if not re.fullmatch(r"[A-Z]{3}", self.text()):
            raise self.refusal(f"{quoted(self.content)} is not a currency", "a code such as USD")
        return self.content

    def day(self) -> int:
        """The ordinal."""
        match = _DATE.fullmatch(self.text())
        try:
            return self.in_calendars(dt.date.fromisoformat(match[1] if match else "").toordinal())
        except ValueError:
            accepted = "YYYY-MM-DD, from 1950 to 2135"
            raise self.refusal(f"{quoted(self.content)} is not a date", accepted) from None

    def in_calendars(self, day: int) -> int:
        if not FIRST_DAY <= day <= LAST_DAY:
            raise self.refusal("is outside the calendars", "a date from 1950 to 2135")
        return day
