from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..models.rating import Rating, check_rating

T = TypeVar("T", bound="Bank")


@_attrs_define
class Bank:
    rating: Rating
    region: str
    size: float
    """ Total assets, in any unit that all banks share. """
    leverage: float
    """ Assets over equity. """

    def to_dict(self) -> dict[str, Any]:
        rating: str = self.rating

        region = self.region

        size = self.size

        leverage = self.leverage

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "rating": rating,
                "region": region,
                "size": size,
                "leverage": leverage,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        rating = check_rating(d.pop("rating"))

        region = d.pop("region")

        size = d.pop("size")

        leverage = d.pop("leverage")

        bank = cls(
            rating=rating,
            region=region,
            size=size,
            leverage=leverage,
        )

        return bank
