from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="Fault")


@_attrs_define
class Fault:
    detail: str
    """ The field, the cause and what would be accepted, in one line. """
    field: None | str
    """ Such as `credit.quotes[3].spread`, or `row 5, column C (quote)` in a sheet. """
    value: Any
    """ As received. A long text is cut, and a list or an object is left out. """
    accepted: None | str

    def to_dict(self) -> dict[str, Any]:
        detail = self.detail

        field: None | str
        field = self.field

        value = self.value

        accepted: None | str
        accepted = self.accepted

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "detail": detail,
                "field": field,
                "value": value,
                "accepted": accepted,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        detail = d.pop("detail")

        def _parse_field(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        field = _parse_field(d.pop("field"))

        value = d.pop("value")

        def _parse_accepted(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        accepted = _parse_accepted(d.pop("accepted"))

        fault = cls(
            detail=detail,
            field=field,
            value=value,
            accepted=accepted,
        )

        return fault
