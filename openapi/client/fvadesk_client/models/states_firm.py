from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="StatesFirm")


@_attrs_define
class StatesFirm:
    """One period, ending in one of a list of states."""

    state_prices: list[float]
    """ Today's price of one unit paid in each state. All are positive. """
    assets: list[float]
    """ By state, at the end of the period. """
    liabilities: float | list[float]
    """ The face value owed: one amount, or by state. """
    kind: Literal["states"] = "states"
    asset_recovery: float | Unset = 1.0
    """ κ: the share of the estate that is left after distress costs. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        state_prices = self.state_prices

        assets = self.assets

        liabilities: float | list[float]
        if isinstance(self.liabilities, list):
            liabilities = self.liabilities

        else:
            liabilities = self.liabilities

        asset_recovery = self.asset_recovery

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "state_prices": state_prices,
                "assets": assets,
                "liabilities": liabilities,
            }
        )
        if asset_recovery is not UNSET:
            field_dict["asset_recovery"] = asset_recovery

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["states"], d.pop("kind"))
        if kind != "states":
            raise ValueError(f"kind must match const 'states', got '{kind}'")

        state_prices = cast(list[float], d.pop("state_prices"))

        assets = cast(list[float], d.pop("assets"))

        def _parse_liabilities(data: object) -> float | list[float]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                liabilities_type_1 = cast(list[float], data)

                return liabilities_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | list[float], data)

        liabilities = _parse_liabilities(d.pop("liabilities"))

        asset_recovery = d.pop("asset_recovery", UNSET)

        states_firm = cls(
            kind=kind,
            state_prices=state_prices,
            assets=assets,
            liabilities=liabilities,
            asset_recovery=asset_recovery,
        )

        return states_firm
