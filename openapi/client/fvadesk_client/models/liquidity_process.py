from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="LiquidityProcess")


@_attrs_define
class LiquidityProcess:
    initial: float
    """ γ₀ """
    volatility: float
    """ ω """

    def to_dict(self) -> dict[str, Any]:
        initial = self.initial

        volatility = self.volatility

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "initial": initial,
                "volatility": volatility,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        initial = d.pop("initial")

        volatility = d.pop("volatility")

        liquidity_process = cls(
            initial=initial,
            volatility=volatility,
        )

        return liquidity_process
