from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.swaption_quote import SwaptionQuote


T = TypeVar("T", bound="CalibrationRequest")


@_attrs_define
class CalibrationRequest:
    mean_reversion: float
    swaptions: list[SwaptionQuote]
    """ One per expiry is fitted exactly; several are fitted by least squares. """

    def to_dict(self) -> dict[str, Any]:
        mean_reversion = self.mean_reversion

        swaptions = []
        for swaptions_item_data in self.swaptions:
            swaptions_item = swaptions_item_data.to_dict()
            swaptions.append(swaptions_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "mean_reversion": mean_reversion,
                "swaptions": swaptions,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.swaption_quote import SwaptionQuote  # noqa: PLC0415

        d = dict(src_dict)
        mean_reversion = d.pop("mean_reversion")

        swaptions = []
        _swaptions = d.pop("swaptions")
        for swaptions_item_data in _swaptions:
            swaptions_item = SwaptionQuote.from_dict(swaptions_item_data)

            swaptions.append(swaptions_item)

        calibration_request = cls(
            mean_reversion=mean_reversion,
            swaptions=swaptions,
        )

        return calibration_request
