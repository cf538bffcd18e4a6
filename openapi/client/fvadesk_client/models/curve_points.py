from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.curve_point import CurvePoint


T = TypeVar("T", bound="CurvePoints")


@_attrs_define
class CurvePoints:
    curves_id: str
    points: list[CurvePoint]
    proxies: list[str]
    """ The indices that stand in for the firm's own quotes. """

    def to_dict(self) -> dict[str, Any]:
        curves_id = self.curves_id

        points = []
        for points_item_data in self.points:
            points_item = points_item_data.to_dict()
            points.append(points_item)

        proxies = self.proxies

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "curves_id": curves_id,
                "points": points,
                "proxies": proxies,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.curve_point import CurvePoint  # noqa: PLC0415

        d = dict(src_dict)
        curves_id = d.pop("curves_id")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = CurvePoint.from_dict(points_item_data)

            points.append(points_item)

        proxies = cast(list[str], d.pop("proxies"))

        curve_points = cls(
            curves_id=curves_id,
            points=points,
            proxies=proxies,
        )

        return curve_points
