from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..models.cause import Cause, check_cause

T = TypeVar("T", bound="Step")


@_attrs_define
class Step:
    cause: Cause
    change: float
    """ Of the breakeven price. """
    risk_free_change: float
    """ The part of `change` that lies in the risk-free value; the rest lies in the adjustments. """

    def to_dict(self) -> dict[str, Any]:
        cause: str = self.cause

        change = self.change

        risk_free_change = self.risk_free_change

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "cause": cause,
                "change": change,
                "risk_free_change": risk_free_change,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        cause = check_cause(d.pop("cause"))

        change = d.pop("change")

        risk_free_change = d.pop("risk_free_change")

        step = cls(
            cause=cause,
            change=change,
            risk_free_change=risk_free_change,
        )

        return step
