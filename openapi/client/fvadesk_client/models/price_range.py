from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="PriceRange")


@_attrs_define
class PriceRange:
    low: float
    high: float
    points: int | Unset = 21

    def to_dict(self) -> dict[str, Any]:
        low = self.low

        high = self.high

        points = self.points

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "low": low,
                "high": high,
            }
        )
        if points is not UNSET:
            field_dict["points"] = points

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        low = d.pop("low")

        high = d.pop("high")

        points = d.pop("points", UNSET)

        price_range = cls(
            low=low,
            high=high,
            points=points,
        )

        return price_range
