from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="Scenario")


@_attrs_define
class Scenario:
    name: str
    rate_shift: float | Unset = 0.0
    """ Of every forward rate. """
    credit_shift: float | Unset = 0.0
    """ Of the firm's credit spread, (1−R)λ. """
    liquidity_shift: float | Unset = 0.0
    counterparty_shift: float | Unset = 0.0
    """ Of the counterparty's credit spread. """
    volatility_shift: float | Unset = 0.0

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        rate_shift = self.rate_shift

        credit_shift = self.credit_shift

        liquidity_shift = self.liquidity_shift

        counterparty_shift = self.counterparty_shift

        volatility_shift = self.volatility_shift

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
            }
        )
        if rate_shift is not UNSET:
            field_dict["rate_shift"] = rate_shift
        if credit_shift is not UNSET:
            field_dict["credit_shift"] = credit_shift
        if liquidity_shift is not UNSET:
            field_dict["liquidity_shift"] = liquidity_shift
        if counterparty_shift is not UNSET:
            field_dict["counterparty_shift"] = counterparty_shift
        if volatility_shift is not UNSET:
            field_dict["volatility_shift"] = volatility_shift

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        rate_shift = d.pop("rate_shift", UNSET)

        credit_shift = d.pop("credit_shift", UNSET)

        liquidity_shift = d.pop("liquidity_shift", UNSET)

        counterparty_shift = d.pop("counterparty_shift", UNSET)

        volatility_shift = d.pop("volatility_shift", UNSET)

        scenario = cls(
            name=name,
            rate_shift=rate_shift,
            credit_shift=credit_shift,
            liquidity_shift=liquidity_shift,
            counterparty_shift=counterparty_shift,
            volatility_shift=volatility_shift,
        )

        return scenario
