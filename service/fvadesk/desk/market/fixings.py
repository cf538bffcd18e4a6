"""Each index's history of fixings. A version holds what it added or corrected."""

import datetime as dt
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Annotated

import sqlalchemy as sa
from pydantic import AliasChoices, Field
from pydantic_core import from_json

from fvadesk.desk.market import conventions
from fvadesk.desk.records import ids
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author, Insert, Json, store_once
from fvadesk.desk.records.versions import FIXINGS, Content, Versioned
from fvadesk.readers.validation import validate
from fvadesk.solver import limits
from fvadesk.solver.base import Day, Model, Text
from fvadesk.solver.conventions.currencies import CURRENCIES, looks_inverted
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.conventions.table import Conventions
from fvadesk.solver.curves.rate_inputs import RatePoint
from fvadesk.solver.errors import InvalidInput, first_few, inside
from fvadesk.store import records
from fvadesk.store.records import Version

_SHOWN = 5


class Fixing(Model):
    date: Day
    """Of a term rate, the day on which it was set; of an overnight rate, the day on which it started."""
    rate: Annotated[float, Field(ge=-1e7, le=1e7)]
    """A decimal per year, or a pair's exchange rate."""


class FixingsRequest(Model):
    index: Text
    """An index, or a currency pair such as EURUSD."""
    fixings: Annotated[
        list[Fixing],
        Field(min_length=1, max_length=limits.POINTS, validation_alias=AliasChoices("fixings", "items")),
    ]


class FixingsVersion(Versioned):
    index: str
    added: int
    corrected: int
    unchanged: int
    fixings: list[Fixing]
    """Those that were added or corrected."""
    warnings: list[str]


class FixingHistory(Model):
    index: str
    id: str | None
    """Of the latest version. Null if there is none."""
    items: list[Fixing]
    """By date."""


def canonical_name(name: str, known: Conventions, field: str = "index") -> str:
    """An index's own name, or a currency pair."""
    pair = re.sub(r"[ /-]", "", name.upper())
    currencies = {*CURRENCIES, *(index.currency for index in known.every_index)}
    is_pair = (
        re.fullmatch("[A-Z]{6}", pair)
        and pair[:3] != pair[3:]
        and (pair[:3] in currencies or pair[3:] in currencies)
    )
    return (
        pair
        if is_pair and not known.find_index(name) and not known.find_index(pair[3:])
        else known.index(name, field).name
    )


def add(desk: Desk, author: Author, request: FixingsRequest) -> Json:
    return store_once(desk, author, FIXINGS, [request], lambda: appended(desk, author, request))


def appended(desk: Desk, author: Author, request: FixingsRequest, warnings: Sequence[str] = ()) -> Insert:
    """The index's next version."""
    known = conventions.current(desk)
    name = canonical_name(request.index, known)
    given, notes = _checked(request.fixings, name, known)

    def content(connection: sa.Connection, latest: Version | None) -> Content:
        before = _history(connection, latest) if latest else {}
        changed = {day: rate for day, rate in sorted(given.items()) if before.get(day) != rate}
        corrected = [
            f"{to_date(day)} from {before[day]:g} to {rate:g}"
            for day, rate in changed.items()
            if day in before
        ]
        counts = {
            "index": name,
            "added": len(changed) - len(corrected),
            "corrected": len(corrected),
            "unchanged": len(given) - len(changed),
        }
        said = [*warnings, *notes, *[f"fixings: corrected {_some(corrected)}"] * bool(corrected)]
        return counts | {"fixings": _listed(changed.items()), "warnings": said}, counts

    return FIXINGS.next_version(author, name, content)


