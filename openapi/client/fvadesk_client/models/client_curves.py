from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="ClientCurves")


@_attrs_define
class ClientCurves:
    id: str
    name: str
    version: int
    warnings: list[str]
    """ Of this client's quotes. """

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        name = self.name

        version = self.version

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "name": name,
                "version": version,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        id = d.pop("id")

        name = d.pop("name")

        version = d.pop("version")

        warnings = cast(list[str], d.pop("warnings"))

        client_curves = cls(
            id=id,
            name=name,
            version=version,
            warnings=warnings,
        )

        return client_curves
