from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.cap_quote import CapQuote
    from ..models.swaption_quote import SwaptionQuote


T = TypeVar("T", bound="CalibrationRequest")


@_attrs_define
class CalibrationRequest:
    mean_reversion: float | None | Unset = UNSET
    """ Needed unless it is fitted. """
    swaptions: list[SwaptionQuote] | Unset = UNSET
    """ One per expiry is fitted exactly; several are fitted by least squares. """
    caps: list[CapQuote] | Unset = UNSET
    """ A cap's expiry is that of its last caplet. """
    index: None | OvernightIndex | str | Unset = UNSET
    """ By default that of the risk-free curve. """
    fit_mean_reversion: bool | Unset = False
    """ Fit it too, by least squares, in place of `mean_reversion`. That needs several quotes for some
    expiry. """

    def to_dict(self) -> dict[str, Any]:
        mean_reversion: float | None | Unset
        if isinstance(self.mean_reversion, Unset):
            mean_reversion = UNSET
        else:
            mean_reversion = self.mean_reversion

        swaptions: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.swaptions, Unset):
            swaptions = []
            for swaptions_item_data in self.swaptions:
                swaptions_item = swaptions_item_data.to_dict()
                swaptions.append(swaptions_item)

        caps: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.caps, Unset):
            caps = []
            for caps_item_data in self.caps:
                caps_item = caps_item_data.to_dict()
                caps.append(caps_item)

        index: None | str | Unset
        if isinstance(self.index, Unset):
            index = UNSET
        elif isinstance(self.index, str):
            index = self.index
        else:
            index = self.index

        fit_mean_reversion = self.fit_mean_reversion

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if mean_reversion is not UNSET:
            field_dict["mean_reversion"] = mean_reversion
        if swaptions is not UNSET:
            field_dict["swaptions"] = swaptions
        if caps is not UNSET:
            field_dict["caps"] = caps
        if index is not UNSET:
            field_dict["index"] = index
        if fit_mean_reversion is not UNSET:
            field_dict["fit_mean_reversion"] = fit_mean_reversion

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.cap_quote import CapQuote  # noqa: PLC0415
        from ..models.swaption_quote import SwaptionQuote  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_mean_reversion(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        mean_reversion = _parse_mean_reversion(d.pop("mean_reversion", UNSET))

        _swaptions = d.pop("swaptions", UNSET)
        swaptions: list[SwaptionQuote] | Unset = UNSET
        if _swaptions is not UNSET:
            swaptions = []
            for swaptions_item_data in _swaptions:
                swaptions_item = SwaptionQuote.from_dict(swaptions_item_data)

                swaptions.append(swaptions_item)

        _caps = d.pop("caps", UNSET)
        caps: list[CapQuote] | Unset = UNSET
        if _caps is not UNSET:
            caps = []
            for caps_item_data in _caps:
                caps_item = CapQuote.from_dict(caps_item_data)

                caps.append(caps_item)

        def _parse_index(data: object) -> None | OvernightIndex | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                index_type_0 = check_overnight_index(data)

                return index_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | OvernightIndex | str | Unset, data)

        index = _parse_index(d.pop("index", UNSET))

        fit_mean_reversion = d.pop("fit_mean_reversion", UNSET)

        calibration_request = cls(
            mean_reversion=mean_reversion,
            swaptions=swaptions,
            caps=caps,
            index=index,
            fit_mean_reversion=fit_mean_reversion,
        )

        return calibration_request
