from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="Financing")


@_attrs_define
class Financing:
    amount: float
    """ Raised today; negative if there is money to use. """
    face_value: float | None | Unset = UNSET
    """ Of the new debt; negative if debt is retired. """
    credit_spread: float | None | Unset = UNSET
    """ On that debt. """
    new_share: float | None | Unset = UNSET
    """ The new shareholders' share of all equity; negative for a buy-back. """

    def to_dict(self) -> dict[str, Any]:
        amount = self.amount

        face_value: float | None | Unset
        if isinstance(self.face_value, Unset):
            face_value = UNSET
        else:
            face_value = self.face_value

        credit_spread: float | None | Unset
        if isinstance(self.credit_spread, Unset):
            credit_spread = UNSET
        else:
            credit_spread = self.credit_spread

        new_share: float | None | Unset
        if isinstance(self.new_share, Unset):
            new_share = UNSET
        else:
            new_share = self.new_share

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "amount": amount,
            }
        )
        if face_value is not UNSET:
            field_dict["face_value"] = face_value
        if credit_spread is not UNSET:
            field_dict["credit_spread"] = credit_spread
        if new_share is not UNSET:
            field_dict["new_share"] = new_share

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        amount = d.pop("amount")

        def _parse_face_value(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        face_value = _parse_face_value(d.pop("face_value", UNSET))

        def _parse_credit_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        credit_spread = _parse_credit_spread(d.pop("credit_spread", UNSET))

        def _parse_new_share(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        new_share = _parse_new_share(d.pop("new_share", UNSET))

        financing = cls(
            amount=amount,
            face_value=face_value,
            credit_spread=credit_spread,
            new_share=new_share,
        )

        return financing
