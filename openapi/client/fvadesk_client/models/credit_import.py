from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.client_curves import ClientCurves


T = TypeVar("T", bound="CreditImport")


@_attrs_define
class CreditImport:
    items: list[ClientCurves]
    """ The curve sets that were stored, by name. """
    warnings: list[str]
    """ Of the sheet. """

    def to_dict(self) -> dict[str, Any]:
        items = []
        for items_item_data in self.items:
            items_item = items_item_data.to_dict()
            items.append(items_item)

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "items": items,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.client_curves import ClientCurves  # noqa: PLC0415

        d = dict(src_dict)
        items = []
        _items = d.pop("items")
        for items_item_data in _items:
            items_item = ClientCurves.from_dict(items_item_data)

            items.append(items_item)

        warnings = cast(list[str], d.pop("warnings"))

        credit_import = cls(
            items=items,
            warnings=warnings,
        )

        return credit_import
