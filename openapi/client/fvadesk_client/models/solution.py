from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.solve_for import SolveFor, check_solve_for

if TYPE_CHECKING:
    from ..models.adjustments import Adjustments


T = TypeVar("T", bound="Solution")


@_attrs_define
class Solution:
    field: SolveFor
    value: float
    """ The rate or spread at which `breakeven_price` equals `price`. The whole answer is at this value. """
    par_value: float | None
    """ The rate or spread at which `risk_free_value` equals `price`, if there is one. """
    basis_point_value: float
    """ By how much one basis point of the field, or one pip of an exchange rate, moves `risk_free_value`,
    without its sign. """
    running_basis_points: Adjustments
    """ One number for each figure of an answer. """

    def to_dict(self) -> dict[str, Any]:
        field: str = self.field

        value = self.value

        par_value: float | None
        par_value = self.par_value

        basis_point_value = self.basis_point_value

        running_basis_points = self.running_basis_points.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "field": field,
                "value": value,
                "par_value": par_value,
                "basis_point_value": basis_point_value,
                "running_basis_points": running_basis_points,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.adjustments import Adjustments  # noqa: PLC0415

        d = dict(src_dict)
        field = check_solve_for(d.pop("field"))

        value = d.pop("value")

        def _parse_par_value(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        par_value = _parse_par_value(d.pop("par_value"))

        basis_point_value = d.pop("basis_point_value")

        running_basis_points = Adjustments.from_dict(d.pop("running_basis_points"))

        solution = cls(
            field=field,
            value=value,
            par_value=par_value,
            basis_point_value=basis_point_value,
            running_basis_points=running_basis_points,
        )

        return solution
