from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="HazardPoint")


@_attrs_define
class HazardPoint:
    date: datetime.date
    rate: float
    """ The hazard rate up to this date, as a decimal per year. """

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        rate = self.rate

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "rate": rate,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        rate = d.pop("rate")

        hazard_point = cls(
            date=date,
            rate=rate,
        )

        return hazard_point
