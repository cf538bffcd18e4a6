from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.cash_flow import CashFlow


T = TypeVar("T", bound="CashFlows")


@_attrs_define
class CashFlows:
    currency: str
    flows: list[CashFlow]
    kind: Literal["cash_flows"] = "cash_flows"
    id: None | str | Unset = UNSET
    """ Names the trade in its netting set. """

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

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.cash_flow import CashFlow  # noqa: PLC0415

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

        cash_flows = cls(
            kind=kind,
            currency=currency,
            flows=flows,
            id=id,
        )

        return cash_flows
