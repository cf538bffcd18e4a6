from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="CrossCurrencyQuote")


@_attrs_define
class CrossCurrencyQuote:
    """A basis swap from spot: quarterly, floating against floating, with both exchanges of notional."""

    tenor: str
    spread: float
    """ As a decimal, on the leg that is not in dollars; without dollars, on the leg that is not in euros. """
    resets: bool | Unset = False
    """ Whether the notional of the leg without the spread resets to the market. """

    def to_dict(self) -> dict[str, Any]:
        tenor = self.tenor

        spread = self.spread

        resets = self.resets

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "tenor": tenor,
                "spread": spread,
            }
        )
        if resets is not UNSET:
            field_dict["resets"] = resets

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        tenor = d.pop("tenor")

        spread = d.pop("spread")

        resets = d.pop("resets", UNSET)

        cross_currency_quote = cls(
            tenor=tenor,
            spread=spread,
            resets=resets,
        )

        return cross_currency_quote
