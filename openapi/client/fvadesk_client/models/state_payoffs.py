from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="StatePayoffs")


@_attrs_define
class StatePayoffs:
    """By state, at the end of the period."""

    shareholders: list[float]
    legacy_creditors: list[float]
    new_investors: list[float]
    """ The new creditors or the new shareholders. """
    counterparty: list[float]
    """ Negative where it pays the firm. """
    distress_costs: list[float]
    loss_rate: list[float]

    def to_dict(self) -> dict[str, Any]:
        shareholders = self.shareholders

        legacy_creditors = self.legacy_creditors

        new_investors = self.new_investors

        counterparty = self.counterparty

        distress_costs = self.distress_costs

        loss_rate = self.loss_rate

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "shareholders": shareholders,
                "legacy_creditors": legacy_creditors,
                "new_investors": new_investors,
                "counterparty": counterparty,
                "distress_costs": distress_costs,
                "loss_rate": loss_rate,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        shareholders = cast(list[float], d.pop("shareholders"))

        legacy_creditors = cast(list[float], d.pop("legacy_creditors"))

        new_investors = cast(list[float], d.pop("new_investors"))

        counterparty = cast(list[float], d.pop("counterparty"))

        distress_costs = cast(list[float], d.pop("distress_costs"))

        loss_rate = cast(list[float], d.pop("loss_rate"))

        state_payoffs = cls(
            shareholders=shareholders,
            legacy_creditors=legacy_creditors,
            new_investors=new_investors,
            counterparty=counterparty,
            distress_costs=distress_costs,
            loss_rate=loss_rate,
        )

        return state_payoffs
