from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.by_node import ByNode


T = TypeVar("T", bound="CurvePoint")


@_attrs_define
class CurvePoint:
    """Rates are instantaneous, continuous and ACT/365F. A figure is null if the set lacks its curve."""

    date: datetime.date
    discount_factor: float
    forward_rate: float
    """ r """
    survival_probability: float | None | Unset = UNSET
    hazard_rate: float | None | Unset = UNSET
    """ λ """
    liquidity_spread: float | None | Unset = UNSET
    """ γ """
    funding_spread: float | None | Unset = UNSET
    """ (1−R)λ + γ """
    cost_of_funding: float | None | Unset = UNSET
    """ r + `funding_spread`: what a par bond costs. """
    cost_of_funding_gross: float | None | Unset = UNSET
    """ r + λ + γ: Moureaux's figure. """
    projections: ByNode | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        date = self.date.isoformat()

        discount_factor = self.discount_factor

        forward_rate = self.forward_rate

        survival_probability: float | None | Unset
        if isinstance(self.survival_probability, Unset):
            survival_probability = UNSET
        else:
            survival_probability = self.survival_probability

        hazard_rate: float | None | Unset
        if isinstance(self.hazard_rate, Unset):
            hazard_rate = UNSET
        else:
            hazard_rate = self.hazard_rate

        liquidity_spread: float | None | Unset
        if isinstance(self.liquidity_spread, Unset):
            liquidity_spread = UNSET
        else:
            liquidity_spread = self.liquidity_spread

        funding_spread: float | None | Unset
        if isinstance(self.funding_spread, Unset):
            funding_spread = UNSET
        else:
            funding_spread = self.funding_spread

        cost_of_funding: float | None | Unset
        if isinstance(self.cost_of_funding, Unset):
            cost_of_funding = UNSET
        else:
            cost_of_funding = self.cost_of_funding

        cost_of_funding_gross: float | None | Unset
        if isinstance(self.cost_of_funding_gross, Unset):
            cost_of_funding_gross = UNSET
        else:
            cost_of_funding_gross = self.cost_of_funding_gross

        projections: dict[str, Any] | Unset = UNSET
        if not isinstance(self.projections, Unset):
            projections = self.projections.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "date": date,
                "discount_factor": discount_factor,
                "forward_rate": forward_rate,
            }
        )
        if survival_probability is not UNSET:
            field_dict["survival_probability"] = survival_probability
        if hazard_rate is not UNSET:
            field_dict["hazard_rate"] = hazard_rate
        if liquidity_spread is not UNSET:
            field_dict["liquidity_spread"] = liquidity_spread
        if funding_spread is not UNSET:
            field_dict["funding_spread"] = funding_spread
        if cost_of_funding is not UNSET:
            field_dict["cost_of_funding"] = cost_of_funding
        if cost_of_funding_gross is not UNSET:
            field_dict["cost_of_funding_gross"] = cost_of_funding_gross
        if projections is not UNSET:
            field_dict["projections"] = projections

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415

        d = dict(src_dict)
        date = datetime.date.fromisoformat(d.pop("date"))

        discount_factor = d.pop("discount_factor")

        forward_rate = d.pop("forward_rate")

        def _parse_survival_probability(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        survival_probability = _parse_survival_probability(d.pop("survival_probability", UNSET))

        def _parse_hazard_rate(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        hazard_rate = _parse_hazard_rate(d.pop("hazard_rate", UNSET))

        def _parse_liquidity_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        liquidity_spread = _parse_liquidity_spread(d.pop("liquidity_spread", UNSET))

        def _parse_funding_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        funding_spread = _parse_funding_spread(d.pop("funding_spread", UNSET))

        def _parse_cost_of_funding(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        cost_of_funding = _parse_cost_of_funding(d.pop("cost_of_funding", UNSET))

        def _parse_cost_of_funding_gross(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        cost_of_funding_gross = _parse_cost_of_funding_gross(d.pop("cost_of_funding_gross", UNSET))

        _projections = d.pop("projections", UNSET)
        projections: ByNode | Unset
        if isinstance(_projections, Unset):
            projections = UNSET
        else:
            projections = ByNode.from_dict(_projections)

        curve_point = cls(
            date=date,
            discount_factor=discount_factor,
            forward_rate=forward_rate,
            survival_probability=survival_probability,
            hazard_rate=hazard_rate,
            liquidity_spread=liquidity_spread,
            funding_spread=funding_spread,
            cost_of_funding=cost_of_funding,
            cost_of_funding_gross=cost_of_funding_gross,
            projections=projections,
        )

        return curve_point
