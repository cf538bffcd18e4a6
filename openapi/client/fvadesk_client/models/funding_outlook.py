from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="FundingOutlook")


@_attrs_define
class FundingOutlook:
    """The instantaneous cost of funding on a date, risk-neutral, with the risk-free rate at its forward."""

    date: datetime.date
    mean: float
    """ Of r + (1−R)λ + γ. """
    quantiles: list[float]
    """ In the order of the request. """
    gross_mean: float
    """ Of r + λ + γ. """
    gross_quantiles: list[float]

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        mean = self.mean

        quantiles = self.quantiles

        gross_mean = self.gross_mean

        gross_quantiles = self.gross_quantiles

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "mean": mean,
                "quantiles": quantiles,
                "gross_mean": gross_mean,
                "gross_quantiles": gross_quantiles,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        mean = d.pop("mean")

        quantiles = cast(list[float], d.pop("quantiles"))

        gross_mean = d.pop("gross_mean")

        gross_quantiles = cast(list[float], d.pop("gross_quantiles"))

        funding_outlook = cls(
            date=date,
            mean=mean,
            quantiles=quantiles,
            gross_mean=gross_mean,
            gross_quantiles=gross_quantiles,
        )

        return funding_outlook
