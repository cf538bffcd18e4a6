from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="Payoff")


@_attrs_define
class Payoff:
    """What the firm receives at the end; negative where it pays."""

    payoff: float | list[float]
    """ Certain, or by state. In a tree the states are the nodes of the last date. """
    kind: Literal["payoff"] = "payoff"
    quantity: float | Unset = 1.0
    """ Multiplies the project's amounts. `price` is for the whole quantity. """
    secured_share: float | Unset = 0.0
    """ This share of the payoff cannot default, and this share of the price is held as collateral. """
    independent_amount: float | Unset = 0.0
    """ Posted by the firm, per unit of quantity. It earns the risk-free rate. """
    independent_amount_share: float | Unset = 0.0
    """ Posted on top, as a share of the price without its sign. """
    secured_payoff: float | list[float] | None | Unset = UNSET
    """ A further part, fully secured by collateral equal to its risk-free value. """
    counterparty_loss: float | list[float] | Unset = 0.0
    """ The share of an unsecured receipt that the counterparty fails to pay: one number, or by state. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        payoff: float | list[float]
        if isinstance(self.payoff, list):
            payoff = self.payoff

        else:
            payoff = self.payoff

        quantity = self.quantity

        secured_share = self.secured_share

        independent_amount = self.independent_amount

        independent_amount_share = self.independent_amount_share

        secured_payoff: float | list[float] | None | Unset
        if isinstance(self.secured_payoff, Unset):
            secured_payoff = UNSET
        elif isinstance(self.secured_payoff, list):
            secured_payoff = self.secured_payoff

        else:
            secured_payoff = self.secured_payoff

        counterparty_loss: float | list[float] | Unset
        if isinstance(self.counterparty_loss, Unset):
            counterparty_loss = UNSET
        elif isinstance(self.counterparty_loss, list):
            counterparty_loss = self.counterparty_loss

        else:
            counterparty_loss = self.counterparty_loss

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "payoff": payoff,
            }
        )
        if quantity is not UNSET:
            field_dict["quantity"] = quantity
        if secured_share is not UNSET:
            field_dict["secured_share"] = secured_share
        if independent_amount is not UNSET:
            field_dict["independent_amount"] = independent_amount
        if independent_amount_share is not UNSET:
            field_dict["independent_amount_share"] = independent_amount_share
        if secured_payoff is not UNSET:
            field_dict["secured_payoff"] = secured_payoff
        if counterparty_loss is not UNSET:
            field_dict["counterparty_loss"] = counterparty_loss

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["payoff"], d.pop("kind"))
        if kind != "payoff":
            raise ValueError(f"kind must match const 'payoff', got '{kind}'")

        def _parse_payoff(data: object) -> float | list[float]:
            try:
                if not isinstance(data, list):
                    raise TypeError()
                payoff_type_1 = cast(list[float], data)

                return payoff_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | list[float], data)

        payoff = _parse_payoff(d.pop("payoff"))

        quantity = d.pop("quantity", UNSET)

        secured_share = d.pop("secured_share", UNSET)

        independent_amount = d.pop("independent_amount", UNSET)

        independent_amount_share = d.pop("independent_amount_share", UNSET)

        def _parse_secured_payoff(data: object) -> float | list[float] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                secured_payoff_type_1 = cast(list[float], data)

                return secured_payoff_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | list[float] | None | Unset, data)

        secured_payoff = _parse_secured_payoff(d.pop("secured_payoff", UNSET))

        def _parse_counterparty_loss(data: object) -> float | list[float] | Unset:
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                counterparty_loss_type_1 = cast(list[float], data)

                return counterparty_loss_type_1
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(float | list[float] | Unset, data)

        counterparty_loss = _parse_counterparty_loss(d.pop("counterparty_loss", UNSET))

        payoff = cls(
            kind=kind,
            payoff=payoff,
            quantity=quantity,
            secured_share=secured_share,
            independent_amount=independent_amount,
            independent_amount_share=independent_amount_share,
            secured_payoff=secured_payoff,
            counterparty_loss=counterparty_loss,
        )

        return payoff
