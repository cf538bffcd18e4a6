from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="FundingPart")


@_attrs_define
class FundingPart:
    netting_set: str
    netting_set_id: str
    fva: float

    def to_dict(self) -> dict[str, Any]:
        netting_set = self.netting_set

        netting_set_id = self.netting_set_id

        fva = self.fva

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "netting_set": netting_set,
                "netting_set_id": netting_set_id,
                "fva": fva,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        netting_set = d.pop("netting_set")

        netting_set_id = d.pop("netting_set_id")

        fva = d.pop("fva")

        funding_part = cls(
            netting_set=netting_set,
            netting_set_id=netting_set_id,
            fva=fva,
        )

        return funding_part
