from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.factor_point import FactorPoint


T = TypeVar("T", bound="FactorPayoff")


@_attrs_define
class FactorPayoff:
    """For a Merton firm: a function of a standard normal factor that is correlated with its log assets."""

    correlation: float
    points: list[FactorPoint]
    """ In rising order. The payoff is linear between them, and flat beyond. """
    kind: Literal["factor_payoff"] = "factor_payoff"
    quantity: float | Unset = 1.0
    """ Multiplies the project's amounts. `price` is for the whole quantity. """
    secured_share: float | Unset = 0.0
    """ This share of the payoff cannot default, and this share of the price is held as collateral. """
    independent_amount: float | Unset = 0.0
    """ Posted by the firm, per unit of quantity. It earns the risk-free rate. """
    independent_amount_share: float | Unset = 0.0
    """ Posted on top, as a share of the price without its sign. """
    counterparty_loss: float | Unset = 0.0
    """ The expected share of an unsecured receipt that the counterparty fails to pay. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        correlation = self.correlation

        points = []
        for points_item_data in self.points:
            points_item = points_item_data.to_dict()
            points.append(points_item)

        quantity = self.quantity

        secured_share = self.secured_share

        independent_amount = self.independent_amount

        independent_amount_share = self.independent_amount_share

        counterparty_loss = self.counterparty_loss

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "correlation": correlation,
                "points": points,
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
        if counterparty_loss is not UNSET:
            field_dict["counterparty_loss"] = counterparty_loss

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.factor_point import FactorPoint  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["factor_payoff"], d.pop("kind"))
        if kind != "factor_payoff":
            raise ValueError(f"kind must match const 'factor_payoff', got '{kind}'")

        correlation = d.pop("correlation")

        points = []
        _points = d.pop("points")
        for points_item_data in _points:
            points_item = FactorPoint.from_dict(points_item_data)

            points.append(points_item)

        quantity = d.pop("quantity", UNSET)

        secured_share = d.pop("secured_share", UNSET)

        independent_amount = d.pop("independent_amount", UNSET)

        independent_amount_share = d.pop("independent_amount_share", UNSET)

        counterparty_loss = d.pop("counterparty_loss", UNSET)

        factor_payoff = cls(
            kind=kind,
            correlation=correlation,
            points=points,
            quantity=quantity,
            secured_share=secured_share,
            independent_amount=independent_amount,
            independent_amount_share=independent_amount_share,
            counterparty_loss=counterparty_loss,
        )

        return factor_payoff
