from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.fault import Fault


T = TypeVar("T", bound="Problem")


@_attrs_define
class Problem:
    """RFC 9457 problem details."""

    detail: str
    """ The field, the cause and what would be accepted, in one line. """
    field: None | str
    """ Such as `credit.quotes[3].spread`, or `row 5, column C (quote)` in a sheet. """
    value: Any
    """ As received. A long text is cut, and a list or an object is left out. """
    accepted: None | str
    title: str
    status: int
    code: str
    """ Stable: `invalid_request`, `no_solution`, `not_found`, `conflict`, `too_large`, `unauthorized`,
    `forbidden`, `unavailable` or `internal_error`. """
    errors: list[Fault]
    """ Every fault that was found, up to 20. The first is the one above. """
    request_id: str
    """ As in the log and the `X-Request-ID` header. """
    type_: str | Unset = "about:blank"

    def to_dict(self) -> dict[str, Any]:
        detail = self.detail

        field: None | str
        field = self.field

        value = self.value

        accepted: None | str
        accepted = self.accepted

        title = self.title

        status = self.status

        code = self.code

        errors = []
        for errors_item_data in self.errors:
            errors_item = errors_item_data.to_dict()
            errors.append(errors_item)

        request_id = self.request_id

        type_ = self.type_

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "detail": detail,
                "field": field,
                "value": value,
                "accepted": accepted,
                "title": title,
                "status": status,
                "code": code,
                "errors": errors,
                "request_id": request_id,
            }
        )
        if type_ is not UNSET:
            field_dict["type"] = type_

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.fault import Fault  # noqa: PLC0415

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

        title = d.pop("title")

        status = d.pop("status")

        code = d.pop("code")

        errors = []
        _errors = d.pop("errors")
        for errors_item_data in _errors:
            errors_item = Fault.from_dict(errors_item_data)

            errors.append(errors_item)

        request_id = d.pop("request_id")

        type_ = d.pop("type", UNSET)

        problem = cls(
            detail=detail,
            field=field,
            value=value,
            accepted=accepted,
            title=title,
            status=status,
            code=code,
            errors=errors,
            request_id=request_id,
            type_=type_,
        )

        return problem
