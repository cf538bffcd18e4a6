from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="RunsOut")


@_attrs_define
class RunsOut:
    """The first period that a strategy cannot start. Null: not within 20,000 periods."""

    increase_leverage: int | None
    shrink: int | None
    """ To first order, β = 1 − i·p/E, as in the paper. `shrink` itself compounds, so it only nears zero. """
    charge_funding_cost: None | Unset = UNSET
    """ It never does. """

    def to_dict(self) -> dict[str, Any]:
        increase_leverage: int | None
        increase_leverage = self.increase_leverage

        shrink: int | None
        shrink = self.shrink

        charge_funding_cost = self.charge_funding_cost

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "increase_leverage": increase_leverage,
                "shrink": shrink,
            }
        )
        if charge_funding_cost is not UNSET:
            field_dict["charge_funding_cost"] = charge_funding_cost

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_increase_leverage(data: object) -> int | None:
            if data is None:
                return data
            return cast(int | None, data)

        increase_leverage = _parse_increase_leverage(d.pop("increase_leverage"))

        def _parse_shrink(data: object) -> int | None:
            if data is None:
                return data
            return cast(int | None, data)

        shrink = _parse_shrink(d.pop("shrink"))

        charge_funding_cost = d.pop("charge_funding_cost", UNSET)

        runs_out = cls(
            increase_leverage=increase_leverage,
            shrink=shrink,
            charge_funding_cost=charge_funding_cost,
        )

        return runs_out
