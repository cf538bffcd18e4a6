from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="StoredBorrower")


@_attrs_define
class StoredBorrower:
    """A stored firm of any kind, with its risk-neutral chance of default."""

    firm: str
    """ Its id or name. """
    kind: Literal["firm"] = "firm"

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        firm = self.firm

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "firm": firm,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["firm"], d.pop("kind"))
        if kind != "firm":
            raise ValueError(f"kind must match const 'firm', got '{kind}'")

        firm = d.pop("firm")

        stored_borrower = cls(
            kind=kind,
            firm=firm,
        )

        return stored_borrower
