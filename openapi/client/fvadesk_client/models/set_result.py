from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

from ..models.set_result_status import SetResultStatus, check_set_result_status
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.adjustments import Adjustments
    from ..models.fault import Fault
    from ..models.figures import Figures
    from ..models.scenario_result import ScenarioResult


T = TypeVar("T", bound="SetResult")


@_attrs_define
class SetResult:
    netting_set: str
    netting_set_id: str
    counterparty_curves_id: None | str
    status: SetResultStatus
    base: Figures | None | Unset = UNSET
    """ Under the firm's own curves. """
    standard_error: Adjustments | None | Unset = UNSET
    scenarios: list[ScenarioResult] | Unset = UNSET
    error: Fault | None | Unset = UNSET
    """ Why the set could not be valued. """
    warnings: list[str] | Unset = UNSET
    """ About its trades, such as an exercise that is not recorded. """
    funding_part: float | None | Unset = UNSET
    """ Of a funding set's FVA, in a run for `funding_parts`. """

    def to_dict(self) -> dict[str, Any]:
        from ..models.adjustments import Adjustments  # noqa: PLC0415
        from ..models.fault import Fault  # noqa: PLC0415
        from ..models.figures import Figures  # noqa: PLC0415

        netting_set = self.netting_set

        netting_set_id = self.netting_set_id

        counterparty_curves_id: None | str
        counterparty_curves_id = self.counterparty_curves_id

        status: str = self.status

        base: dict[str, Any] | None | Unset
        if isinstance(self.base, Unset):
            base = UNSET
        elif isinstance(self.base, Figures):
            base = self.base.to_dict()
        else:
            base = self.base

        standard_error: dict[str, Any] | None | Unset
        if isinstance(self.standard_error, Unset):
            standard_error = UNSET
        elif isinstance(self.standard_error, Adjustments):
            standard_error = self.standard_error.to_dict()
        else:
            standard_error = self.standard_error

        scenarios: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.scenarios, Unset):
            scenarios = []
            for scenarios_item_data in self.scenarios:
                scenarios_item = scenarios_item_data.to_dict()
                scenarios.append(scenarios_item)

        error: dict[str, Any] | None | Unset
        if isinstance(self.error, Unset):
            error = UNSET
        elif isinstance(self.error, Fault):
            error = self.error.to_dict()
        else:
            error = self.error

        warnings: list[str] | Unset = UNSET
        if not isinstance(self.warnings, Unset):
            warnings = self.warnings

        funding_part: float | None | Unset
        if isinstance(self.funding_part, Unset):
            funding_part = UNSET
        else:
            funding_part = self.funding_part

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "netting_set": netting_set,
                "netting_set_id": netting_set_id,
                "counterparty_curves_id": counterparty_curves_id,
                "status": status,
            }
        )
        if base is not UNSET:
            field_dict["base"] = base
        if standard_error is not UNSET:
            field_dict["standard_error"] = standard_error
        if scenarios is not UNSET:
            field_dict["scenarios"] = scenarios
        if error is not UNSET:
            field_dict["error"] = error
        if warnings is not UNSET:
            field_dict["warnings"] = warnings
        if funding_part is not UNSET:
            field_dict["funding_part"] = funding_part

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.adjustments import Adjustments  # noqa: PLC0415
        from ..models.fault import Fault  # noqa: PLC0415
        from ..models.figures import Figures  # noqa: PLC0415
        from ..models.scenario_result import ScenarioResult  # noqa: PLC0415

        d = dict(src_dict)
        netting_set = d.pop("netting_set")

        netting_set_id = d.pop("netting_set_id")

        def _parse_counterparty_curves_id(data: object) -> None | str:
            if data is None:
                return data
            return cast(None | str, data)

        counterparty_curves_id = _parse_counterparty_curves_id(d.pop("counterparty_curves_id"))

        status = check_set_result_status(d.pop("status"))

        def _parse_base(data: object) -> Figures | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                base_type_0 = Figures.from_dict(data)

                return base_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Figures | None | Unset, data)

        base = _parse_base(d.pop("base", UNSET))

        def _parse_standard_error(data: object) -> Adjustments | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                standard_error_type_0 = Adjustments.from_dict(data)

                return standard_error_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Adjustments | None | Unset, data)

        standard_error = _parse_standard_error(d.pop("standard_error", UNSET))

        _scenarios = d.pop("scenarios", UNSET)
        scenarios: list[ScenarioResult] | Unset = UNSET
        if _scenarios is not UNSET:
            scenarios = []
            for scenarios_item_data in _scenarios:
                scenarios_item = ScenarioResult.from_dict(scenarios_item_data)

                scenarios.append(scenarios_item)

        def _parse_error(data: object) -> Fault | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, dict):
                    raise TypeError()
                error_type_0 = Fault.from_dict(data)

                return error_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(Fault | None | Unset, data)

        error = _parse_error(d.pop("error", UNSET))

        warnings = cast(list[str], d.pop("warnings", UNSET))

        def _parse_funding_part(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        funding_part = _parse_funding_part(d.pop("funding_part", UNSET))

        set_result = cls(
            netting_set=netting_set,
            netting_set_id=netting_set_id,
            counterparty_curves_id=counterparty_curves_id,
            status=status,
            base=base,
            standard_error=standard_error,
            scenarios=scenarios,
            error=error,
            warnings=warnings,
            funding_part=funding_part,
        )

        return set_result
