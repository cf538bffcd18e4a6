from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="ForwardPoints")


@_attrs_define
class ForwardPoints:
    tenor: datetime.date | str
    """ A tenor after spot, or the date. `ON` and `TN` are the swaps for the days before spot. """
    points: float
    """ The far rate less the near one, in pips. """

    def to_dict(self) -> dict[str, Any]:
        tenor: str
        if isinstance(self.tenor, datetime.date):
            tenor = self.tenor.isoformat()
        else:
            tenor = self.tenor

        points = self.points

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "tenor": tenor,
                "points": points,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_tenor(data: object) -> datetime.date | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                tenor_type_2 = datetime.date.fromisoformat(data)

                return tenor_type_2
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | str, data)

        tenor = _parse_tenor(d.pop("tenor"))

        points = d.pop("points")

        forward_points = cls(
            tenor=tenor,
            points=points,
        )

        return forward_points
