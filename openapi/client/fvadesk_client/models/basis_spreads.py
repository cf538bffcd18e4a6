from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.rate_point import RatePoint


T = TypeVar("T", bound="BasisSpreads")


@_attrs_define
class BasisSpreads:
    """Spreads over the foreign rate, continuous and ACT/365F, each flat up to its date."""

    points: list[RatePoint]
    kind: Literal["spreads"] = "spreads"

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
        kind = cast(Literal["spreads"], d.pop("kind"))
        if kind != "spreads":
            raise ValueError(f"kind must match const 'spreads', got '{kind}'")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = RatePoint.from_dict(points_item_data)

            points.append(points_item)

        basis_spreads = cls(
            kind=kind,
            points=points,
        )

        return basis_spreads
