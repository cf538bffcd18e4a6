from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.hazard_point import HazardPoint


T = TypeVar("T", bound="HazardRates")


@_attrs_define
class HazardRates:
    recovery: float
    points: list[HazardPoint]
    kind: Literal["hazard_rates"] = "hazard_rates"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        recovery = self.recovery

        points = []
        for points_item_data in self.points:
            points_item = points_item_data.to_dict()
            points.append(points_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "recovery": recovery,
                "points": points,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.hazard_point import HazardPoint  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["hazard_rates"], d.pop("kind"))
        if kind != "hazard_rates":
            raise ValueError(f"kind must match const 'hazard_rates', got '{kind}'")

        recovery = d.pop("recovery")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = HazardPoint.from_dict(points_item_data)

            points.append(points_item)

        hazard_rates = cls(
            kind=kind,
            recovery=recovery,
            points=points,
        )

        return hazard_rates
