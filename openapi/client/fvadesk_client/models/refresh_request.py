from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.by_node import ByNode


T = TypeVar("T", bound="RefreshRequest")


@_attrs_define
class RefreshRequest:
    spots: ByNode | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        spots: dict[str, Any] | Unset = UNSET
        if not isinstance(self.spots, Unset):
            spots = self.spots.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if spots is not UNSET:
            field_dict["spots"] = spots

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415

        d = dict(src_dict)
        _spots = d.pop("spots", UNSET)
        spots: ByNode | Unset
        if isinstance(_spots, Unset):
            spots = UNSET
        else:
            spots = ByNode.from_dict(_spots)

        refresh_request = cls(
            spots=spots,
        )

        return refresh_request
