from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.discount_point import DiscountPoint


T = TypeVar("T", bound="DiscountFactors")


@_attrs_define
class DiscountFactors:
    """Interpolated log-linearly. A point on `as_of` must be 1."""

    points: list[DiscountPoint]
    kind: Literal["discount_factors"] = "discount_factors"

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
        from ..models.discount_point import DiscountPoint  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["discount_factors"], d.pop("kind"))
        if kind != "discount_factors":
            raise ValueError(f"kind must match const 'discount_factors', got '{kind}'")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = DiscountPoint.from_dict(points_item_data)

            points.append(points_item)

        discount_factors = cls(
            kind=kind,
            points=points,
        )

        return discount_factors
