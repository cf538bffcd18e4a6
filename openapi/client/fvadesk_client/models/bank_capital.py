from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="BankCapital")


@_attrs_define
class BankCapital:
    excess_return: float | None | Unset = UNSET
    """ What shareholders ask of their capital over the risk-free rate. """
    capital_ratio: float | None | Unset = UNSET
    """ Capital over risk-weighted assets, such as 0.105. """

    def to_dict(self) -> dict[str, Any]:
        excess_return: float | None | Unset
        if isinstance(self.excess_return, Unset):
            excess_return = UNSET
        else:
            excess_return = self.excess_return

        capital_ratio: float | None | Unset
        if isinstance(self.capital_ratio, Unset):
            capital_ratio = UNSET
        else:
            capital_ratio = self.capital_ratio

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if excess_return is not UNSET:
            field_dict["excess_return"] = excess_return
        if capital_ratio is not UNSET:
            field_dict["capital_ratio"] = capital_ratio

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)

        def _parse_excess_return(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        excess_return = _parse_excess_return(d.pop("excess_return", UNSET))

        def _parse_capital_ratio(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        capital_ratio = _parse_capital_ratio(d.pop("capital_ratio", UNSET))

        bank_capital = cls(
            excess_return=excess_return,
            capital_ratio=capital_ratio,
        )

        return bank_capital
