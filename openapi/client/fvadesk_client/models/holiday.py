from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Holiday")


@_attrs_define
class Holiday:
    calendar: str
    """ A business centre. One that is not built in has weekends and the holidays given for it. """
    date: datetime.date

    def to_dict(self) -> dict[str, Any]:
        calendar = self.calendar

        date = self.date.isoformat()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "calendar": calendar,
                "date": date,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        calendar = d.pop("calendar")

        date = datetime.date.fromisoformat(d.pop("date"))

        holiday = cls(
            calendar=calendar,
            date=date,
        )

        return holiday
