from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.fixing import Fixing


T = TypeVar("T", bound="FixingsRequest")


@_attrs_define
class FixingsRequest:
    index: str
    """ An index, or a currency pair such as EURUSD. """
    fixings: list[Fixing]

    def to_dict(self) -> dict[str, Any]:
        index = self.index

        fixings = []
        for fixings_item_data in self.fixings:
            fixings_item = fixings_item_data.to_dict()
            fixings.append(fixings_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "index": index,
                "fixings": fixings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fixing import Fixing  # noqa: PLC0415

        d = dict(src_dict)
        index = d.pop("index")

        fixings = []
        _fixings = d.pop("fixings")
        for fixings_item_data in _fixings:
            fixings_item = Fixing.from_dict(fixings_item_data)

            fixings.append(fixings_item)

        fixings_request = cls(
            index=index,
            fixings=fixings,
        )

        return fixings_request
