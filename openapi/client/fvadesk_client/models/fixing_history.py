from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.fixing import Fixing


T = TypeVar("T", bound="FixingHistory")


@_attrs_define
class FixingHistory:
    index: str
    id: None | str
    """ Of the latest version. Null if there is none. """
    items: list[Fixing]
    """ By date. """

    def to_dict(self) -> dict[str, Any]:
        index = self.index

        id: None | str
        id = self.id

        items = []
        for items_item_data in self.items:
            items_item = items_item_data.to_dict()
            items.append(items_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "index": index,
                "id": id,
                "items": items,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fixing import Fixing  # noqa: PLC0415

        d = dict(src_dict)
        index = d.pop("index")

        def _parse_id(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        id = _parse_id(d.pop("id"))

        items = []
        _items = d.pop("items")
        for items_item_data in _items:
            items_item = Fixing.from_dict(items_item_data)

            items.append(items_item)

        fixing_history = cls(
            index=index,
            id=id,
            items=items,
        )

        return fixing_history
