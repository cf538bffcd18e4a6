from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="RunExplainRequest")


@_attrs_define
class RunExplainRequest:
    to: str
    """ Another run's id. """
    netting_sets: list[str] | None | Unset = UNSET
    """ By name. By default all that either run holds. """
    cursor: None | str | Unset = UNSET
    """ The `next_cursor` of the page before. """
    limit: int | Unset = 50

    def to_dict(self) -> dict[str, Any]:
        to = self.to

        netting_sets: list[str] | None | Unset
        if isinstance(self.netting_sets, Unset):
            netting_sets = UNSET
        elif isinstance(self.netting_sets, list):
            netting_sets = self.netting_sets

        else:
            netting_sets = self.netting_sets

        cursor: None | str | Unset
        if isinstance(self.cursor, Unset):
            cursor = UNSET
        else:
            cursor = self.cursor

        limit = self.limit

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "to": to,
            }
        )
        if netting_sets is not UNSET:
            field_dict["netting_sets"] = netting_sets
        if cursor is not UNSET:
            field_dict["cursor"] = cursor
        if limit is not UNSET:
            field_dict["limit"] = limit

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        to = d.pop("to")

        def _parse_netting_sets(data: object) -> list[str] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                netting_sets_type_0 = cast(list[str], data)

                return netting_sets_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[str] | None | Unset, data)

        netting_sets = _parse_netting_sets(d.pop("netting_sets", UNSET))

        def _parse_cursor(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        cursor = _parse_cursor(d.pop("cursor", UNSET))

        limit = d.pop("limit", UNSET)

        run_explain_request = cls(
            to=to,
            netting_sets=netting_sets,
            cursor=cursor,
            limit=limit,
        )

        return run_explain_request
