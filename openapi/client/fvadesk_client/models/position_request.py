from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..models.spread_kind import SpreadKind, check_spread_kind
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.simulation import Simulation


T = TypeVar("T", bound="PositionRequest")


@_attrs_define
class PositionRequest:
    firm: str
    """ The id or name of a market firm. """
    simulation: Simulation | Unset = UNSET
    spread: SpreadKind | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        firm = self.firm

        simulation: dict[str, Any] | Unset = UNSET
        if not isinstance(self.simulation, Unset):
            simulation = self.simulation.to_dict()

        spread: str | Unset = UNSET
        if not isinstance(self.spread, Unset):
            spread = self.spread

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "firm": firm,
            }
        )
        if simulation is not UNSET:
            field_dict["simulation"] = simulation
        if spread is not UNSET:
            field_dict["spread"] = spread

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.simulation import Simulation  # noqa: PLC0415

        d = dict(src_dict)
        firm = d.pop("firm")

        _simulation = d.pop("simulation", UNSET)
        simulation: Simulation | Unset
        if isinstance(_simulation, Unset):
            simulation = UNSET
        else:
            simulation = Simulation.from_dict(_simulation)

        _spread = d.pop("spread", UNSET)
        spread: SpreadKind | Unset
        if isinstance(_spread, Unset):
            spread = UNSET
        else:
            spread = check_spread_kind(_spread)

        position_request = cls(
            firm=firm,
            simulation=simulation,
            spread=spread,
        )

        return position_request
