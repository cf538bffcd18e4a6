from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.fx_option_quote import FxOptionQuote


T = TypeVar("T", bound="FxOptionQuotes")


@_attrs_define
class FxOptionQuotes:
    """One step of the volatility is fitted to each quote, net of what the two interest rates contribute."""

    quotes: list[FxOptionQuote]
    kind: Literal["quotes"] = "quotes"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        quotes = []
        for quotes_item_data in self.quotes:
            quotes_item = quotes_item_data.to_dict()
            quotes.append(quotes_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "quotes": quotes,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fx_option_quote import FxOptionQuote  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["quotes"], d.pop("kind"))
        if kind != "quotes":
            raise ValueError(f"kind must match const 'quotes', got '{kind}'")

        quotes = []
        _quotes = d.pop("quotes")
        for quotes_item_data in _quotes:
            quotes_item = FxOptionQuote.from_dict(quotes_item_data)

            quotes.append(quotes_item)

        fx_option_quotes = cls(
            kind=kind,
            quotes=quotes,
        )

        return fx_option_quotes
