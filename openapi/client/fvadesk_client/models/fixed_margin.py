from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="FixedMargin")


@_attrs_define
class FixedMargin:
    amount: float
    """ In the firm's currency. """
    kind: Literal["fixed"] = "fixed"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        amount = self.amount

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "amount": amount,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["fixed"], d.pop("kind"))
        if kind != "fixed":
            raise ValueError(f"kind must match const 'fixed', got '{kind}'")

        amount = d.pop("amount")

        fixed_margin = cls(
            kind=kind,
            amount=amount,
        )

        return fixed_margin
