from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.fixing import Fixing


T = TypeVar("T", bound="FixingsVersion")


@_attrs_define
class FixingsVersion:
    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    name: str
    version: int
    """ Counts from 1. """
    index: str
    added: int
    corrected: int
    unchanged: int
    fixings: list[Fixing]
    """ Those that were added or corrected. """
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        name = self.name

        version = self.version

        index = self.index

        added = self.added

        corrected = self.corrected

        unchanged = self.unchanged

        fixings = []
        for fixings_item_data in self.fixings:
            fixings_item = fixings_item_data.to_dict()
            fixings.append(fixings_item)

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "name": name,
                "version": version,
                "index": index,
                "added": added,
                "corrected": corrected,
                "unchanged": unchanged,
                "fixings": fixings,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fixing import Fixing  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        name = d.pop("name")

        version = d.pop("version")

        index = d.pop("index")

        added = d.pop("added")

        corrected = d.pop("corrected")

        unchanged = d.pop("unchanged")

        fixings = []
        _fixings = d.pop("fixings")
        for fixings_item_data in _fixings:
            fixings_item = Fixing.from_dict(fixings_item_data)

            fixings.append(fixings_item)

        warnings = cast(list[str], d.pop("warnings"))

        fixings_version = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            name=name,
            version=version,
            index=index,
            added=added,
            corrected=corrected,
            unchanged=unchanged,
            fixings=fixings,
            warnings=warnings,
        )

        return fixings_version
