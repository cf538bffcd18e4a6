from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..models.position import Position, check_position

T = TypeVar("T", bound="Cancellation")


@_attrs_define
class Cancellation:
    """A right to cancel the periods that start on or after one of `dates`."""

    position: Position
    dates: list[datetime.date]
    """ The days on which notice is given. """

    def to_dict(self) -> dict[str, Any]:
        position: str = self.position

        dates = []
        for dates_item_data in self.dates:
            dates_item = dates_item_data.isoformat()
            dates.append(dates_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "position": position,
                "dates": dates,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        position = check_position(d.pop("position"))

        dates = []
        _dates = d.pop("dates")
        for dates_item_data in _dates:
            dates_item = datetime.date.fromisoformat(dates_item_data)

            dates.append(dates_item)

        cancellation = cls(
            position=position,
            dates=dates,
        )

        return cancellation
