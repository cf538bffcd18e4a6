from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="CapFit")


@_attrs_define
class CapFit:
    tenor: str
    strike: float
    normal_volatility: float
    model_volatility: float
    error: float
    """ `model_volatility` − `normal_volatility`. """

    def to_dict(self) -> dict[str, Any]:
        tenor = self.tenor

        strike = self.strike

        normal_volatility = self.normal_volatility

        model_volatility = self.model_volatility

        error = self.error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "tenor": tenor,
                "strike": strike,
                "normal_volatility": normal_volatility,
                "model_volatility": model_volatility,
                "error": error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        tenor = d.pop("tenor")

        strike = d.pop("strike")

        normal_volatility = d.pop("normal_volatility")

        model_volatility = d.pop("model_volatility")

        error = d.pop("error")

        cap_fit = cls(
            tenor=tenor,
            strike=strike,
            normal_volatility=normal_volatility,
            model_volatility=model_volatility,
            error=error,
        )

        return cap_fit
