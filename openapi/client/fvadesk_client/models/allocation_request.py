from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..models.funding import Funding, check_funding
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.funding_options import FundingOptions
    from ..models.simulation import Simulation


T = TypeVar("T", bound="AllocationRequest")


@_attrs_define
class AllocationRequest:
    firm: str
    """ The id or name of a market firm. """
    funding: Funding | Unset = UNSET
    funding_options: FundingOptions | Unset = UNSET
    simulation: Simulation | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        firm = self.firm

        funding: str | Unset = UNSET
        if not isinstance(self.funding, Unset):
            funding = self.funding

        funding_options: dict[str, Any] | Unset = UNSET
        if not isinstance(self.funding_options, Unset):
            funding_options = self.funding_options.to_dict()

        simulation: dict[str, Any] | Unset = UNSET
        if not isinstance(self.simulation, Unset):
            simulation = self.simulation.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "firm": firm,
            }
        )
        if funding is not UNSET:
            field_dict["funding"] = funding
        if funding_options is not UNSET:
            field_dict["funding_options"] = funding_options
        if simulation is not UNSET:
            field_dict["simulation"] = simulation

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.funding_options import FundingOptions  # noqa: PLC0415
        from ..models.simulation import Simulation  # noqa: PLC0415

        d = dict(src_dict)
        firm = d.pop("firm")

        _funding = d.pop("funding", UNSET)
        funding: Funding | Unset
        if isinstance(_funding, Unset):
            funding = UNSET
        else:
            funding = check_funding(_funding)

        _funding_options = d.pop("funding_options", UNSET)
        funding_options: FundingOptions | Unset
        if isinstance(_funding_options, Unset):
            funding_options = UNSET
        else:
            funding_options = FundingOptions.from_dict(_funding_options)

        _simulation = d.pop("simulation", UNSET)
        simulation: Simulation | Unset
        if isinstance(_simulation, Unset):
            simulation = UNSET
        else:
            simulation = Simulation.from_dict(_simulation)

        allocation_request = cls(
            firm=firm,
            funding=funding,
            funding_options=funding_options,
            simulation=simulation,
        )

        return allocation_request
