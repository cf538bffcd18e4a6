from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="StoredCredit")


@_attrs_define
class StoredCredit:
    """The `credit` of a stored curve set."""

    curves: str
    """ Its id, or its name for the version that is the latest at the time of each quote. """
    kind: Literal["stored"] = "stored"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        curves = self.curves

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "curves": curves,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["stored"], d.pop("kind"))
        if kind != "stored":
            raise ValueError(f"kind must match const 'stored', got '{kind}'")

        curves = d.pop("curves")

        stored_credit = cls(
            kind=kind,
            curves=curves,
        )

        return stored_credit
