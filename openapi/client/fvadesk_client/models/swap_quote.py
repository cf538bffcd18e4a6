from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="SwapQuote")


@_attrs_define
class SwapQuote:
    """The index's usual swap, starting spot."""

    tenor: str
    rate: float

    def to_dict(self) -> dict[str, Any]:
        tenor = self.tenor

        rate = self.rate

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "tenor": tenor,
                "rate": rate,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        tenor = d.pop("tenor")

        rate = d.pop("rate")

        swap_quote = cls(
            tenor=tenor,
            rate=rate,
        )

        return swap_quote
