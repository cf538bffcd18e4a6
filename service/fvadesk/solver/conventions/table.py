"""The conventions in force: the built-in indices and calendars, and what a user has added to them."""

import difflib
import re
from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from fvadesk.solver import limits
from fvadesk.solver.base import Day, Model
from fvadesk.solver.conventions.calendars import CENTRES, Calendar, Centre, joint_calendar
from fvadesk.solver.conventions.currencies import CURRENCIES
from fvadesk.solver.conventions.indices import INDICES, RateIndex
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.lazy import cached_property


def _key(name: str) -> str:
    return re.sub(r"[^A-Z0-9€]", "", name.upper()).replace("1Y", "12M")


def _by_key(indices: Iterable[RateIndex]) -> dict[str, RateIndex]:
    return {_key(name): index for index in indices for name in (index.name, *index.aliases)}


_BUILT_IN = _by_key(INDICES)


class Holiday(Model):
    calendar: Centre
    """A business centre. One that is not built in has weekends and the holidays given for it."""
    date: Day


class Conventions(Model):
    """What is added to the built-in indices and calendars."""

    indices: Annotated[list[RateIndex], Field(max_length=limits.QUOTES)] = []
    holidays: Annotated[list[Holiday], Field(max_length=limits.POINTS)] = []

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        taken: dict[str, str] = {}
        for i, index in enumerate(self.indices):
            for name in (index.name, *index.aliases):
                if taken.setdefault(_key(name), index.name) != index.name:
                    cause = f"`{name}` already names {taken[_key(name)]}"
                    raise InvalidInput(f"indices[{i}]", cause, name, "a name of its own")
        return self

    def __deepcopy__(self, memo: dict[int, Any] | None = None) -> Self:
        """As a default it would be copied for each curve set, with all its calendars."""
        return self

    def plus(self, other: "Conventions") -> "Conventions":
        """An index of `other` replaces one of the same name."""
        if not (other.indices or other.holidays) or other == self:
            return self
        indices = {index.name: index for index in (*self.indices, *other.indices)}
        holidays = dict.fromkeys((*self.holidays, *other.holidays))
        return Conventions(indices=list(indices.values()), holidays=list(holidays))

    @cached_property
    def every_index(self) -> list[RateIndex]:
        """A user's own comes before one of the same name that a later release builds in."""
        return list({index.name: index for index in (*INDICES, *self.indices)}.values())

    @cached_property
    def _indices(self) -> dict[str, RateIndex]:
        return _BUILT_IN | _by_key(self.indices) | {index.name: index for index in self.every_index}

    @cached_property
    def _usual_indices(self) -> dict[str, RateIndex]:
        """Each currency's first."""
        return {index.currency: index for index in reversed(self.every_index)}

    @cached_property
    def _calendars(self) -> dict[tuple[str, ...], Calendar]:
        return {}

    def find_index(self, name: str) -> RateIndex | None:
        """By its name or an alias, in any case and punctuation."""
        return self._indices.get(name) or self._indices.get(_key(name))

    def index(self, name: str, field: str = "index") -> RateIndex:
        if found := self.find_index(name):
            return found
        names = [index.name for index in self.every_index]
        near = [known for known in names if known.startswith(_key(name))]
        near = near or difflib.get_close_matches(_key(name), names, 2, 0.8)
        hint = f"{' or '.join(near)}, perhaps; " if near else ""
        accepted = f"{hint}an index that GET /indices lists, or one defined with POST /indices"
        raise InvalidInput(field, f"`{name}` is not a known index", name, accepted)

    def find_usual_index(self, currency: str) -> RateIndex | None:
        """The currency's overnight index or, if it has none here, its usual term rate."""
        return self._usual_indices.get(currency)

    def usual_index(self, currency: str) -> RateIndex:
        if found := self.find_usual_index(currency):
            return found
        known = ", ".join(dict.fromkeys(index.currency for index in self.every_index))
        raise InvalidInput("currency", "has no index here", currency, f"one of {known}")

    def calendar(self, centres: Sequence[str], field: str = "calendars") -> Calendar:
        """The days on which all these centres are open."""
        key = tuple(centres)
        if found := self._calendars.get(key):
            return found
        own = [holiday for holiday in self.holidays if holiday.calendar in key]
        for centre in set(key) - CENTRES.keys() - {holiday.calendar for holiday in own}:
            accepted = "one that GET /indices lists; one from POST /holidays needs curves built since"
            raise InvalidInput(field, f"`{centre}` is not a known calendar", centre, accepted)
        found = joint_calendar(frozenset(CENTRES.keys() & key), frozenset(h.date.toordinal() for h in own))
        if len(self._calendars) < limits.QUOTES:
            self._calendars[key] = found
        return found

    def rates_calendar(self, currency: str) -> Calendar:
        """That of the currency's usual index; without one, only weekends are closed."""
        index = self.find_usual_index(currency)
        return self.calendar(index.calendars if index else ())

    def settlement_centres(self, *currencies: str) -> list[str]:
        """Where these currencies are paid."""
        centres = []
        for currency in currencies:
            if currency in CURRENCIES:
                centres.append(CURRENCIES[currency].centre)
            elif index := self.find_usual_index(currency):
                centres += index.calendars
        return centres

    def settlement_calendar(self, pair: str) -> Calendar:
        """An exchange of two currencies also needs New York open, through which most are settled."""
        return self.calendar(self.settlement_centres(pair[:3], pair[3:], "USD"))

    def fx_spot_date(self, day: int, pair: str, spot_days: int) -> int:
        """A dollar holiday does not count on the way there, but spot never falls on one."""
        if not spot_days:
            return day
        currencies = pair[:3], pair[3:]
        reached = max(
            self.calendar(self.settlement_centres(currency)).shift(day, 1 if currency == "USD" else spot_days)
            for currency in currencies
        )
        return self.settlement_calendar(pair).shift(reached, 0)

    def check_calendars(self) -> None:
        for i, index in enumerate(self.indices):
            with inside(f"indices[{i}]"):
                self.calendar(index.calendars)


BUILT_IN = Conventions()
