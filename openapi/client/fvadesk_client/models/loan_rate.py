from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="LoanRate")


@_attrs_define
class LoanRate:
    rate: float
    """ Compounded yearly. """
    spread: float
    """ Over `funding_rate`. """
    default_probability: float
    """ Over the term. """
    expected_loss_rate: float
    distance_to_default: float | None
    """ In standard deviations, where the borrower has one. """

    def to_dict(self) -> dict[str, Any]:
        rate = self.rate

        spread = self.spread

        default_probability = self.default_probability

        expected_loss_rate = self.expected_loss_rate

        distance_to_default: float | None
        distance_to_default = self.distance_to_default

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "rate": rate,
                "spread": spread,
                "default_probability": default_probability,
                "expected_loss_rate": expected_loss_rate,
                "distance_to_default": distance_to_default,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        rate = d.pop("rate")

        spread = d.pop("spread")

        default_probability = d.pop("default_probability")

        expected_loss_rate = d.pop("expected_loss_rate")

        def _parse_distance_to_default(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        distance_to_default = _parse_distance_to_default(d.pop("distance_to_default"))

        loan_rate = cls(
            rate=rate,
            spread=spread,
            default_probability=default_probability,
            expected_loss_rate=expected_loss_rate,
            distance_to_default=distance_to_default,
        )

        return loan_rate
