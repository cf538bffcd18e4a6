from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.fx import Fx
    from ..models.rates_model import RatesModel


T = TypeVar("T", bound="FirmCurrency")


@_attrs_define
class FirmCurrency:
    curves: str
    """ A curve set in that currency and of the same date, which needs only its rates. """
    rates_model: RatesModel
    """ Hull-White with one factor. """
    fx: Fx
    """ A log-normal exchange rate against the firm's currency. """

    def to_dict(self) -> dict[str, Any]:
        curves = self.curves

        rates_model = self.rates_model.to_dict()

        fx = self.fx.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "curves": curves,
                "rates_model": rates_model,
                "fx": fx,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fx import Fx  # noqa: PLC0415
        from ..models.rates_model import RatesModel  # noqa: PLC0415

        d = dict(src_dict)
        curves = d.pop("curves")

        rates_model = RatesModel.from_dict(d.pop("rates_model"))

        fx = Fx.from_dict(d.pop("fx"))

        firm_currency = cls(
            curves=curves,
            rates_model=rates_model,
            fx=fx,
        )

        return firm_currency
