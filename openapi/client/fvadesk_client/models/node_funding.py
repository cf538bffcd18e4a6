from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="NodeFunding")


@_attrs_define
class NodeFunding:
    """A node that the firm reaches alive, before the last date, while the counterparty lives."""

    id: str
    period: int
    funding_need: float
    """ The trade's balance, carried to the next date. """
    credit_spread_before: float | None
    credit_spread_after: float | None

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        period = self.period

        funding_need = self.funding_need

        credit_spread_before: float | None
        credit_spread_before = self.credit_spread_before

        credit_spread_after: float | None
        credit_spread_after = self.credit_spread_after

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "period": period,
                "funding_need": funding_need,
                "credit_spread_before": credit_spread_before,
                "credit_spread_after": credit_spread_after,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        id = d.pop("id")

        period = d.pop("period")

        funding_need = d.pop("funding_need")

        def _parse_credit_spread_before(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        credit_spread_before = _parse_credit_spread_before(d.pop("credit_spread_before"))

        def _parse_credit_spread_after(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        credit_spread_after = _parse_credit_spread_after(d.pop("credit_spread_after"))

        node_funding = cls(
            id=id,
            period=period,
            funding_need=funding_need,
            credit_spread_before=credit_spread_before,
            credit_spread_after=credit_spread_after,
        )

        return node_funding
