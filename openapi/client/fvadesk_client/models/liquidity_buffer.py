from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="LiquidityBuffer")


@_attrs_define
class LiquidityBuffer:
    """Cash that the firm funds but keeps at the risk-free rate. Its cost is in `xva.fca`."""

    share: float | Unset = 0.0
    """ Of the positive funding need. """
    amount: float | Unset = 0.0
    """ Held for as long as the trades last. """

    def to_dict(self) -> dict[str, Any]:
        share = self.share

        amount = self.amount

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if share is not UNSET:
            field_dict["share"] = share
        if amount is not UNSET:
            field_dict["amount"] = amount

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        share = d.pop("share", UNSET)

        amount = d.pop("amount", UNSET)

        liquidity_buffer = cls(
            share=share,
            amount=amount,
        )

        return liquidity_buffer
