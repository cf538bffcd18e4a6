from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="Member")


@_attrs_define
class Member:
    netting_set: str
    netting_set_id: str
    counterparty_curves_id: None | str

    def to_dict(self) -> dict[str, Any]:
        netting_set = self.netting_set

        netting_set_id = self.netting_set_id

        counterparty_curves_id: None | str
        counterparty_curves_id = self.counterparty_curves_id

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "netting_set": netting_set,
                "netting_set_id": netting_set_id,
                "counterparty_curves_id": counterparty_curves_id,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        netting_set = d.pop("netting_set")

        netting_set_id = d.pop("netting_set_id")

        def _parse_counterparty_curves_id(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        counterparty_curves_id = _parse_counterparty_curves_id(d.pop("counterparty_curves_id"))

        member = cls(
            netting_set=netting_set,
            netting_set_id=netting_set_id,
            counterparty_curves_id=counterparty_curves_id,
        )

        return member
