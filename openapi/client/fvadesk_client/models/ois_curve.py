from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index

if TYPE_CHECKING:
    from ..models.ois_quote import OisQuote


T = TypeVar("T", bound="OisCurve")


@_attrs_define
class OisCurve:
    """Par overnight-index swaps: annual, compounded, modified following."""

    index: OvernightIndex
    quotes: list[OisQuote]
    kind: Literal["ois"] = "ois"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        index: str = self.index

        quotes = []
        for quotes_item_data in self.quotes:
            quotes_item = quotes_item_data.to_dict()
            quotes.append(quotes_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "index": index,
                "quotes": quotes,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.ois_quote import OisQuote  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["ois"], d.pop("kind"))
        if kind != "ois":
            raise ValueError(f"kind must match const 'ois', got '{kind}'")

        index = check_overnight_index(d.pop("index"))

        quotes = []
        _quotes = d.pop("quotes")
        for quotes_item_data in _quotes:
            quotes_item = OisQuote.from_dict(quotes_item_data)

            quotes.append(quotes_item)

        ois_curve = cls(
            kind=kind,
            index=index,
            quotes=quotes,
        )

        return ois_curve
