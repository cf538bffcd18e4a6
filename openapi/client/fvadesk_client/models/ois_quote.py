from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="OisQuote")


@_attrs_define
class OisQuote:
    tenor: str
    """ Such as 1W, 18M or 10Y. """
    rate: float
    """ The par fixed rate, as a decimal: 0.038 is 3.8%. """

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

        ois_quote = cls(
            tenor=tenor,
            rate=rate,
        )

        return ois_quote
