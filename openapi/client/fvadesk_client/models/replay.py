from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.difference import Difference


T = TypeVar("T", bound="Replay")


@_attrs_define
class Replay:
    id: str
    identical: bool
    """ Whether every stored figure comes out again, to nine significant digits. """
    stored_engine_version: str
    engine_version: str
    differences: list[Difference]
    """ The first 200. The wording of warnings, and fields that the stored quote lacks, do not count. """

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        identical = self.identical

        stored_engine_version = self.stored_engine_version

        engine_version = self.engine_version

        differences = []
        for differences_item_data in self.differences:
            differences_item = differences_item_data.to_dict()
            differences.append(differences_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "identical": identical,
                "stored_engine_version": stored_engine_version,
                "engine_version": engine_version,
                "differences": differences,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.difference import Difference  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        identical = d.pop("identical")

        stored_engine_version = d.pop("stored_engine_version")

        engine_version = d.pop("engine_version")

        differences = []
        _differences = d.pop("differences")
        for differences_item_data in _differences:
            differences_item = Difference.from_dict(differences_item_data)

            differences.append(differences_item)

        replay = cls(
            id=id,
            identical=identical,
            stored_engine_version=stored_engine_version,
            engine_version=engine_version,
            differences=differences,
        )

        return replay
