from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Sensitivity")


@_attrs_define
class Sensitivity:
    field: str
    """ The quote's place in the curve set's request, in `counterparty`, or in the firm's model. """
    label: str
    bump: float
    """ One basis point in the quote's unit: 0.01 for a price, one forward point, a ten-thousandth of a spot
    rate, else 0.0001. """
    change: float
    """ Of `breakeven_price`, when the quote rises by `bump` and all curves are built anew. """

    def to_dict(self) -> dict[str, Any]:
        field = self.field

        label = self.label

        bump = self.bump

        change = self.change

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "field": field,
                "label": label,
                "bump": bump,
                "change": change,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        field = d.pop("field")

        label = d.pop("label")

        bump = d.pop("bump")

        change = d.pop("change")

        sensitivity = cls(
            field=field,
            label=label,
            bump=bump,
            change=change,
        )

        return sensitivity
