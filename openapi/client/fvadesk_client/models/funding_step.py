from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="FundingStep")


@_attrs_define
class FundingStep:
    above: float
    extra_spread: float
    """ Paid on what the bank borrows beyond `above`, on top of the steps before. """

    def to_dict(self) -> dict[str, Any]:
        above = self.above

        extra_spread = self.extra_spread

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "above": above,
                "extra_spread": extra_spread,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        above = d.pop("above")

        extra_spread = d.pop("extra_spread")

        funding_step = cls(
            above=above,
            extra_spread=extra_spread,
        )

        return funding_step
