from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.cds_quote import CdsQuote


T = TypeVar("T", bound="CdsCurve")


@_attrs_define
class CdsCurve:
    """Standard CDS, priced with the ISDA standard model."""

    recovery: float
    quotes: list[CdsQuote]
    kind: Literal["cds"] = "cds"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        recovery = self.recovery

        quotes = []
        for quotes_item_data in self.quotes:
            quotes_item = quotes_item_data.to_dict()
            quotes.append(quotes_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "recovery": recovery,
                "quotes": quotes,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.cds_quote import CdsQuote  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["cds"], d.pop("kind"))
        if kind != "cds":
            raise ValueError(f"kind must match const 'cds', got '{kind}'")

        recovery = d.pop("recovery")

        quotes = []
        _quotes = d.pop("quotes")
        for quotes_item_data in _quotes:
            quotes_item = CdsQuote.from_dict(quotes_item_data)

            quotes.append(quotes_item)

        cds_curve = cls(
            kind=kind,
            recovery=recovery,
            quotes=quotes,
        )

        return cds_curve
