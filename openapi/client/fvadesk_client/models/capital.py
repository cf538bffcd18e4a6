from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define

if TYPE_CHECKING:
    from ..models.roll_forward import RollForward
    from ..models.runs_out import RunsOut


T = TypeVar("T", bound="Capital")


@_attrs_define
class Capital:
    debt_face_value: float
    """ The most debt that keeps to the target. """
    debt: float
    equity: float
    """ `economic_capital` + `funding_cost`. """
    economic_capital: float
    """ The present value of the assets' value at risk. """
    funding_cost: float
    """ p: the present value of the interest paid over the risk-free rate. """
    raroc: float
    """ The expected return on equity if the assets earn only the risk-free rate; continuous, per year. """
    required_return: float
    """ The risk-free rate. """
    extra_yield: float
    """ The yield on the assets, continuous and per year, that lifts `raroc` to `required_return`. """
    increase_leverage: list[RollForward]
    """ From period 0. It stops early if the strategy runs out. """
    shrink: list[RollForward]
    charge_funding_cost: list[RollForward]
    runs_out: RunsOut
    """ The first period that a strategy cannot start. Null: not within 20,000 periods. """

    def to_dict(self) -> dict[str, Any]:
        debt_face_value = self.debt_face_value

        debt = self.debt

        equity = self.equity

        economic_capital = self.economic_capital

        funding_cost = self.funding_cost

        raroc = self.raroc

        required_return = self.required_return

        extra_yield = self.extra_yield

        increase_leverage = []
        for increase_leverage_item_data in self.increase_leverage:
            increase_leverage_item = increase_leverage_item_data.to_dict()
            increase_leverage.append(increase_leverage_item)

        shrink = []
        for shrink_item_data in self.shrink:
            shrink_item = shrink_item_data.to_dict()
            shrink.append(shrink_item)

        charge_funding_cost = []
        for charge_funding_cost_item_data in self.charge_funding_cost:
            charge_funding_cost_item = charge_funding_cost_item_data.to_dict()
            charge_funding_cost.append(charge_funding_cost_item)

        runs_out = self.runs_out.to_dict()

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "debt_face_value": debt_face_value,
                "debt": debt,
                "equity": equity,
                "economic_capital": economic_capital,
                "funding_cost": funding_cost,
                "raroc": raroc,
                "required_return": required_return,
                "extra_yield": extra_yield,
                "increase_leverage": increase_leverage,
                "shrink": shrink,
                "charge_funding_cost": charge_funding_cost,
                "runs_out": runs_out,
            }
        )

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.roll_forward import RollForward  # noqa: PLC0415
        from ..models.runs_out import RunsOut  # noqa: PLC0415

        d = dict(src_dict)
        debt_face_value = d.pop("debt_face_value")

        debt = d.pop("debt")

        equity = d.pop("equity")

        economic_capital = d.pop("economic_capital")

        funding_cost = d.pop("funding_cost")

        raroc = d.pop("raroc")

        required_return = d.pop("required_return")

        extra_yield = d.pop("extra_yield")

        increase_leverage = []
        _increase_leverage = d.pop("increase_leverage")
        for increase_leverage_item_data in _increase_leverage:
            increase_leverage_item = RollForward.from_dict(increase_leverage_item_data)

            increase_leverage.append(increase_leverage_item)

        shrink = []
        _shrink = d.pop("shrink")
        for shrink_item_data in _shrink:
            shrink_item = RollForward.from_dict(shrink_item_data)

            shrink.append(shrink_item)

        charge_funding_cost = []
        _charge_funding_cost = d.pop("charge_funding_cost")
        for charge_funding_cost_item_data in _charge_funding_cost:
            charge_funding_cost_item = RollForward.from_dict(charge_funding_cost_item_data)

            charge_funding_cost.append(charge_funding_cost_item)

        runs_out = RunsOut.from_dict(d.pop("runs_out"))

        capital = cls(
            debt_face_value=debt_face_value,
            debt=debt,
            equity=equity,
            economic_capital=economic_capital,
            funding_cost=funding_cost,
            raroc=raroc,
            required_return=required_return,
            extra_yield=extra_yield,
            increase_leverage=increase_leverage,
            shrink=shrink,
            charge_funding_cost=charge_funding_cost,
            runs_out=runs_out,
        )

        return capital
