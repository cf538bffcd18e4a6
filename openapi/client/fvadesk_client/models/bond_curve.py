from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.bond_quote import BondQuote


T = TypeVar("T", bound="BondCurve")


@_attrs_define
class BondCurve:
    bonds: list[BondQuote]
    kind: Literal["bonds"] = "bonds"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        bonds = []
        for bonds_item_data in self.bonds:
            bonds_item = bonds_item_data.to_dict()
            bonds.append(bonds_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "bonds": bonds,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.bond_quote import BondQuote  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["bonds"], d.pop("kind"))
        if kind != "bonds":
            raise ValueError(f"kind must match const 'bonds', got '{kind}'")

        bonds = []
        _bonds = d.pop("bonds")
        for bonds_item_data in _bonds:
            bonds_item = BondQuote.from_dict(bonds_item_data)

            bonds.append(bonds_item)

        bond_curve = cls(
            kind=kind,
            bonds=bonds,
        )

        return bond_curve
