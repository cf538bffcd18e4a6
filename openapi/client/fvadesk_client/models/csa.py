from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="Csa")


@_attrs_define
class Csa:
    """A credit support annex. Amounts are in the trades' currency, and days are calendar days."""

    counterparty_threshold: float | None
    """ The counterparty posts the value above this. Null: it never posts. """
    firm_threshold: float | None
    """ The firm posts what it owes above this. Null: it never posts. """
    margin_period_of_risk_days: int
    """ The collateral held is what was called this many days earlier. """
    counterparty_minimum_transfer: float | Unset = 0.0
    """ The counterparty makes no smaller transfer. """
    firm_minimum_transfer: float | Unset = 0.0
    counterparty_independent_amount: float | Unset = 0.0
    """ Posted by the counterparty whatever the value, and not segregated. """
    firm_independent_amount: float | Unset = 0.0
    """ Posted by the firm whatever the value, and not segregated. Its funding is in `xva.mva`. """
    call_frequency_days: int | Unset = 1
    """ Days between margin calls, counted from `as_of`. """
    rehypothecation: bool | Unset = True
    """ Whether the firm may reuse collateral. If not, collateral cuts credit exposure but funds nothing. """

    def to_dict(self) -> dict[str, Any]:
        counterparty_threshold: float | None
        counterparty_threshold = self.counterparty_threshold

        firm_threshold: float | None
        firm_threshold = self.firm_threshold

        margin_period_of_risk_days = self.margin_period_of_risk_days

        counterparty_minimum_transfer = self.counterparty_minimum_transfer

        firm_minimum_transfer = self.firm_minimum_transfer

        counterparty_independent_amount = self.counterparty_independent_amount

        firm_independent_amount = self.firm_independent_amount

        call_frequency_days = self.call_frequency_days

        rehypothecation = self.rehypothecation

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "counterparty_threshold": counterparty_threshold,
                "firm_threshold": firm_threshold,
                "margin_period_of_risk_days": margin_period_of_risk_days,
            }
        )
        if counterparty_minimum_transfer is not UNSET:
            field_dict["counterparty_minimum_transfer"] = counterparty_minimum_transfer
        if firm_minimum_transfer is not UNSET:
            field_dict["firm_minimum_transfer"] = firm_minimum_transfer
        if counterparty_independent_amount is not UNSET:
            field_dict["counterparty_independent_amount"] = counterparty_independent_amount
        if firm_independent_amount is not UNSET:
            field_dict["firm_independent_amount"] = firm_independent_amount
        if call_frequency_days is not UNSET:
            field_dict["call_frequency_days"] = call_frequency_days
        if rehypothecation is not UNSET:
            field_dict["rehypothecation"] = rehypothecation

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_counterparty_threshold(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        counterparty_threshold = _parse_counterparty_threshold(d.pop("counterparty_threshold"))

        def _parse_firm_threshold(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        firm_threshold = _parse_firm_threshold(d.pop("firm_threshold"))

        margin_period_of_risk_days = d.pop("margin_period_of_risk_days")

        counterparty_minimum_transfer = d.pop("counterparty_minimum_transfer", UNSET)

        firm_minimum_transfer = d.pop("firm_minimum_transfer", UNSET)

        counterparty_independent_amount = d.pop("counterparty_independent_amount", UNSET)

        firm_independent_amount = d.pop("firm_independent_amount", UNSET)

        call_frequency_days = d.pop("call_frequency_days", UNSET)

        rehypothecation = d.pop("rehypothecation", UNSET)

        csa = cls(
            counterparty_threshold=counterparty_threshold,
            firm_threshold=firm_threshold,
            margin_period_of_risk_days=margin_period_of_risk_days,
            counterparty_minimum_transfer=counterparty_minimum_transfer,
            firm_minimum_transfer=firm_minimum_transfer,
            counterparty_independent_amount=counterparty_independent_amount,
            firm_independent_amount=firm_independent_amount,
            call_frequency_days=call_frequency_days,
            rehypothecation=rehypothecation,
        )

        return csa
