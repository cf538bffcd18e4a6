from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="Correlation")


@_attrs_define
class Correlation:
    between: list[str]
    """ Such as `rate:EUR` and `fx:EURUSD`. An exchange rate moves as its pair is written. """
    value: float

    def to_dict(self) -> dict[str, Any]:
        between = self.between

        value = self.value

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "between": between,
                "value": value,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        between = cast(list[str], d.pop("between"))

        value = d.pop("value")

        correlation = cls(
            between=between,
            value=value,
        )

        return correlation
