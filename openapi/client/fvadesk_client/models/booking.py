from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="Booking")


@_attrs_define
class Booking:
    max_age_seconds: float | None | Unset = UNSET
    """ Fail with `conflict` if the quote is older, or its firm's curves have a newer version. """
    if_set_unchanged: bool | Unset = False
    """ Fail with `conflict` if the netting set has a newer version than the one quoted. """
    dealt_price: float | None | Unset = UNSET
    """ What the firm pays up front as dealt, for the blotter. """
    trade_id: None | str | Unset = UNSET
    """ The desk's own id for the trade. Several trades get it with `.1`, `.2` and so on. """

    def to_dict(self) -> dict[str, Any]:
        max_age_seconds: float | None | Unset
        if isinstance(self.max_age_seconds, Unset):
            max_age_seconds = UNSET
        else:
            max_age_seconds = self.max_age_seconds

        if_set_unchanged = self.if_set_unchanged

        dealt_price: float | None | Unset
        if isinstance(self.dealt_price, Unset):
            dealt_price = UNSET
        else:
            dealt_price = self.dealt_price

        trade_id: None | str | Unset
        if isinstance(self.trade_id, Unset):
            trade_id = UNSET
        else:
            trade_id = self.trade_id

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if max_age_seconds is not UNSET:
            field_dict["max_age_seconds"] = max_age_seconds
        if if_set_unchanged is not UNSET:
            field_dict["if_set_unchanged"] = if_set_unchanged
        if dealt_price is not UNSET:
            field_dict["dealt_price"] = dealt_price
        if trade_id is not UNSET:
            field_dict["trade_id"] = trade_id

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_max_age_seconds(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        max_age_seconds = _parse_max_age_seconds(d.pop("max_age_seconds", UNSET))

        if_set_unchanged = d.pop("if_set_unchanged", UNSET)

        def _parse_dealt_price(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        dealt_price = _parse_dealt_price(d.pop("dealt_price", UNSET))

        def _parse_trade_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        trade_id = _parse_trade_id(d.pop("trade_id", UNSET))

        booking = cls(
            max_age_seconds=max_age_seconds,
            if_set_unchanged=if_set_unchanged,
            dealt_price=dealt_price,
            trade_id=trade_id,
        )

        return booking
