from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from attrs import define as _attrs_define

T = TypeVar("T", bound="RollForward")


@_attrs_define
class RollForward:
    """The expected balance sheet at the start of a period."""

    period: int
    scale: float
    """ β: the share of the original business that is left. """
    assets: float
    debt_face_value: float
    debt: float
    equity: float
    funding_cost: float
    leverage: float
    """ Face value over equity. """
    default_probability: float
    return_on_equity: float | None
    """ Continuous and per year, over the period before. """

    def to_dict(self) -> dict[str, Any]:
        period = self.period

        scale = self.scale

        assets = self.assets

        debt_face_value = self.debt_face_value

        debt = self.debt

        equity = self.equity

        funding_cost = self.funding_cost

        leverage = self.leverage

        default_probability = self.default_probability

        return_on_equity: float | None
        return_on_equity = self.return_on_equity

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "period": period,
                "scale": scale,
                "assets": assets,
                "debt_face_value": debt_face_value,
                "debt": debt,
                "equity": equity,
                "funding_cost": funding_cost,
                "leverage": leverage,
                "default_probability": default_probability,
                "return_on_equity": return_on_equity,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        d = dict(src_dict)
        period = d.pop("period")

        scale = d.pop("scale")

        assets = d.pop("assets")

        debt_face_value = d.pop("debt_face_value")

        debt = d.pop("debt")

        equity = d.pop("equity")

        funding_cost = d.pop("funding_cost")

        leverage = d.pop("leverage")

        default_probability = d.pop("default_probability")

        def _parse_return_on_equity(data: object) -> float | None:
            if data is None:
                return data
            return cast(float | None, data)

        return_on_equity = _parse_return_on_equity(d.pop("return_on_equity"))

        roll_forward = cls(
            period=period,
            scale=scale,
            assets=assets,
            debt_face_value=debt_face_value,
            debt=debt,
            equity=equity,
            funding_cost=funding_cost,
            leverage=leverage,
            default_probability=default_probability,
            return_on_equity=return_on_equity,
        )

        return roll_forward
