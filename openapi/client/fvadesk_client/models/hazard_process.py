from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="HazardProcess")


@_attrs_define
class HazardProcess:
    initial: float
    """ λ₀ """
    long_term_mean: float
    """ α """
    mean_reversion: float
    """ β """
    volatility: float
    """ σ """

    def to_dict(self) -> dict[str, Any]:
        initial = self.initial

        long_term_mean = self.long_term_mean

        mean_reversion = self.mean_reversion

        volatility = self.volatility

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "initial": initial,
                "long_term_mean": long_term_mean,
                "mean_reversion": mean_reversion,
                "volatility": volatility,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        initial = d.pop("initial")

        long_term_mean = d.pop("long_term_mean")

        mean_reversion = d.pop("mean_reversion")

        volatility = d.pop("volatility")

        hazard_process = cls(
            initial=initial,
            long_term_mean=long_term_mean,
            mean_reversion=mean_reversion,
            volatility=volatility,
        )

        return hazard_process
