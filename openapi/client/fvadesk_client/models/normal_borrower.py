from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.normal_borrower_volatility_period import (
    NormalBorrowerVolatilityPeriod,
    check_normal_borrower_volatility_period,
)
from ..types import UNSET, Unset

T = TypeVar("T", bound="NormalBorrower")


@_attrs_define
class NormalBorrower:
    """Assets that are normally distributed around today's value."""

    asset_value: float
    debt: float
    volatility: float
    """ Of the assets, as a share of their value, over `volatility_period`. """
    kind: Literal["normal"] = "normal"
    volatility_period: NormalBorrowerVolatilityPeriod | Unset = "year"
    """ A year has 252 days. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        asset_value = self.asset_value

        debt = self.debt

        volatility = self.volatility

        volatility_period: str | Unset = UNSET
        if not isinstance(self.volatility_period, Unset):
            volatility_period = self.volatility_period

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
                "asset_value": asset_value,
                "debt": debt,
                "volatility": volatility,
            }
        )
        if volatility_period is not UNSET:
            field_dict["volatility_period"] = volatility_period

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        kind = cast(Literal["normal"], d.pop("kind"))
        if kind != "normal":
            raise ValueError(f"kind must match const 'normal', got '{kind}'")

        asset_value = d.pop("asset_value")

        debt = d.pop("debt")

        volatility = d.pop("volatility")

        _volatility_period = d.pop("volatility_period", UNSET)
        volatility_period: NormalBorrowerVolatilityPeriod | Unset
        if isinstance(_volatility_period, Unset):
            volatility_period = UNSET
        else:
            volatility_period = check_normal_borrower_volatility_period(_volatility_period)

        normal_borrower = cls(
            kind=kind,
            asset_value=asset_value,
            debt=debt,
            volatility=volatility,
            volatility_period=volatility_period,
        )

        return normal_borrower
