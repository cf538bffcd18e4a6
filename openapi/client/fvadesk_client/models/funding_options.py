from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.spread_kind import SpreadKind, check_spread_kind
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.liquidity_buffer import LiquidityBuffer


T = TypeVar("T", bound="FundingOptions")


@_attrs_define
class FundingOptions:
    spread: SpreadKind | Unset = UNSET
    lending_spread: float | None | Unset = UNSET
    """ What surplus cash earns over the risk-free rate under debt funding. By default the spread on debt. """
    liquidity_buffer: LiquidityBuffer | Unset = UNSET
    """ Cash that the firm funds but keeps at the risk-free rate. Its cost is in `xva.fca`. """

    def to_dict(self) -> dict[str, Any]:
        spread: str | Unset = UNSET
        if not isinstance(self.spread, Unset):
            spread = self.spread

        lending_spread: float | None | Unset
        if isinstance(self.lending_spread, Unset):
            lending_spread = UNSET
        else:
            lending_spread = self.lending_spread

        liquidity_buffer: dict[str, Any] | Unset = UNSET
        if not isinstance(self.liquidity_buffer, Unset):
            liquidity_buffer = self.liquidity_buffer.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if spread is not UNSET:
            field_dict["spread"] = spread
        if lending_spread is not UNSET:
            field_dict["lending_spread"] = lending_spread
        if liquidity_buffer is not UNSET:
            field_dict["liquidity_buffer"] = liquidity_buffer

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.liquidity_buffer import LiquidityBuffer  # noqa: PLC0415

        d = dict(src_dict)
        _spread = d.pop("spread", UNSET)
        spread: SpreadKind | Unset
        if isinstance(_spread, Unset):
            spread = UNSET
        else:
            spread = check_spread_kind(_spread)

        def _parse_lending_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        lending_spread = _parse_lending_spread(d.pop("lending_spread", UNSET))

        _liquidity_buffer = d.pop("liquidity_buffer", UNSET)
        liquidity_buffer: LiquidityBuffer | Unset
        if isinstance(_liquidity_buffer, Unset):
            liquidity_buffer = UNSET
        else:
            liquidity_buffer = LiquidityBuffer.from_dict(_liquidity_buffer)

        funding_options = cls(
            spread=spread,
            lending_spread=lending_spread,
            liquidity_buffer=liquidity_buffer,
        )

        return funding_options
