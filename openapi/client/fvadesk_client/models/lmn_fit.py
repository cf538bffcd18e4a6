from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.funding_outlook import FundingOutlook
    from ..models.hazard_process import HazardProcess
    from ..models.liquidity_process import LiquidityProcess
    from ..models.repricing import Repricing


T = TypeVar("T", bound="LmnFit")


@_attrs_define
class LmnFit:
    hazard: HazardProcess
    liquidity: LiquidityProcess
    residuals: list[Repricing]
    """ CDS as par spreads, bonds as quoted. """
    cost_of_funding: list[FundingOutlook]
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        hazard = self.hazard.to_dict()

        liquidity = self.liquidity.to_dict()

        residuals = []
        for residuals_item_data in self.residuals:
            residuals_item = residuals_item_data.to_dict()
            residuals.append(residuals_item)

        cost_of_funding = []
        for cost_of_funding_item_data in self.cost_of_funding:
            cost_of_funding_item = cost_of_funding_item_data.to_dict()
            cost_of_funding.append(cost_of_funding_item)

        warnings = self.warnings

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "hazard": hazard,
                "liquidity": liquidity,
                "residuals": residuals,
                "cost_of_funding": cost_of_funding,
                "warnings": warnings,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.funding_outlook import FundingOutlook  # noqa: PLC0415
        from ..models.hazard_process import HazardProcess  # noqa: PLC0415
        from ..models.liquidity_process import LiquidityProcess  # noqa: PLC0415
        from ..models.repricing import Repricing  # noqa: PLC0415

        d = dict(src_dict)
        hazard = HazardProcess.from_dict(d.pop("hazard"))

        liquidity = LiquidityProcess.from_dict(d.pop("liquidity"))

        residuals = []
        _residuals = d.pop("residuals")
        for residuals_item_data in _residuals:
            residuals_item = Repricing.from_dict(residuals_item_data)

            residuals.append(residuals_item)

        cost_of_funding = []
        _cost_of_funding = d.pop("cost_of_funding")
        for cost_of_funding_item_data in _cost_of_funding:
            cost_of_funding_item = FundingOutlook.from_dict(cost_of_funding_item_data)

            cost_of_funding.append(cost_of_funding_item)

        warnings = cast(list[str], d.pop("warnings"))

        lmn_fit = cls(
            hazard=hazard,
            liquidity=liquidity,
            residuals=residuals,
            cost_of_funding=cost_of_funding,
            warnings=warnings,
        )

        return lmn_fit
