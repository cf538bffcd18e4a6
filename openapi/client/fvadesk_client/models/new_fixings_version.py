from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="NewFixingsVersion")


@_attrs_define
class NewFixingsVersion:
    name: str
    version: int
    added: int
    corrected: int

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        version = self.version

        added = self.added

        corrected = self.corrected

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
                "version": version,
                "added": added,
                "corrected": corrected,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        version = d.pop("version")

        added = d.pop("added")

        corrected = d.pop("corrected")

        new_fixings_version = cls(
            name=name,
            version=version,
            added=added,
            corrected=corrected,
        )

        return new_fixings_version