def _checked(fixings: Sequence[Fixing], name: str, known: Conventions) -> tuple[dict[int, float], list[str]]:
    index, given = known.find_index(name), dict[int, float]()
    for i, fixing in enumerate(fixings):
        with inside(f"fixings[{i}]"):
            if index:
                validate(RatePoint, dict(fixing))
            elif fixing.rate < 1e-7:
                raise InvalidInput("rate", "is not an exchange rate", fixing.rate, "more than 0")
            if given.setdefault(fixing.date.toordinal(), fixing.rate) != fixing.rate:
                raise InvalidInput("date", "has two different rates", fixing.date, "one rate per date")
    if index is None:
        inverted = [str(to_date(day)) for day, rate in given.items() if looks_inverted(name, rate)]
        return given, [f"fixings: {name} looks inverted on {_some(inverted)}"] * bool(inverted)
    open_days = set(known.calendar(index.calendars).between(min(given), max(given)).tolist())
    notes = {
        "is closed on": given.keys() - open_days,
        "has no fixing here for the business days": open_days - given.keys(),
    }
    return given, [
        f"fixings: {name} {what} {_some([str(to_date(d)) for d in sorted(days)])}"
        for what, days in notes.items()
        if days
    ]


def _some(texts: Sequence[str]) -> str:
    return first_few(texts, _SHOWN)


def _listed(pairs: Iterable[tuple[int, float]]) -> list[Fixing]:
    return [Fixing(date=to_date(day), rate=rate) for day, rate in pairs]


def _history(connection: sa.Connection, version: Version) -> dict[int, float]:
    return {
        dt.date.fromisoformat(fixing["date"]).toordinal(): fixing["rate"]
        for document in records.documents_up_to(connection, FIXINGS.table, version)
        for fixing in from_json(document)["fixings"]
    }


def load(desk: Desk, version_id: str) -> Mapping[int, float]:
    """The index's whole history as of that version, by ordinal."""

    def read() -> dict[int, float]:
        version = FIXINGS.find(desk, version_id)
        with desk.database.read() as connection:
            return _history(connection, version)

    return desk.cache(("fixings", version_id), read)


def listed(desk: Desk, ref: str, since: dt.date | None, until: dt.date | None) -> FixingHistory:
    """`ref` is an index, a pair or a version's id."""
    name = (
        FIXINGS.find(desk, ref, "index").name
        if ids.is_id(ref)
        else canonical_name(ref, conventions.current(desk))
    )
    histories = Histories(desk, {name: ref} if ids.is_id(ref) else None)
    first, last = (since or dt.date.min).toordinal(), (until or dt.date.max).toordinal()
    items = _listed(pair for pair in sorted(histories(name).items()) if first <= pair[0] <= last)
    return FixingHistory(index=name, id=histories.version(name), items=items)


def latest_versions(desk: Desk) -> dict[str, str]:
    with desk.database.read() as connection:
        summaries = [
            from_json(summary)
            for _, summary in records.summaries(connection, FIXINGS.table, None, None, None)
        ]
    return {summary["name"]: summary["id"] for summary in summaries}


class Histories:
    """The fixings that one request sees. It notes the versions that were asked for, for the quote to pin."""

    def __init__(self, desk: Desk, pinned: Mapping[str, str] | None = None) -> None:
        """With `pinned`, an index that it lacks has no history."""
        self._desk, self._pinned = desk, pinned
        self.asked: dict[str, str | None] = {}
        self._loaded: dict[str, Mapping[int, float]] = {}

    def version(self, name: str) -> str | None:
        if name not in self.asked:
            if self._pinned is not None:
                self.asked[name] = self._pinned.get(name)
            else:
                with self._desk.database.read() as connection:
                    latest = records.latest(connection, FIXINGS.table, "name", name)
                self.asked[name] = latest.id if latest else None
        return self.asked[name]

    def __call__(self, name: str) -> Mapping[int, float]:
        if name not in self._loaded:
            version = self.version(name)
            self._loaded[name] = load(self._desk, version) if version else {}
        return self._loaded[name]

    @property
    def used(self) -> dict[str, str]:
        return {name: version for name, version in self.asked.items() if version}
