from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="QuantileMargin")


@_attrs_define
class QuantileMargin:
    """The position's loss at a quantile of its move, path by path."""

    kind: Literal["quantile"] = "quantile"
    quantile: float | Unset = 0.99
    horizon_days: int | Unset = 14
    """ Calendar days. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        quantile = self.quantile

        horizon_days = self.horizon_days

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
            }
        )
        if quantile is not UNSET:
            field_dict["quantile"] = quantile
        if horizon_days is not UNSET:
            field_dict["horizon_days"] = horizon_days

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["quantile"], d.pop("kind"))
        if kind != "quantile":
            raise ValueError(f"kind must match const 'quantile', got '{kind}'")

        quantile = d.pop("quantile", UNSET)

        horizon_days = d.pop("horizon_days", UNSET)

        quantile_margin = cls(
            kind=kind,
            quantile=quantile,
            horizon_days=horizon_days,
        )

        return quantile_margin
