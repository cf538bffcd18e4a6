from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Discretisation")


@_attrs_define
class Discretisation:
    states: int
    breakeven_error: float
    """ By how much the breakeven moves on a grid half as fine, which is about three times the error. """

    def to_dict(self) -> dict[str, Any]:
        states = self.states

        breakeven_error = self.breakeven_error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "states": states,
                "breakeven_error": breakeven_error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        states = d.pop("states")

        breakeven_error = d.pop("breakeven_error")

        discretisation = cls(
            states=states,
            breakeven_error=breakeven_error,
        )

        return discretisation
