from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="BorrowingPoint")


@_attrs_define
class BorrowingPoint:
    """What the bank borrows, not discounted; negative if it lends."""

    date: datetime.date
    expected: float
    worst_case: float
    """ At the risk-neutral quantile `simulation.pfe_quantile`. """
    probability_of_borrowing: float

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        expected = self.expected

        worst_case = self.worst_case

        probability_of_borrowing = self.probability_of_borrowing

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "expected": expected,
                "worst_case": worst_case,
                "probability_of_borrowing": probability_of_borrowing,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        expected = d.pop("expected")

        worst_case = d.pop("worst_case")

        probability_of_borrowing = d.pop("probability_of_borrowing")

        borrowing_point = cls(
            date=date,
            expected=expected,
            worst_case=worst_case,
            probability_of_borrowing=probability_of_borrowing,
        )

        return borrowing_point
