from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="FactorEstimate")


@_attrs_define
class FactorEstimate:
    factor: str
    volatility: float
    """ Per √year: absolute for a rate, and of the logarithm for an exchange rate or a spread. """
    volatility_standard_error: float
    mean_reversion: float | None
    """ Per year, and null for an exchange rate. It is too high by about 4 over the history's years. """
    mean_reversion_standard_error: float | None

    def to_dict(self) -> dict[str, Any]:
        factor = self.factor

        volatility = self.volatility

        volatility_standard_error = self.volatility_standard_error

        mean_reversion: float | None
        mean_reversion = self.mean_reversion

        mean_reversion_standard_error: float | None
        mean_reversion_standard_error = self.mean_reversion_standard_error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "factor": factor,
                "volatility": volatility,
                "volatility_standard_error": volatility_standard_error,
                "mean_reversion": mean_reversion,
                "mean_reversion_standard_error": mean_reversion_standard_error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        factor = d.pop("factor")

        volatility = d.pop("volatility")

        volatility_standard_error = d.pop("volatility_standard_error")

        def _parse_mean_reversion(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        mean_reversion = _parse_mean_reversion(d.pop("mean_reversion"))

        def _parse_mean_reversion_standard_error(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        mean_reversion_standard_error = _parse_mean_reversion_standard_error(
            d.pop("mean_reversion_standard_error")
        )

        factor_estimate = cls(
            factor=factor,
            volatility=volatility,
            volatility_standard_error=volatility_standard_error,
            mean_reversion=mean_reversion,
            mean_reversion_standard_error=mean_reversion_standard_error,
        )

        return factor_estimate
