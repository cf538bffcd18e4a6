from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="RankedIndex")


@_attrs_define
class RankedIndex:
    name: str
    spread: float
    """ The index's level. """
    scaling: float
    """ The predicted spread over the index's: the `scaling` of a curve of kind `index`. """
    leave_one_out_error: float | None
    """ As the regression's, over the peers for which it picks this index, if that is used unscaled. """

    def to_dict(self) -> dict[str, Any]:
        name = self.name

        spread = self.spread

        scaling = self.scaling

        leave_one_out_error: float | None
        leave_one_out_error = self.leave_one_out_error

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "name": name,
                "spread": spread,
                "scaling": scaling,
                "leave_one_out_error": leave_one_out_error,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        name = d.pop("name")

        spread = d.pop("spread")

        scaling = d.pop("scaling")

        def _parse_leave_one_out_error(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        leave_one_out_error = _parse_leave_one_out_error(d.pop("leave_one_out_error"))

        ranked_index = cls(
            name=name,
            spread=spread,
            scaling=scaling,
            leave_one_out_error=leave_one_out_error,
        )

        return ranked_index
