from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="CapitalRequest")


@_attrs_define
class CapitalRequest:
    default_probability: float
    """ The target, over one period of the firm's `horizon`. It sets the debt; the firm's own is not used. """
    periods: int | Unset = 5

    def to_dict(self) -> dict[str, Any]:
        default_probability = self.default_probability

        periods = self.periods

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "default_probability": default_probability,
            }
        )
        if periods is not UNSET:
            field_dict["periods"] = periods

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        default_probability = d.pop("default_probability")

        periods = d.pop("periods", UNSET)

        capital_request = cls(
            default_probability=default_probability,
            periods=periods,
        )

        return capital_request
