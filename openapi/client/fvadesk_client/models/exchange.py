from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.by_node import ByNode
    from ..models.counterparty_default import CounterpartyDefault


T = TypeVar("T", bound="Exchange")


@_attrs_define
class Exchange:
    """A swap in a tree. Each leg is a list by period, or an object with every node but the root."""

    receive: ByNode | list[float]
    pay: ByNode | list[float]
    kind: Literal["exchange"] = "exchange"
    quantity: float | Unset = 1.0
    """ Multiplies the project's amounts. `price` is for the whole quantity. """
    netted: bool | Unset = True
    """ If false, a default closes out each leg by itself. """
    counterparty_default: CounterpartyDefault | None | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        from ..models.counterparty_default import CounterpartyDefault  # noqa: PLC0415

        kind = self.kind

        receive: dict[str, Any] | list[float]
        if isinstance(self.receive, list):
            receive = self.receive

        else:
            receive = self.receive.to_dict()

        pay: dict[str, Any] | list[float]
        if isinstance(self.pay, list):
            pay = self.pay

        else:
            pay = self.pay.to_dict()

        quantity = self.quantity

        netted = self.netted

        counterparty_default: dict[str, Any] | None | Unset
        if isinstance(self.counterparty_default, Unset):
            counterparty_default = UNSET
        elif isinstance(self.counterparty_default, CounterpartyDefault):
            counterparty_default = self.counterparty_default.to_dict()
        else:
            counterparty_default = self.counterparty_default

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "receive": receive,
                "pay": pay,
            }
        )
        if quantity is not UNSET:
            field_dict["quantity"] = quantity
        if netted is not UNSET:
            field_dict["netted"] = netted
        if counterparty_default is not UNSET:
            field_dict["counterparty_default"] = counterparty_default

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415
        from ..models.counterparty_default import CounterpartyDefault  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["exchange"], d.pop("kind"))
        if kind != "exchange":
            raise ValueError(f"kind must match const 'exchange', got '{kind}'")

        def _parse_receive(data: object) -> ByNode | list[float]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                receive_type_0 = cast(list[float], data)

                return receive_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            receive_type_1 = ByNode.from_dict(data)

            return receive_type_1

        receive = _parse_receive(d.pop("receive"))

        def _parse_pay(data: object) -> ByNode | list[float]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                pay_type_0 = cast(list[float], data)

                return pay_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            if not isinstance(data, dict):
                raise TypeError()
            pay_type_1 = ByNode.from_dict(data)

            return pay_type_1

        pay = _parse_pay(d.pop("pay"))

        quantity = d.pop("quantity", UNSET)

        netted = d.pop("netted", UNSET)

        def _parse_counterparty_default(data: object) -> CounterpartyDefault | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                counterparty_default_type_0 = CounterpartyDefault.from_dict(data)

                return counterparty_default_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(CounterpartyDefault | None | Unset, data)

        counterparty_default = _parse_counterparty_default(d.pop("counterparty_default", UNSET))

        exchange = cls(
            kind=kind,
            receive=receive,
            pay=pay,
            quantity=quantity,
            netted=netted,
            counterparty_default=counterparty_default,
        )

        return exchange
