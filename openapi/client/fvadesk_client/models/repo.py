from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Repo")


@_attrs_define
class Repo:
    haircut: float
    """ The share of the bond's value that the repo does not fund. """
    spread: float
    """ The repo rate over the risk-free rate. """

    def to_dict(self) -> dict[str, Any]:
        haircut = self.haircut

        spread = self.spread

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "haircut": haircut,
                "spread": spread,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        haircut = d.pop("haircut")

        spread = d.pop("spread")

        repo = cls(
            haircut=haircut,
            spread=spread,
        )

        return repo
