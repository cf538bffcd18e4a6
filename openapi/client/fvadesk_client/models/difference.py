from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Difference")


@_attrs_define
class Difference:
    field: str
    stored: Any
    recomputed: Any

    def to_dict(self) -> dict[str, Any]:
        field = self.field

        stored = self.stored

        recomputed = self.recomputed

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "field": field,
                "stored": stored,
                "recomputed": recomputed,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        field = d.pop("field")

        stored = d.pop("stored")

        recomputed = d.pop("recomputed")

        difference = cls(
            field=field,
            stored=stored,
            recomputed=recomputed,
        )

        return difference
