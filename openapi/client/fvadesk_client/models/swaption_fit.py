from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="SwaptionFit")


@_attrs_define
class SwaptionFit:
    expiry: str
    tenor: str
    forward_rate: float
    normal_volatility: float
    model_volatility: float
    error: float
    """ `model_volatility` − `normal_volatility`. """

    def to_dict(self) -> dict[str, Any]:
        expiry = self.expiry

        tenor = self.tenor

        forward_rate = self.forward_rate

        normal_volatility = self.normal_volatility

        model_volatility = self.model_volatility

        error = self.error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "expiry": expiry,
                "tenor": tenor,
                "forward_rate": forward_rate,
                "normal_volatility": normal_volatility,
                "model_volatility": model_volatility,
                "error": error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        expiry = d.pop("expiry")

        tenor = d.pop("tenor")

        forward_rate = d.pop("forward_rate")

        normal_volatility = d.pop("normal_volatility")

        model_volatility = d.pop("model_volatility")

        error = d.pop("error")

        swaption_fit = cls(
            expiry=expiry,
            tenor=tenor,
            forward_rate=forward_rate,
            normal_volatility=normal_volatility,
            model_volatility=model_volatility,
            error=error,
        )

        return swaption_fit
