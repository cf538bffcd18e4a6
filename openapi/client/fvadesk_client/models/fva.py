from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="Fva")


@_attrs_define
class Fva:
    """The three definitions of Andersen & Baltser, section 9.5."""

    promised: float
    """ The funding spread's value if the firm always pays it. """
    expected: float
    """ The funding spread's value, paid only while the firm survives. """
    breakeven: float
    """ `breakeven_price` − `price`. """

    def to_dict(self) -> dict[str, Any]:
        promised = self.promised

        expected = self.expected

        breakeven = self.breakeven

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "promised": promised,
                "expected": expected,
                "breakeven": breakeven,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        promised = d.pop("promised")

        expected = d.pop("expected")

        breakeven = d.pop("breakeven")

        fva = cls(
            promised=promised,
            expected=expected,
            breakeven=breakeven,
        )

        return fva
