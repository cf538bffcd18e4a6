from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="NettingSetSummary")


@_attrs_define
class NettingSetSummary:
    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    name: str
    version: int
    """ Counts from 1. """
    counterparty: None | str
    currency: None | str
    """ Null while the set is empty, or if it has several. """
    trade_count: int
    currencies: list[str] | Unset = UNSET
    warnings: list[str] | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        name = self.name

        version = self.version

        counterparty: None | str
        counterparty = self.counterparty

        currency: None | str
        currency = self.currency

        trade_count = self.trade_count

        currencies: list[str] | Unset = UNSET
        if not isinstance(self.currencies, Unset):
            currencies = self.currencies

        warnings: list[str] | Unset = UNSET
        if not isinstance(self.warnings, Unset):
            warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "name": name,
                "version": version,
                "counterparty": counterparty,
                "currency": currency,
                "trade_count": trade_count,
            }
        )
        if currencies is not UNSET:
            field_dict["currencies"] = currencies
        if warnings is not UNSET:
            field_dict["warnings"] = warnings

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        name = d.pop("name")

        version = d.pop("version")

        def _parse_counterparty(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        counterparty = _parse_counterparty(d.pop("counterparty"))

        def _parse_currency(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        currency = _parse_currency(d.pop("currency"))

        trade_count = d.pop("trade_count")

        currencies = cast(list[str], d.pop("currencies", UNSET))

        warnings = cast(list[str], d.pop("warnings", UNSET))

        netting_set_summary = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            name=name,
            version=version,
            counterparty=counterparty,
            currency=currency,
            trade_count=trade_count,
            currencies=currencies,
            warnings=warnings,
        )

        return netting_set_summary
