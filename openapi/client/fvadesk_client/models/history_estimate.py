from __future__ import annotations

import datetime
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.correlation_estimate import CorrelationEstimate
    from ..models.factor_estimate import FactorEstimate


T = TypeVar("T", bound="HistoryEstimate")


@_attrs_define
class HistoryEstimate:
    """Of the past, and so not risk-neutral."""

    first_date: datetime.date
    last_date: datetime.date
    changes: int
    """ How many were used. """
    factors: list[FactorEstimate]
    correlations: list[CorrelationEstimate]
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        first_date = self.first_date.isoformat()

        last_date = self.last_date.isoformat()

        changes = self.changes

        factors = []
        for factors_item_data in self.factors:
            factors_item = factors_item_data.to_dict()
            factors.append(factors_item)

        correlations = []
        for correlations_item_data in self.correlations:
            correlations_item = correlations_item_data.to_dict()
            correlations.append(correlations_item)

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "first_date": first_date,
                "last_date": last_date,
                "changes": changes,
                "factors": factors,
                "correlations": correlations,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.correlation_estimate import CorrelationEstimate  # noqa: PLC0415
        from ..models.factor_estimate import FactorEstimate  # noqa: PLC0415

        d = dict(src_dict)
        first_date = datetime.date.fromisoformat(d.pop("first_date"))

        last_date = datetime.date.fromisoformat(d.pop("last_date"))

        changes = d.pop("changes")

        factors = []
        _factors = d.pop("factors")
        for factors_item_data in _factors:
            factors_item = FactorEstimate.from_dict(factors_item_data)

            factors.append(factors_item)

        correlations = []
        _correlations = d.pop("correlations")
        for correlations_item_data in _correlations:
            correlations_item = CorrelationEstimate.from_dict(correlations_item_data)

            correlations.append(correlations_item)

        warnings = cast(list[str], d.pop("warnings"))

        history_estimate = cls(
            first_date=first_date,
            last_date=last_date,
            changes=changes,
            factors=factors,
            correlations=correlations,
            warnings=warnings,
        )

        return history_estimate
