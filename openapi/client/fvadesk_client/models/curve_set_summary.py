from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="CurveSetSummary")


@_attrs_define
class CurveSetSummary:
    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    name: str
    version: int
    """ Counts from 1. """
    as_of: datetime.date
    currency: str
    has_credit: bool | None | Unset = UNSET
    """ Whether it holds a credit curve, as a client's does. Left out for a set that release 1.0 stored. """

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        name = self.name

        version = self.version

        as_of = self.as_of.isoformat()

        currency = self.currency

        has_credit: bool | None | Unset
        if isinstance(self.has_credit, Unset):
            has_credit = UNSET
        else:
            has_credit = self.has_credit

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "name": name,
                "version": version,
                "as_of": as_of,
                "currency": currency,
            }
        )
        if has_credit is not UNSET:
            field_dict["has_credit"] = has_credit

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        name = d.pop("name")

        version = d.pop("version")

        as_of = datetime.date.fromisoformat(d.pop("as_of"))

        currency = d.pop("currency")

        def _parse_has_credit(data: object) -> bool | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(bool | None | Unset, data)

        has_credit = _parse_has_credit(d.pop("has_credit", UNSET))

        curve_set_summary = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            name=name,
            version=version,
            as_of=as_of,
            currency=currency,
            has_credit=has_credit,
        )

        return curve_set_summary
