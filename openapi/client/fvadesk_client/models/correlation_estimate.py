from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="CorrelationEstimate")


@_attrs_define
class CorrelationEstimate:
    between: list[str]
    value: float
    standard_error: float

    def to_dict(self) -> dict[str, Any]:
        between = self.between

        value = self.value

        standard_error = self.standard_error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "between": between,
                "value": value,
                "standard_error": standard_error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        between = cast(list[str], d.pop("between"))

        value = d.pop("value")

        standard_error = d.pop("standard_error")

        correlation_estimate = cls(
            between=between,
            value=value,
            standard_error=standard_error,
        )

        return correlation_estimate
