from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="Pinned")


@_attrs_define
class Pinned:
    """The ids of the stored versions that were used."""

    firm: None | str | Unset = UNSET
    curves: None | str | Unset = UNSET
    counterparty_curves: None | str | Unset = UNSET
    netting_set: None | str | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        firm: None | str | Unset
        if isinstance(self.firm, Unset):
            firm = UNSET
        else:
            firm = self.firm

        curves: None | str | Unset
        if isinstance(self.curves, Unset):
            curves = UNSET
        else:
            curves = self.curves

        counterparty_curves: None | str | Unset
        if isinstance(self.counterparty_curves, Unset):
            counterparty_curves = UNSET
        else:
            counterparty_curves = self.counterparty_curves

        netting_set: None | str | Unset
        if isinstance(self.netting_set, Unset):
            netting_set = UNSET
        else:
            netting_set = self.netting_set

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if firm is not UNSET:
            field_dict["firm"] = firm
        if curves is not UNSET:
            field_dict["curves"] = curves
        if counterparty_curves is not UNSET:
            field_dict["counterparty_curves"] = counterparty_curves
        if netting_set is not UNSET:
            field_dict["netting_set"] = netting_set

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_firm(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        firm = _parse_firm(d.pop("firm", UNSET))

        def _parse_curves(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        curves = _parse_curves(d.pop("curves", UNSET))

        def _parse_counterparty_curves(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        counterparty_curves = _parse_counterparty_curves(d.pop("counterparty_curves", UNSET))

        def _parse_netting_set(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        netting_set = _parse_netting_set(d.pop("netting_set", UNSET))

        pinned = cls(
            firm=firm,
            curves=curves,
            counterparty_curves=counterparty_curves,
            netting_set=netting_set,
        )

        return pinned
