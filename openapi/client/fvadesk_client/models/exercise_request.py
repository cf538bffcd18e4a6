from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="ExerciseRequest")


@_attrs_define
class ExerciseRequest:
    exercised: bool
    trade: str
    """ The id of a swaption, a cancellable swap or an FX option. """
    date: datetime.date | None | Unset = UNSET
    """ The exercise date on which it was exercised, or up to which it was not. An option with one needs
    none. """

    def to_dict(self) -> dict[str, Any]:
        exercised = self.exercised

        trade = self.trade

        date: None | str | Unset
        if isinstance(self.date, Unset):
            date = UNSET
        elif isinstance(self.date, datetime.date):
            date = self.date.isoformat()
        else:
            date = self.date

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "exercised": exercised,
                "trade": trade,
            }
        )
        if date is not UNSET:
            field_dict["date"] = date

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        exercised = d.pop("exercised")

        trade = d.pop("trade")

        def _parse_date(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                date_type_0 = datetime.date.fromisoformat(data)

                return date_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        date = _parse_date(d.pop("date", UNSET))

        exercise_request = cls(
            exercised=exercised,
            trade=trade,
            date=date,
        )

        return exercise_request
