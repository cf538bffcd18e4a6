from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.pinned import Pinned


T = TypeVar("T", bound="ExplainedPrice")


@_attrs_define
class ExplainedPrice:
    id: None | str
    """ Null for now. """
    as_of: datetime.date
    pinned: Pinned
    """ The ids of the stored versions that were used. """
    risk_free_value: float
    breakeven_price: float

    def to_dict(self) -> dict[str, Any]:
        id: None | str
        id = self.id

        as_of = self.as_of.isoformat()

        pinned = self.pinned.to_dict()

        risk_free_value = self.risk_free_value

        breakeven_price = self.breakeven_price

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "as_of": as_of,
                "pinned": pinned,
                "risk_free_value": risk_free_value,
                "breakeven_price": breakeven_price,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.pinned import Pinned  # noqa: PLC0415

        d = dict(src_dict)

        def _parse_id(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        id = _parse_id(d.pop("id"))

        as_of = datetime.date.fromisoformat(d.pop("as_of"))

        pinned = Pinned.from_dict(d.pop("pinned"))

        risk_free_value = d.pop("risk_free_value")

        breakeven_price = d.pop("breakeven_price")

        explained_price = cls(
            id=id,
            as_of=as_of,
            pinned=pinned,
            risk_free_value=risk_free_value,
            breakeven_price=breakeven_price,
        )

        return explained_price
