from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="NotionalMargin")


@_attrs_define
class NotionalMargin:
    share: float
    """ Of the derivatives' gross outstanding notional. """
    kind: Literal["notional_share"] = "notional_share"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        share = self.share

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "share": share,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["notional_share"], d.pop("kind"))
        if kind != "notional_share":
            raise ValueError(f"kind must match const 'notional_share', got '{kind}'")

        share = d.pop("share")

        notional_margin = cls(
            kind=kind,
            share=share,
        )

        return notional_margin
