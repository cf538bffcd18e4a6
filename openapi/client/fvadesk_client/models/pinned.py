from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.ids_by_name import IdsByName


T = TypeVar("T", bound="Pinned")


@_attrs_define
class Pinned:
    """The ids of the stored versions that were used."""

    firm: None | str | Unset = UNSET
    curves: None | str | Unset = UNSET
    counterparty_curves: None | str | Unset = UNSET
    netting_set: None | str | Unset = UNSET
    foreign_curves: IdsByName | Unset = UNSET
    fixings: IdsByName | Unset = UNSET
    funding_set: None | str | Unset = UNSET
    funding_position: None | str | Unset = UNSET
    """ The run that built it. """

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

        foreign_curves: dict[str, Any] | Unset = UNSET
        if not isinstance(self.foreign_curves, Unset):
            foreign_curves = self.foreign_curves.to_dict()

        fixings: dict[str, Any] | Unset = UNSET
        if not isinstance(self.fixings, Unset):
            fixings = self.fixings.to_dict()

        funding_set: None | str | Unset
        if isinstance(self.funding_set, Unset):
            funding_set = UNSET
        else:
            funding_set = self.funding_set

        funding_position: None | str | Unset
        if isinstance(self.funding_position, Unset):
            funding_position = UNSET
        else:
            funding_position = self.funding_position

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
        if foreign_curves is not UNSET:
            field_dict["foreign_curves"] = foreign_curves
        if fixings is not UNSET:
            field_dict["fixings"] = fixings
        if funding_set is not UNSET:
            field_dict["funding_set"] = funding_set
        if funding_position is not UNSET:
            field_dict["funding_position"] = funding_position

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.ids_by_name import IdsByName  # noqa: PLC0415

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

        _foreign_curves = d.pop("foreign_curves", UNSET)
        foreign_curves: IdsByName | Unset
        if isinstance(_foreign_curves, Unset):
            foreign_curves = UNSET
        else:
            foreign_curves = IdsByName.from_dict(_foreign_curves)

        _fixings = d.pop("fixings", UNSET)
        fixings: IdsByName | Unset
        if isinstance(_fixings, Unset):
            fixings = UNSET
        else:
            fixings = IdsByName.from_dict(_fixings)

        def _parse_funding_set(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        funding_set = _parse_funding_set(d.pop("funding_set", UNSET))

        def _parse_funding_position(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        funding_position = _parse_funding_position(d.pop("funding_position", UNSET))

        pinned = cls(
            firm=firm,
            curves=curves,
            counterparty_curves=counterparty_curves,
            netting_set=netting_set,
            foreign_curves=foreign_curves,
            fixings=fixings,
            funding_set=funding_set,
            funding_position=funding_position,
        )

        return pinned
