from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

from ..types import UNSET, Unset

T = TypeVar("T", bound="CapitalTerms")


@_attrs_define
class CapitalTerms:
    """What is left out comes from the firm's `capital` and from the counterparty."""

    excess_return: float | None | Unset = UNSET
    """ What shareholders ask of their capital over the risk-free rate. """
    capital_ratio: float | None | Unset = UNSET
    """ Capital over risk-weighted assets, such as 0.105. """
    risk_weight: float | None | Unset = UNSET
    """ The counterparty's, for default risk: 1 is 100%. """
    cva_risk_weight: float | None | Unset = UNSET
    """ Its weight in the reduced BA-CVA, such as 0.03. Without one there is no CVA capital. """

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

        risk_weight: float | None | Unset
        if isinstance(self.risk_weight, Unset):
            risk_weight = UNSET
        else:
            risk_weight = self.risk_weight

        cva_risk_weight: float | None | Unset
        if isinstance(self.cva_risk_weight, Unset):
            cva_risk_weight = UNSET
        else:
            cva_risk_weight = self.cva_risk_weight

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if excess_return is not UNSET:
            field_dict["excess_return"] = excess_return
        if capital_ratio is not UNSET:
            field_dict["capital_ratio"] = capital_ratio
        if risk_weight is not UNSET:
            field_dict["risk_weight"] = risk_weight
        if cva_risk_weight is not UNSET:
            field_dict["cva_risk_weight"] = cva_risk_weight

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

        def _parse_risk_weight(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        risk_weight = _parse_risk_weight(d.pop("risk_weight", UNSET))

        def _parse_cva_risk_weight(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        cva_risk_weight = _parse_cva_risk_weight(d.pop("cva_risk_weight", UNSET))

        capital_terms = cls(
            excess_return=excess_return,
            capital_ratio=capital_ratio,
            risk_weight=risk_weight,
            cva_risk_weight=cva_risk_weight,
        )

        return capital_terms
