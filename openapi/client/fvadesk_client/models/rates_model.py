from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.volatility_step import VolatilityStep


T = TypeVar("T", bound="RatesModel")


@_attrs_define
class RatesModel:
    """Hull-White with one factor."""

    mean_reversion: float
    """ Per year. """
    volatility: float | list[VolatilityStep]
    """ Of the short rate, absolute, per √year: 0.01 is 100 bp. One number, or steps by date. """

    def to_dict(self) -> dict[str, Any]:
        mean_reversion = self.mean_reversion

        volatility: float | list[dict[str, Any]]
        if isinstance(self.volatility, list):
            volatility = []
            for volatility_type_1_item_data in self.volatility:
                volatility_type_1_item = volatility_type_1_item_data.to_dict()
                volatility.append(volatility_type_1_item)

        else:
            volatility = self.volatility

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "mean_reversion": mean_reversion,
                "volatility": volatility,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.volatility_step import VolatilityStep  # noqa: PLC0415

        d = dict(src_dict)
        mean_reversion = d.pop("mean_reversion")

        def _parse_volatility(data: object) -> float | list[VolatilityStep]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                volatility_type_1 = []
                _volatility_type_1 = data
                for volatility_type_1_item_data in _volatility_type_1:
                    volatility_type_1_item = VolatilityStep.from_dict(volatility_type_1_item_data)

                    volatility_type_1.append(volatility_type_1_item)

                return volatility_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | list[VolatilityStep], data)

        volatility = _parse_volatility(d.pop("volatility"))

        rates_model = cls(
            mean_reversion=mean_reversion,
            volatility=volatility,
        )

        return rates_model
