from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="ScheduleMargin")


@_attrs_define
class ScheduleMargin:
    """The BCBS-IOSCO schedule: 1%, 2% or 4% of a rates notional by its term, and 6% of an FX one."""

    kind: Literal["schedule"] = "schedule"
    net_to_gross: float | None | Unset = UNSET
    """ The ratio of net to gross replacement cost. By default today's, which is held for the whole term. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        net_to_gross: float | None | Unset
        if isinstance(self.net_to_gross, Unset):
            net_to_gross = UNSET
        else:
            net_to_gross = self.net_to_gross

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
            }
        )
        if net_to_gross is not UNSET:
            field_dict["net_to_gross"] = net_to_gross

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["schedule"], d.pop("kind"))
        if kind != "schedule":
            raise ValueError(f"kind must match const 'schedule', got '{kind}'")

        def _parse_net_to_gross(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        net_to_gross = _parse_net_to_gross(d.pop("net_to_gross", UNSET))

        schedule_margin = cls(
            kind=kind,
            net_to_gross=net_to_gross,
        )

        return schedule_margin
