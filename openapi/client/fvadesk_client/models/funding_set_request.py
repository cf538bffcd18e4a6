from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.funding_step import FundingStep


T = TypeVar("T", bound="FundingSetRequest")


@_attrs_define
class FundingSetRequest:
    name: str
    cash: float | Unset = 0.0
    """ What the bank holds before it must borrow. """
    lending_spread: float | None | Unset = UNSET
    """ What a surplus earns over the risk-free rate. By default the spread on debt. """
    steps: list[FundingStep] | Unset = UNSET
    netting_sets: list[str] | None | Unset = UNSET
    """ Ids, or names for their latest versions. By default every netting set. """

    def to_dict(self) -> dict[str, Any]:
        name = self.name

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
                "name": name,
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

        d = dict(src_dict)
        name = d.pop("name")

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

        funding_set_request = cls(
            name=name,
            cash=cash,
            lending_spread=lending_spread,
            steps=steps,
            netting_sets=netting_sets,
        )

        return funding_set_request
