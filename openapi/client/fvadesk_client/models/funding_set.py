from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.funding_step import FundingStep
    from ..models.member import Member


T = TypeVar("T", bound="FundingSet")


@_attrs_define
class FundingSet:
    id: str
    created_at: datetime.datetime
    created_by: str
    """ The name of the caller's key, or `local` while the service is open. """
    name: str
    version: int
    """ Counts from 1. """
    members: list[Member]
    cash: float | Unset = 0.0
    """ What the bank holds before it must borrow. """
    lending_spread: float | None | Unset = UNSET
    """ What a surplus earns over the risk-free rate. By default the spread on debt. """
    steps: list[FundingStep] | Unset = UNSET
    netting_sets: list[str] | None | Unset = UNSET
    """ Ids, or names for their latest versions. By default every netting set. """

    def to_dict(self) -> dict[str, Any]:
        id = self.id

        created_at = self.created_at.isoformat()

        created_by = self.created_by

        name = self.name

        version = self.version

        members = []
        for members_item_data in self.members:
            members_item = members_item_data.to_dict()
            members.append(members_item)

        cash = self.cash

        lending_spread: float | None | Unset
        if isinstance(self.lending_spread, Unset):
            lending_spread = UNSET
        else:
            lending_spread = self.lending_spread

        steps: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.steps, Unset):
            steps = []
            for steps_item_data in self.steps:
                steps_item = steps_item_data.to_dict()
                steps.append(steps_item)

        netting_sets: list[str] | None | Unset
        if isinstance(self.netting_sets, Unset):
            netting_sets = UNSET
        elif isinstance(self.netting_sets, list):
            netting_sets = self.netting_sets

        else:
            netting_sets = self.netting_sets

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "id": id,
                "created_at": created_at,
                "created_by": created_by,
                "name": name,
                "version": version,
                "members": members,
            }
        )
        if cash is not UNSET:
            field_dict["cash"] = cash
        if lending_spread is not UNSET:
            field_dict["lending_spread"] = lending_spread
        if steps is not UNSET:
            field_dict["steps"] = steps
        if netting_sets is not UNSET:
            field_dict["netting_sets"] = netting_sets

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.funding_step import FundingStep  # noqa: PLC0415
        from ..models.member import Member  # noqa: PLC0415

        d = dict(src_dict)
        id = d.pop("id")

        created_at = datetime.datetime.fromisoformat(d.pop("created_at"))

        created_by = d.pop("created_by")

        name = d.pop("name")

        version = d.pop("version")

        members = []
        _members = d.pop("members")
        for members_item_data in _members:
            members_item = Member.from_dict(members_item_data)

            members.append(members_item)

        cash = d.pop("cash", UNSET)

        def _parse_lending_spread(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        lending_spread = _parse_lending_spread(d.pop("lending_spread", UNSET))

        _steps = d.pop("steps", UNSET)
        steps: list[FundingStep] | Unset = UNSET
        if _steps is not UNSET:
            steps = []
            for steps_item_data in _steps:
                steps_item = FundingStep.from_dict(steps_item_data)

                steps.append(steps_item)

        def _parse_netting_sets(data: object) -> list[str] | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, list):
                    raise TypeError()
                netting_sets_type_0 = cast(list[str], data)

                return netting_sets_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(list[str] | None | Unset, data)

        netting_sets = _parse_netting_sets(d.pop("netting_sets", UNSET))

        funding_set = cls(
            id=id,
            created_at=created_at,
            created_by=created_by,
            name=name,
            version=version,
            members=members,
            cash=cash,
            lending_spread=lending_spread,
            steps=steps,
            netting_sets=netting_sets,
        )

        return funding_set
