from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="StatesValuation")


@_attrs_define
class StatesValuation:
    assets: float
    debt: float
    equity: float
    distress_costs: float
    default_probability: float
    """ Risk-neutral, up to the last date. """
    warnings: list[str]
    risk_free_rate: float
    """ Simple, over the period. """
    credit_spread: float
    """ The limiting spread: that on the next unit of debt. """
    expected_loss_rate: float
    loss_rates: list[float]
    """ The share of their claim that creditors lose, by state. """
    kind: Literal["states"] = "states"

    def to_dict(self) -> dict[str, Any]:
        assets = self.assets

        debt = self.debt

        equity = self.equity

        distress_costs = self.distress_costs

        default_probability = self.default_probability

        warnings = self.warnings

        kind = self.kind

        risk_free_rate = self.risk_free_rate

        credit_spread = self.credit_spread

        expected_loss_rate = self.expected_loss_rate

        loss_rates = self.loss_rates

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "assets": assets,
                "debt": debt,
                "equity": equity,
                "distress_costs": distress_costs,
                "default_probability": default_probability,
                "warnings": warnings,
                "kind": kind,
                "risk_free_rate": risk_free_rate,
                "credit_spread": credit_spread,
                "expected_loss_rate": expected_loss_rate,
                "loss_rates": loss_rates,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        assets = d.pop("assets")

        debt = d.pop("debt")

        equity = d.pop("equity")

        distress_costs = d.pop("distress_costs")

        default_probability = d.pop("default_probability")

        warnings = cast(list[str], d.pop("warnings"))

        kind = cast(Literal["states"], d.pop("kind"))
        if kind != "states":
            raise ValueError(f"kind must match const 'states', got '{kind}'")

        risk_free_rate = d.pop("risk_free_rate")

        credit_spread = d.pop("credit_spread")

        expected_loss_rate = d.pop("expected_loss_rate")

        loss_rates = cast(list[float], d.pop("loss_rates"))

        states_valuation = cls(
            assets=assets,
            debt=debt,
            equity=equity,
            distress_costs=distress_costs,
            default_probability=default_probability,
            warnings=warnings,
            kind=kind,
            risk_free_rate=risk_free_rate,
            credit_spread=credit_spread,
            expected_loss_rate=expected_loss_rate,
            loss_rates=loss_rates,
        )

        return states_valuation
