from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

T = TypeVar("T", bound="DriftEffect")


@_attrs_define
class DriftEffect:
    """What a drift on top of the risk-free rate does, in today's money."""

    default_probability: float
    equity: float
    """ The expected payoff to shareholders, discounted at the risk-free rate. """
    extra_profit: float
    """ Their gain from the drift. """
    extra_return: float
    """ `extra_profit` over the value of equity. """
    creditors_extra_profit: float

    def to_dict(self) -> dict[str, Any]:
        default_probability = self.default_probability

        equity = self.equity

        extra_profit = self.extra_profit

        extra_return = self.extra_return

        creditors_extra_profit = self.creditors_extra_profit

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "default_probability": default_probability,
                "equity": equity,
                "extra_profit": extra_profit,
                "extra_return": extra_return,
                "creditors_extra_profit": creditors_extra_profit,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        default_probability = d.pop("default_probability")

        equity = d.pop("equity")

        extra_profit = d.pop("extra_profit")

        extra_return = d.pop("extra_return")

        creditors_extra_profit = d.pop("creditors_extra_profit")

        drift_effect = cls(
            default_probability=default_probability,
            equity=equity,
            extra_profit=extra_profit,
            extra_return=extra_return,
            creditors_extra_profit=creditors_extra_profit,
        )

        return drift_effect
