from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="IndexQuote")


@_attrs_define
class IndexQuote:
    tenor: str
    spread: float
    """ As a decimal: 0.0062 is 62 bp. """

    def to_dict(self) -> dict[str, Any]:
        tenor = self.tenor

        spread = self.spread

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "tenor": tenor,
                "spread": spread,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        tenor = d.pop("tenor")

        spread = d.pop("spread")

        index_quote = cls(
            tenor=tenor,
            spread=spread,
        )

        return index_quote
