from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.set_point import SetPoint


T = TypeVar("T", bound="SetProfile")


@_attrs_define
class SetProfile:
    peak_pfe: float
    peak_date: datetime.date
    peak_epe: float
    points: list[SetPoint]

    def to_dict(self) -> dict[str, Any]:
        peak_pfe = self.peak_pfe

        peak_date = self.peak_date.isoformat()

        peak_epe = self.peak_epe

        points = []
        for points_item_data in self.points:
            points_item = points_item_data.to_dict()
            points.append(points_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "peak_pfe": peak_pfe,
                "peak_date": peak_date,
                "peak_epe": peak_epe,
                "points": points,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.set_point import SetPoint  # noqa: PLC0415

        d = dict(src_dict)
        peak_pfe = d.pop("peak_pfe")

        peak_date = datetime.date.fromisoformat(d.pop("peak_date"))

        peak_epe = d.pop("peak_epe")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = SetPoint.from_dict(points_item_data)

            points.append(points_item)

        set_profile = cls(
            peak_pfe=peak_pfe,
            peak_date=peak_date,
            peak_epe=peak_epe,
            points=points,
        )

        return set_profile
