from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.rate_point import RatePoint


T = TypeVar("T", bound="ZeroRates")


@_attrs_define
class ZeroRates:
    """Continuously compounded ACT/365F zero rates."""

    points: list[RatePoint]
    kind: Literal["zero_rates"] = "zero_rates"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        points = []
        for points_item_data in self.points:
            points_item = points_item_data.to_dict()
            points.append(points_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "points": points,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.rate_point import RatePoint  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["zero_rates"], d.pop("kind"))
        if kind != "zero_rates":
            raise ValueError(f"kind must match const 'zero_rates', got '{kind}'")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = RatePoint.from_dict(points_item_data)

            points.append(points_item)

        zero_rates = cls(
            kind=kind,
            points=points,
        )

        return zero_rates
