from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.ranked_index import RankedIndex


T = TypeVar("T", bound="IndexRanking")


@_attrs_define
class IndexRanking:
    predicted_spread: float
    ranking: list[RankedIndex]
    """ The index nearest to the predicted spread first. """
    leave_one_out_error: float
    """ The root mean square error of log spreads, each peer predicted from the others: 0.2 is about 20%. """
    baseline_error: float
    """ The same, for the mean of the other peers. """
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        predicted_spread = self.predicted_spread

        ranking = []
        for ranking_item_data in self.ranking:
            ranking_item = ranking_item_data.to_dict()
            ranking.append(ranking_item)

        leave_one_out_error = self.leave_one_out_error

        baseline_error = self.baseline_error

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "predicted_spread": predicted_spread,
                "ranking": ranking,
                "leave_one_out_error": leave_one_out_error,
                "baseline_error": baseline_error,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.ranked_index import RankedIndex  # noqa: PLC0415

        d = dict(src_dict)
        predicted_spread = d.pop("predicted_spread")

        ranking = []
        _ranking = d.pop("ranking")
        for ranking_item_data in _ranking:
            ranking_item = RankedIndex.from_dict(ranking_item_data)

            ranking.append(ranking_item)

        leave_one_out_error = d.pop("leave_one_out_error")

        baseline_error = d.pop("baseline_error")

        warnings = cast(list[str], d.pop("warnings"))

        index_ranking = cls(
            predicted_spread=predicted_spread,
            ranking=ranking,
            leave_one_out_error=leave_one_out_error,
            baseline_error=baseline_error,
            warnings=warnings,
        )

        return index_ranking
