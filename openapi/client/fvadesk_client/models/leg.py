from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.day_count import DayCount, check_day_count
from ..models.frequency import Frequency, check_frequency
from ..types import UNSET, Unset

T = TypeVar("T", bound="Leg")


@_attrs_define
class Leg:
    frequency: Frequency | None | Unset = UNSET
    """ Payments a year; 0 pays once, at the end. By default 1, for a bond 2, for a cap or floor 4. """
    day_count: DayCount | None | Unset = UNSET
    """ By default the index's; for a fixed-rate bond 30/360. """

    def to_dict(self) -> dict[str, Any]:
        frequency: int | None | Unset
        if isinstance(self.frequency, Unset):
            frequency = UNSET
        elif isinstance(self.frequency, int):
            frequency = self.frequency
        else:
            frequency = self.frequency

        day_count: None | str | Unset
        if isinstance(self.day_count, Unset):
            day_count = UNSET
        elif isinstance(self.day_count, str):
            day_count = self.day_count
        else:
            day_count = self.day_count

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if frequency is not UNSET:
            field_dict["frequency"] = frequency
        if day_count is not UNSET:
            field_dict["day_count"] = day_count

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_frequency(data: object) -> Frequency | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, int):
                    raise TypeError()
                frequency_type_0 = check_frequency(data)

                return frequency_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Frequency | None | Unset, data)

        frequency = _parse_frequency(d.pop("frequency", UNSET))

        def _parse_day_count(data: object) -> DayCount | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                day_count_type_0 = check_day_count(data)

                return day_count_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(DayCount | None | Unset, data)

        day_count = _parse_day_count(d.pop("day_count", UNSET))

        leg = cls(
            frequency=frequency,
            day_count=day_count,
        )

        return leg
