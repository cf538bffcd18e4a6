from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Fixing")


@_attrs_define
class Fixing:
    date: datetime.date
    """ Of a term rate, the day on which it was set; of an overnight rate, the day on which it started. """
    rate: float
    """ A decimal per year, or a pair's exchange rate. """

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

        fixing = cls(
            date=date,
            rate=rate,
        )

        return fixing
