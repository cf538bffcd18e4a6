from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="NotionalStep")


@_attrs_define
class NotionalStep:
    date: datetime.date
    notional: float
    """ The notional of the periods that start on or after `date`. """

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        notional = self.notional

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "notional": notional,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        notional = d.pop("notional")

        notional_step = cls(
            date=date,
            notional=notional,
        )

        return notional_step
