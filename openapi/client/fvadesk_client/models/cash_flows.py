from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.cash_flow import CashFlow
    from ..models.fee import Fee


T = TypeVar("T", bound="CashFlows")


@_attrs_define
class CashFlows:
    currency: str
    flows: list[CashFlow]
    kind: Literal["cash_flows"] = "cash_flows"
    id: None | str | Unset = UNSET
    """ Names the trade in its netting set. """
    fees: list[Fee] | Unset = UNSET
    """ Fees and premiums that are part of the trade. What is paid up front can be the quote's `price`. """
    mandatory_break: datetime.date | None | Unset = UNSET
    """ The day on which the trade must be settled at its market value. Exposure ends there. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        currency = self.currency

        flows = []
        for flows_item_data in self.flows:
            flows_item = flows_item_data.to_dict()
            flows.append(flows_item)

        id: None | str | Unset
        if isinstance(self.id, Unset):
            id = UNSET
        else:
            id = self.id

        fees: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fees, Unset):
            fees = []
            for fees_item_data in self.fees:
                fees_item = fees_item_data.to_dict()
                fees.append(fees_item)

        mandatory_break: None | str | Unset
        if isinstance(self.mandatory_break, Unset):
            mandatory_break = UNSET
        elif isinstance(self.mandatory_break, datetime.date):
            mandatory_break = self.mandatory_break.isoformat()
        else:
            mandatory_break = self.mandatory_break

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "currency": currency,
                "flows": flows,
            }
        )
        if id is not UNSET:
            field_dict["id"] = id
        if fees is not UNSET:
            field_dict["fees"] = fees
        if mandatory_break is not UNSET:
            field_dict["mandatory_break"] = mandatory_break

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.cash_flow import CashFlow  # noqa: PLC0415
        from ..models.fee import Fee  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["cash_flows"], d.pop("kind"))
        if kind != "cash_flows":
            raise ValueError(f"kind must match const 'cash_flows', got '{kind}'")

        currency = d.pop("currency")

        flows = []
        _flows = d.pop("flows")
        for flows_item_data in _flows:
            flows_item = CashFlow.from_dict(flows_item_data)

            flows.append(flows_item)

        def _parse_id(data: object) -> None | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(None | str | Unset, data)

        id = _parse_id(d.pop("id", UNSET))

        _fees = d.pop("fees", UNSET)
        fees: list[Fee] | Unset = UNSET
        if _fees is not UNSET:
            fees = []
            for fees_item_data in _fees:
                fees_item = Fee.from_dict(fees_item_data)

                fees.append(fees_item)

        def _parse_mandatory_break(data: object) -> datetime.date | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                mandatory_break_type_0 = datetime.date.fromisoformat(data)

                return mandatory_break_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(datetime.date | None | Unset, data)

        mandatory_break = _parse_mandatory_break(d.pop("mandatory_break", UNSET))

        cash_flows = cls(
            kind=kind,
            currency=currency,
            flows=flows,
            id=id,
            fees=fees,
            mandatory_break=mandatory_break,
        )

        return cash_flows
