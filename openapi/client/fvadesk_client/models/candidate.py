from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Candidate")


@_attrs_define
class Candidate:
    name: str
    spread: float
    """ The index's level. """

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        spread = self.spread

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
                "spread": spread,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        spread = d.pop("spread")

        candidate = cls(
            name=name,
            spread=spread,
        )

        return candidate
