from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.known_borrower_probability_period import (
    KnownBorrowerProbabilityPeriod,
    check_known_borrower_probability_period,
)
from ..types import UNSET, Unset

T = TypeVar("T", bound="KnownBorrower")


@_attrs_define
class KnownBorrower:
    default_probability: float
    kind: Literal["probability"] = "probability"
    probability_period: KnownBorrowerProbabilityPeriod | Unset = "term"
    """ Whether the probability is for the loan's whole term, or for each year of it. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        default_probability = self.default_probability

        probability_period: str | Unset = UNSET
        if not isinstance(self.probability_period, Unset):
            probability_period = self.probability_period

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "default_probability": default_probability,
            }
        )
        if probability_period is not UNSET:
            field_dict["probability_period"] = probability_period

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["probability"], d.pop("kind"))
        if kind != "probability":
            raise ValueError(f"kind must match const 'probability', got '{kind}'")

        default_probability = d.pop("default_probability")

        _probability_period = d.pop("probability_period", UNSET)
        probability_period: KnownBorrowerProbabilityPeriod | Unset
        if isinstance(_probability_period, Unset):
            probability_period = UNSET
        else:
            probability_period = check_known_borrower_probability_period(_probability_period)

        known_borrower = cls(
            kind=kind,
            default_probability=default_probability,
            probability_period=probability_period,
        )

        return known_borrower
