from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="FactorPoint")


@_attrs_define
class FactorPoint:
    factor: float
    payoff: float

    def to_dict(self) -> dict[str, Any]:
        factor = self.factor

        payoff = self.payoff

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "factor": factor,
                "payoff": payoff,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        factor = d.pop("factor")

        payoff = d.pop("payoff")

        factor_point = cls(
            factor=factor,
            payoff=payoff,
        )

        return factor_point
