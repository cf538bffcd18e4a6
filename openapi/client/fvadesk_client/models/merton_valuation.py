from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.drift_effect import DriftEffect


T = TypeVar("T", bound="MertonValuation")


@_attrs_define
class MertonValuation:
    assets: float
    debt: float
    equity: float
    distress_costs: float
    default_probability: float
    """ Risk-neutral, up to the last date. """
    warnings: list[str]
    asset_volatility: float
    equity_volatility: float
    credit_spread: float
    """ Continuous, per year. """
    default_premium: float
    """ The put that creditors have sold, which is the present value of the funding cost. """
    distance_to_default: float
    """ d₂ """
    risk_premium: DriftEffect | None
    """ Under the drift ψ alone. """
    excess_return: DriftEffect | None
    """ Under the drift π alone. """
    kind: Literal["merton"] = "merton"

    def to_dict(self) -> dict[str, Any]:
        from ..models.drift_effect import DriftEffect  # noqa: PLC0415

        assets = self.assets

        debt = self.debt

        equity = self.equity

        distress_costs = self.distress_costs

        default_probability = self.default_probability

        warnings = self.warnings

        kind = self.kind

        asset_volatility = self.asset_volatility

        equity_volatility = self.equity_volatility

        credit_spread = self.credit_spread

        default_premium = self.default_premium

        distance_to_default = self.distance_to_default

        risk_premium: dict[str, Any] | None
        if isinstance(self.risk_premium, DriftEffect):
            risk_premium = self.risk_premium.to_dict()
        else:
            risk_premium = self.risk_premium

        excess_return: dict[str, Any] | None
        if isinstance(self.excess_return, DriftEffect):
            excess_return = self.excess_return.to_dict()
        else:
            excess_return = self.excess_return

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
                "asset_volatility": asset_volatility,
                "equity_volatility": equity_volatility,
                "credit_spread": credit_spread,
                "default_premium": default_premium,
                "distance_to_default": distance_to_default,
                "risk_premium": risk_premium,
                "excess_return": excess_return,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.drift_effect import DriftEffect  # noqa: PLC0415

        d = dict(src_dict)
        assets = d.pop("assets")

        debt = d.pop("debt")

        equity = d.pop("equity")

        distress_costs = d.pop("distress_costs")

        default_probability = d.pop("default_probability")

        warnings = cast(list[str], d.pop("warnings"))

        kind = cast(Literal["merton"], d.pop("kind"))
        if kind != "merton":
            raise ValueError(f"kind must match const 'merton', got '{kind}'")

        asset_volatility = d.pop("asset_volatility")

        equity_volatility = d.pop("equity_volatility")

        credit_spread = d.pop("credit_spread")

        default_premium = d.pop("default_premium")

        distance_to_default = d.pop("distance_to_default")

        def _parse_risk_premium(data: object) -> DriftEffect | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                risk_premium_type_0 = DriftEffect.from_dict(data)

                return risk_premium_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(DriftEffect | None, data)

        risk_premium = _parse_risk_premium(d.pop("risk_premium"))

        def _parse_excess_return(data: object) -> DriftEffect | None:
            if data is None:
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                excess_return_type_0 = DriftEffect.from_dict(data)

                return excess_return_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(DriftEffect | None, data)

        excess_return = _parse_excess_return(d.pop("excess_return"))

        merton_valuation = cls(
            assets=assets,
            debt=debt,
            equity=equity,
            distress_costs=distress_costs,
            default_probability=default_probability,
            warnings=warnings,
            kind=kind,
            asset_volatility=asset_volatility,
            equity_volatility=equity_volatility,
            credit_spread=credit_spread,
            default_premium=default_premium,
            distance_to_default=distance_to_default,
            risk_premium=risk_premium,
            excess_return=excess_return,
        )

        return merton_valuation
