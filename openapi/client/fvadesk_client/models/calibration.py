from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.cap_fit import CapFit
    from ..models.rates_model import RatesModel
    from ..models.swaption_fit import SwaptionFit


T = TypeVar("T", bound="Calibration")


@_attrs_define
class Calibration:
    rates_model: RatesModel
    """ Hull-White with one factor. """
    fit: list[SwaptionFit]
    """ In the order of the request. """
    cap_fit: list[CapFit] | Unset = UNSET
    warnings: list[str] | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        rates_model = self.rates_model.to_dict()

        fit = []
        for fit_item_data in self.fit:
            fit_item = fit_item_data.to_dict()
            fit.append(fit_item)

        cap_fit: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.cap_fit, Unset):
            cap_fit = []
            for cap_fit_item_data in self.cap_fit:
                cap_fit_item = cap_fit_item_data.to_dict()
                cap_fit.append(cap_fit_item)

        warnings: list[str] | Unset = UNSET
        if not isinstance(self.warnings, Unset):
            warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "rates_model": rates_model,
                "fit": fit,
            }
        )
        if cap_fit is not UNSET:
            field_dict["cap_fit"] = cap_fit
        if warnings is not UNSET:
            field_dict["warnings"] = warnings

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.cap_fit import CapFit  # noqa: PLC0415
        from ..models.rates_model import RatesModel  # noqa: PLC0415
        from ..models.swaption_fit import SwaptionFit  # noqa: PLC0415

        d = dict(src_dict)
        rates_model = RatesModel.from_dict(d.pop("rates_model"))

        fit = []
        _fit = d.pop("fit")
        for fit_item_data in _fit:
            fit_item = SwaptionFit.from_dict(fit_item_data)

            fit.append(fit_item)

        _cap_fit = d.pop("cap_fit", UNSET)
        cap_fit: list[CapFit] | Unset = UNSET
        if _cap_fit is not UNSET:
            cap_fit = []
            for cap_fit_item_data in _cap_fit:
                cap_fit_item = CapFit.from_dict(cap_fit_item_data)

                cap_fit.append(cap_fit_item)

        warnings = cast(list[str], d.pop("warnings", UNSET))

        calibration = cls(
            rates_model=rates_model,
            fit=fit,
            cap_fit=cap_fit,
            warnings=warnings,
        )

        return calibration
