from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.pillar import Pillar
    from ..models.pillars_by_name import PillarsByName


T = TypeVar("T", bound="Pillars")


@_attrs_define
class Pillars:
    forward_rate: list[Pillar]
    hazard_rate: list[Pillar] | None
    liquidity_spread: list[Pillar] | None
    projections: PillarsByName | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        forward_rate = []
        for forward_rate_item_data in self.forward_rate:
            forward_rate_item = forward_rate_item_data.to_dict()
            forward_rate.append(forward_rate_item)

        hazard_rate: list[dict[str, Any]] | None
        if isinstance(self.hazard_rate, list):
            hazard_rate = []
            for hazard_rate_type_0_item_data in self.hazard_rate:
                hazard_rate_type_0_item = hazard_rate_type_0_item_data.to_dict()
                hazard_rate.append(hazard_rate_type_0_item)

        else:
            hazard_rate = self.hazard_rate

        liquidity_spread: list[dict[str, Any]] | None
        if isinstance(self.liquidity_spread, list):
            liquidity_spread = []
            for liquidity_spread_type_0_item_data in self.liquidity_spread:
                liquidity_spread_type_0_item = liquidity_spread_type_0_item_data.to_dict()
                liquidity_spread.append(liquidity_spread_type_0_item)

        else:
            liquidity_spread = self.liquidity_spread

        projections: dict[str, Any] | Unset = UNSET
        if not isinstance(self.projections, Unset):
            projections = self.projections.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "forward_rate": forward_rate,
                "hazard_rate": hazard_rate,
                "liquidity_spread": liquidity_spread,
            }
        )
        if projections is not UNSET:
            field_dict["projections"] = projections

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.pillar import Pillar  # noqa: PLC0415
        from ..models.pillars_by_name import PillarsByName  # noqa: PLC0415

        d = dict(src_dict)
        forward_rate = []
        _forward_rate = d.pop("forward_rate")
        for forward_rate_item_data in _forward_rate:
            forward_rate_item = Pillar.from_dict(forward_rate_item_data)

            forward_rate.append(forward_rate_item)

        def _parse_hazard_rate(data: object) -> list[Pillar] | None:
            if data is None:
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                hazard_rate_type_0 = []
                _hazard_rate_type_0 = data
                for hazard_rate_type_0_item_data in _hazard_rate_type_0:
                    hazard_rate_type_0_item = Pillar.from_dict(hazard_rate_type_0_item_data)

                    hazard_rate_type_0.append(hazard_rate_type_0_item)

                return hazard_rate_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[Pillar] | None, data)

        hazard_rate = _parse_hazard_rate(d.pop("hazard_rate"))

        def _parse_liquidity_spread(data: object) -> list[Pillar] | None:
            if data is None:
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                liquidity_spread_type_0 = []
                _liquidity_spread_type_0 = data
                for liquidity_spread_type_0_item_data in _liquidity_spread_type_0:
                    liquidity_spread_type_0_item = Pillar.from_dict(liquidity_spread_type_0_item_data)

                    liquidity_spread_type_0.append(liquidity_spread_type_0_item)

                return liquidity_spread_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[Pillar] | None, data)

        liquidity_spread = _parse_liquidity_spread(d.pop("liquidity_spread"))

        _projections = d.pop("projections", UNSET)
        projections: PillarsByName | Unset
        if isinstance(_projections, Unset):
            projections = UNSET
        else:
            projections = PillarsByName.from_dict(_projections)

        pillars = cls(
            forward_rate=forward_rate,
            hazard_rate=hazard_rate,
            liquidity_spread=liquidity_spread,
            projections=projections,
        )

        return pillars
