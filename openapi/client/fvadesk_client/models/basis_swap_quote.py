from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.basis_swap_quote_spread_on import BasisSwapQuoteSpreadOn, check_basis_swap_quote_spread_on
from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..types import UNSET, Unset

T = TypeVar("T", bound="BasisSwapQuote")


@_attrs_define
class BasisSwapQuote:
    tenor: str
    spread: float
    """ As a decimal: 0.0008 is 8 bp. """
    against: OvernightIndex | str
    """ The other leg's index, which needs a curve of its own. """
    spread_on: BasisSwapQuoteSpreadOn | Unset = "shorter"
    """ The leg that pays the spread. Of two equal tenors, `shorter` is this index. """

    def to_dict(self) -> dict[str, Any]:
        tenor = self.tenor

        spread = self.spread

        against: str
        if isinstance(self.against, str):
            against = self.against
        else:
            against = self.against

        spread_on: str | Unset = UNSET
        if not isinstance(self.spread_on, Unset):
            spread_on = self.spread_on

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "tenor": tenor,
                "spread": spread,
                "against": against,
            }
        )
        if spread_on is not UNSET:
            field_dict["spread_on"] = spread_on

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        tenor = d.pop("tenor")

        spread = d.pop("spread")

        def _parse_against(data: object) -> OvernightIndex | str:
            try:
                if not isinstance(data, str):
                    raise TypeError()
                against_type_0 = check_overnight_index(data)

                return against_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(OvernightIndex | str, data)

        against = _parse_against(d.pop("against"))

        _spread_on = d.pop("spread_on", UNSET)
        spread_on: BasisSwapQuoteSpreadOn | Unset
        if isinstance(_spread_on, Unset):
            spread_on = UNSET
        else:
            spread_on = check_basis_swap_quote_spread_on(_spread_on)

        basis_swap_quote = cls(
            tenor=tenor,
            spread=spread,
            against=against,
            spread_on=spread_on,
        )

        return basis_swap_quote
