from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="WealthTransfer")


@_attrs_define
class WealthTransfer:
    """What each party gains at the price. The four add up to zero."""

    shareholders: float
    legacy_creditors: float
    counterparty: float
    distress_costs: float
    """ The rise in what default destroys. """

    def to_dict(self) -> dict[str, Any]:
        shareholders = self.shareholders

        legacy_creditors = self.legacy_creditors

        counterparty = self.counterparty

        distress_costs = self.distress_costs

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "shareholders": shareholders,
                "legacy_creditors": legacy_creditors,
                "counterparty": counterparty,
                "distress_costs": distress_costs,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        shareholders = d.pop("shareholders")

        legacy_creditors = d.pop("legacy_creditors")

        counterparty = d.pop("counterparty")

        distress_costs = d.pop("distress_costs")

        wealth_transfer = cls(
            shareholders=shareholders,
            legacy_creditors=legacy_creditors,
            counterparty=counterparty,
            distress_costs=distress_costs,
        )

        return wealth_transfer
