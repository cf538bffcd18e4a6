from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.rates_model import RatesModel
    from ..models.swaption_fit import SwaptionFit


T = TypeVar("T", bound="Calibration")


@_attrs_define
class Calibration:
    rates_model: RatesModel
    """ Hull-White with one factor. """
    fit: list[SwaptionFit]
    """ In the order of the request. """

    def to_dict(self) -> dict[str, Any]:
        rates_model = self.rates_model.to_dict()

        fit = []
        for fit_item_data in self.fit:
            fit_item = fit_item_data.to_dict()
            fit.append(fit_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "rates_model": rates_model,
                "fit": fit,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.rates_model import RatesModel  # noqa: PLC0415
        from ..models.swaption_fit import SwaptionFit  # noqa: PLC0415

        d = dict(src_dict)
        rates_model = RatesModel.from_dict(d.pop("rates_model"))

        fit = []
        _fit = d.pop("fit")
        for fit_item_data in _fit:
            fit_item = SwaptionFit.from_dict(fit_item_data)

            fit.append(fit_item)

        calibration = cls(
            rates_model=rates_model,
            fit=fit,
        )

        return calibration
