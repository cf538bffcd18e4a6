from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="SetPoint")


@_attrs_define
class SetPoint:
    date: datetime.date
    epe: float
    pfe: float

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        epe = self.epe

        pfe = self.pfe

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "epe": epe,
                "pfe": pfe,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        epe = d.pop("epe")

        pfe = d.pop("pfe")

        set_point = cls(
            date=date,
            epe=epe,
            pfe=pfe,
        )

        return set_point
