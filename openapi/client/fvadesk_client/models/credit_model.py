from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.by_node import ByNode


T = TypeVar("T", bound="CreditModel")


@_attrs_define
class CreditModel:
    """A log-normal hazard rate around the market's."""

    mean_reversion: float | Unset = 0.0
    """ Per year. """
    volatility: float | Unset = 0.0
    """ Of the hazard rate's logarithm, per √year: 0.5 is 50%. """
    correlations: ByNode | Unset = UNSET
    devaluation: ByNode | Unset = UNSET

    def to_dict(self) -> dict[str, Any]:
        mean_reversion = self.mean_reversion

        volatility = self.volatility

        correlations: dict[str, Any] | Unset = UNSET
        if not isinstance(self.correlations, Unset):
            correlations = self.correlations.to_dict()

        devaluation: dict[str, Any] | Unset = UNSET
        if not isinstance(self.devaluation, Unset):
            devaluation = self.devaluation.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update({})
        if mean_reversion is not UNSET:
            field_dict["mean_reversion"] = mean_reversion
        if volatility is not UNSET:
            field_dict["volatility"] = volatility
        if correlations is not UNSET:
            field_dict["correlations"] = correlations
        if devaluation is not UNSET:
            field_dict["devaluation"] = devaluation

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.by_node import ByNode  # noqa: PLC0415

        d = dict(src_dict)
        mean_reversion = d.pop("mean_reversion", UNSET)

        volatility = d.pop("volatility", UNSET)

        _correlations = d.pop("correlations", UNSET)
        correlations: ByNode | Unset
        if isinstance(_correlations, Unset):
            correlations = UNSET
        else:
            correlations = ByNode.from_dict(_correlations)

        _devaluation = d.pop("devaluation", UNSET)
        devaluation: ByNode | Unset
        if isinstance(_devaluation, Unset):
            devaluation = UNSET
        else:
            devaluation = ByNode.from_dict(_devaluation)

        credit_model = cls(
            mean_reversion=mean_reversion,
            volatility=volatility,
            correlations=correlations,
            devaluation=devaluation,
        )

        return credit_model
