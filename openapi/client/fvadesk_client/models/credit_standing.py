from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="CreditStanding")


@_attrs_define
class CreditStanding:
    """Over the first period."""

    default_probability: float
    expected_loss_rate: float
    credit_spread: float | None
    """ On the next unit of debt. Null if creditors would get nothing. """

    def to_dict(self) -> dict[str, Any]:
        default_probability = self.default_probability

        expected_loss_rate = self.expected_loss_rate

        credit_spread: float | None
        credit_spread = self.credit_spread

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "default_probability": default_probability,
                "expected_loss_rate": expected_loss_rate,
                "credit_spread": credit_spread,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        default_probability = d.pop("default_probability")

        expected_loss_rate = d.pop("expected_loss_rate")

        def _parse_credit_spread(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        credit_spread = _parse_credit_spread(d.pop("credit_spread"))

        credit_standing = cls(
            default_probability=default_probability,
            expected_loss_rate=expected_loss_rate,
            credit_spread=credit_spread,
        )

        return credit_standing
