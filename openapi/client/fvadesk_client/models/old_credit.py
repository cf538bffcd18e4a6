from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="OldCredit")


@_attrs_define
class OldCredit:
    netting_set: str
    curves: str
    as_of: datetime.date

    def to_dict(self) -> dict[str, Any]:
        netting_set = self.netting_set

        curves = self.curves

        as_of = self.as_of.isoformat()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "netting_set": netting_set,
                "curves": curves,
                "as_of": as_of,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        netting_set = d.pop("netting_set")

        curves = d.pop("curves")

        as_of = datetime.date.fromisoformat(d.pop("as_of"))

        old_credit = cls(
            netting_set=netting_set,
            curves=curves,
            as_of=as_of,
        )

        return old_credit
