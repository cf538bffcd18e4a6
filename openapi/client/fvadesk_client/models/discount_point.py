from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="DiscountPoint")


@_attrs_define
class DiscountPoint:
    date: datetime.date
    discount_factor: float

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        discount_factor = self.discount_factor

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "discount_factor": discount_factor,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        discount_factor = d.pop("discount_factor")

        discount_point = cls(
            date=date,
            discount_factor=discount_factor,
        )

        return discount_point
