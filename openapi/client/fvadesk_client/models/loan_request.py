from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.known_borrower import KnownBorrower
    from ..models.normal_borrower import NormalBorrower
    from ..models.stored_borrower import StoredBorrower


T = TypeVar("T", bound="LoanRequest")


@_attrs_define
class LoanRequest:
    recovery: float
    """ The share of principal and interest that the lender gets in a default. """
    funding_rate: float
    """ The lender's own, compounded yearly. """
    borrower: KnownBorrower | NormalBorrower | StoredBorrower
    risk_premium: float | Unset = 0.0
    """ Added to `funding_rate` by a lender that is averse to risk. """
    term: float | Unset = 1.0
    """ Years until principal and interest are due. """

    def to_dict(self) -> dict[str, Any]:
        from ..models.known_borrower import KnownBorrower  # noqa: PLC0415
        from ..models.normal_borrower import NormalBorrower  # noqa: PLC0415

        recovery = self.recovery

        funding_rate = self.funding_rate

        borrower: dict[str, Any]
        if isinstance(self.borrower, NormalBorrower):
            borrower = self.borrower.to_dict()
        elif isinstance(self.borrower, KnownBorrower):
            borrower = self.borrower.to_dict()
        else:
            borrower = self.borrower.to_dict()

        risk_premium = self.risk_premium

        term = self.term

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "recovery": recovery,
                "funding_rate": funding_rate,
                "borrower": borrower,
            }
        )
        if risk_premium is not UNSET:
            field_dict["risk_premium"] = risk_premium
        if term is not UNSET:
            field_dict["term"] = term

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.known_borrower import KnownBorrower  # noqa: PLC0415
        from ..models.normal_borrower import NormalBorrower  # noqa: PLC0415
        from ..models.stored_borrower import StoredBorrower  # noqa: PLC0415

        d = dict(src_dict)
        recovery = d.pop("recovery")

        funding_rate = d.pop("funding_rate")

        def _parse_borrower(data: object) -> KnownBorrower | NormalBorrower | StoredBorrower:
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                borrower_type_0 = NormalBorrower.from_dict(data)

                return borrower_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                borrower_type_1 = KnownBorrower.from_dict(data)

                return borrower_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            borrower_type_2 = StoredBorrower.from_dict(data)

            return borrower_type_2

        borrower = _parse_borrower(d.pop("borrower"))

        risk_premium = d.pop("risk_premium", UNSET)

        term = d.pop("term", UNSET)

        loan_request = cls(
            recovery=recovery,
            funding_rate=funding_rate,
            borrower=borrower,
            risk_premium=risk_premium,
            term=term,
        )

        return loan_request
