from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.borrowing_point import BorrowingPoint
    from ..models.funding_part import FundingPart
    from ..models.pinned import Pinned


T = TypeVar("T", bound="BankPosition")


@_attrs_define
class BankPosition:
    pinned: Pinned
    """ The ids of the stored versions that were used. """
    as_of: datetime.date
    currency: str
    fva: float
    """ `fca` + `fba`: what the netting sets together cost, against a bank that has only its cash. """
    fca: float
    fba: float
    standard_error: float
    """ Of `fva`. """
    netting_sets: list[FundingPart]
    """ Dearest first. The parts add up to `fva`. """
    borrowing: list[BorrowingPoint]
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        pinned = self.pinned.to_dict()

        as_of = self.as_of.isoformat()

        currency = self.currency

        fva = self.fva

        fca = self.fca

        fba = self.fba

        standard_error = self.standard_error

        netting_sets = []
        for netting_sets_item_data in self.netting_sets:
            netting_sets_item = netting_sets_item_data.to_dict()
            netting_sets.append(netting_sets_item)

        borrowing = []
        for borrowing_item_data in self.borrowing:
            borrowing_item = borrowing_item_data.to_dict()
            borrowing.append(borrowing_item)

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "pinned": pinned,
                "as_of": as_of,
                "currency": currency,
                "fva": fva,
                "fca": fca,
                "fba": fba,
                "standard_error": standard_error,
                "netting_sets": netting_sets,
                "borrowing": borrowing,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.borrowing_point import BorrowingPoint  # noqa: PLC0415
        from ..models.funding_part import FundingPart  # noqa: PLC0415
        from ..models.pinned import Pinned  # noqa: PLC0415

        d = dict(src_dict)
        pinned = Pinned.from_dict(d.pop("pinned"))

        as_of = datetime.date.fromisoformat(d.pop("as_of"))

        currency = d.pop("currency")

        fva = d.pop("fva")

        fca = d.pop("fca")

        fba = d.pop("fba")

        standard_error = d.pop("standard_error")

        netting_sets = []
        _netting_sets = d.pop("netting_sets")
        for netting_sets_item_data in _netting_sets:
            netting_sets_item = FundingPart.from_dict(netting_sets_item_data)

            netting_sets.append(netting_sets_item)

        borrowing = []
        _borrowing = d.pop("borrowing")
        for borrowing_item_data in _borrowing:
            borrowing_item = BorrowingPoint.from_dict(borrowing_item_data)

            borrowing.append(borrowing_item)

        warnings = cast(list[str], d.pop("warnings"))

        bank_position = cls(
            pinned=pinned,
            as_of=as_of,
            currency=currency,
            fva=fva,
            fca=fca,
            fba=fba,
            standard_error=standard_error,
            netting_sets=netting_sets,
            borrowing=borrowing,
            warnings=warnings,
        )

        return bank_position
