from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.conventions import Conventions


T = TypeVar("T", bound="AddedConventions")


@_attrs_define
class AddedConventions:
    """All that users have added. It holds for the curve sets that are built from now on."""

    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    name: str
    version: int
    """ Counts from 1. """
    conventions: Conventions
    """ What is added to the built-in indices and calendars. """

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        name = self.name

        version = self.version

        conventions = self.conventions.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "name": name,
                "version": version,
                "conventions": conventions,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.conventions import Conventions  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        name = d.pop("name")

        version = d.pop("version")

        conventions = Conventions.from_dict(d.pop("conventions"))

        added_conventions = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            name=name,
            version=version,
            conventions=conventions,
        )

        return added_conventions
