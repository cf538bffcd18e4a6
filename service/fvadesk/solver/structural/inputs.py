"""Structural firms, and the projects that they can price."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fvadesk.solver import limits
from fvadesk.solver.base import Amount, Model, PositiveSize, Rate, Share, Size, Text, Vector, decimal_between
from fvadesk.solver.errors import InvalidInput

Years = Annotated[float, Field(ge=1e-3, le=limits.YEARS)]
AssetVolatility = Annotated[float, decimal_between(1e-4, 4)]
DefaultRule = Literal["missed_payment", "negative_net_worth"]
_PERIODS = Field(min_length=1, max_length=1000)
_NODES = Field(min_length=1, max_length=limits.TREE_NODES)


class StatesFirm(Model):
    """One period, ending in one of a list of states."""

    kind: Literal["states"] = "states"
    state_prices: Vector
    """Today's price of one unit paid in each state. All are positive."""
    assets: Vector
    """By state, at the end of the period."""
    liabilities: Amount | Vector
    """The face value owed: one amount, or by state."""
    asset_recovery: Share = 1.0
    """κ: the share of the estate that is left after distress costs."""


class _Multiperiod(Model):
    asset_recovery: Share | Annotated[list[Share], _PERIODS] = 1.0
    """κ: the share of the estate that is left after distress costs. One number, or by period."""
    default_rule: DefaultRule = "missed_payment"
    """Before the last date the firm defaults if it cannot pay what is due, or already if it is worth less
    than all that it owes."""


class BinomialFirm(_Multiperiod):
    """Assets move up or down each period. The root is `0`; its children are `u` and `d`, then `uu`, `ud`…"""

    kind: Literal["binomial"] = "binomial"
    asset_value: PositiveSize
    up: Annotated[float, Field(gt=0, le=100)]
    """The factor of an up move, such as 1.1."""
    down: Annotated[float, Field(gt=0, le=100)]
    rates: Annotated[list[Rate], _PERIODS] | Annotated[dict[Text, Rate], _NODES]
    """The simple risk-free rate of each period, or of each node before the last date."""
    liabilities: Annotated[list[Size], _PERIODS]
    """Due at the end of each period. Their number sets the number of periods."""
    dividends: Annotated[list[Size], _PERIODS] | Annotated[dict[Text, Size], _NODES] | None = None
    """Paid at the end of each period, or in each node, as far as the assets reach."""


class TreeNode(Model):
    id: Text
    parent: Text | None = None
    """Null for the root."""
    probability: Annotated[float, Field(gt=0, le=1)] | None = None
    """Risk-neutral, given the parent. Null for the root."""
    rate: Rate | None = None
    """The simple risk-free rate until the next date. Null on the last date."""
    assets: Size | None = None
    """Before any liability or dividend was paid out of them. Needed on the last date; earlier it follows."""
    liabilities: Size = 0.0
    """Due in this node."""
    dividend: Size = 0.0


class TreeFirm(_Multiperiod):
    """Any event tree whose branches all end on the same date."""

    kind: Literal["tree"] = "tree"
    nodes: Annotated[list[TreeNode], Field(min_length=2, max_length=limits.TREE_NODES)]


class _Merton(Model):
    debt_face_value: PositiveSize
    rate: Rate
    """Risk-free and continuous."""
    horizon: Years
    """Years until the debt is due."""
    risk_premium: Rate | None = None
    """Castagna's ψ: the assets' real-world drift over `rate`."""
    excess_return: Rate | None = None
    """Castagna's π: the extra profit that the firm makes on its assets, per year."""


class MertonFirm(_Merton):
    """Log-normal assets, and one zero-coupon debt."""

    kind: Literal["merton"] = "merton"
    asset_value: PositiveSize
    asset_volatility: AssetVolatility


class MertonFromEquity(_Merton):
    """A Merton firm whose asset value and volatility are solved from those of its equity."""

    kind: Literal["merton_from_equity"] = "merton_from_equity"
    equity_value: PositiveSize
    equity_volatility: AssetVolatility


class _Project(Model):
    quantity: Annotated[float, Field(ge=-1e12, le=1e12)] = 1.0
    """Multiplies the project's amounts. `price` is for the whole quantity."""


class _OnePeriod(_Project):
    secured_share: Share = 0.0
    """This share of the payoff cannot default, and this share of the price is held as collateral."""
    independent_amount: Size = 0.0
    """Posted by the firm, per unit of quantity. It earns the risk-free rate."""
    independent_amount_share: Share = 0.0
    """Posted on top, as a share of the price without its sign."""


class Payoff(_OnePeriod):
    """What the firm receives at the end; negative where it pays."""

    kind: Literal["payoff"] = "payoff"
    payoff: Amount | Vector
    """Certain, or by state. In a tree the states are the nodes of the last date."""
    secured_payoff: Amount | Vector | None = None
    """A further part, fully secured by collateral equal to its risk-free value."""
    counterparty_loss: Share | Vector = 0.0
    """The share of an unsecured receipt that the counterparty fails to pay: one number, or by state."""


class FactorPoint(Model):
    factor: Annotated[float, Field(ge=-40, le=40)]
    payoff: Amount


class FactorPayoff(_OnePeriod):
    """For a Merton firm: a function of a standard normal factor that is correlated with its log assets."""

    kind: Literal["factor_payoff"] = "factor_payoff"
    correlation: Annotated[float, decimal_between(-1, 1)]
    points: Annotated[list[FactorPoint], Field(min_length=2, max_length=limits.POINTS)]
    """In rising order. The payoff is linear between them, and flat beyond."""
    counterparty_loss: Share = 0.0
    """The expected share of an unsecured receipt that the counterparty fails to pay."""

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        for i in range(1, len(self.points)):
            earlier, later = self.points[i - 1].factor, self.points[i].factor
            if later <= earlier:
                raise InvalidInput(f"points[{i}].factor", "is out of order", later, f"more than {earlier:g}")
        return self


class CounterpartyDefault(Model):
    probabilities: Annotated[list[Share], _PERIODS] | Annotated[dict[Text, Share], _NODES]
    """Of defaulting on arrival, having survived so far: by period, or by node."""
    recovery: Share


Flows = Annotated[list[Amount], _PERIODS] | Annotated[dict[Text, Amount], _NODES]


class Exchange(_Project):
    """A swap in a tree. Each leg is a list by period, or an object with every node but the root."""

    kind: Literal["exchange"] = "exchange"
    receive: Flows
    pay: Flows
    netted: bool = True
    """If false, a default closes out each leg by itself."""
    counterparty_default: CounterpartyDefault | None = None


StructuralFirm = StatesFirm | BinomialFirm | TreeFirm | MertonFirm | MertonFromEquity
StructuralProject = Payoff | FactorPayoff | Exchange


class PriceRange(Model):
    low: Amount
    high: Amount
    points: Annotated[int, Field(ge=2, le=101)] = 21

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.high <= self.low:
            raise InvalidInput("high", "is not above `low`", self.high, f"more than {self.low:g}")
        return self
