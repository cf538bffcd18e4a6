"""The structural engine's answer. Rates and spreads are simple, per period."""

from typing import Literal

from fvadesk.solver.answers import ByFunding, Figures, Funding
from fvadesk.solver.base import Model, Vector


class WealthTransfer(Model):
    """What each party gains at the price. The four add up to zero."""

    shareholders: float
    legacy_creditors: float
    counterparty: float
    distress_costs: float
    """The rise in what default destroys."""


class Gains(WealthTransfer):
    price: float


class Marginal(Model):
    """The papers' formulas, for a trade too small to move the firm. The four terms add up to the gain."""

    breakeven_price: float
    spread: float | None
    """Of this way of funding, in the first period: cash 0, debt S, equity R(1−p)/p."""
    shareholder_gain: float
    profit: float
    """The chance of survival times value less price."""
    covariance: float
    """Between the firm's survival and the payoff, discounted."""
    funding: float
    margin: float
    """The cost of funding the independent amount."""


class Financing(Model):
    amount: float
    """Raised today; negative if there is money to use."""
    face_value: float | None = None
    """Of the new debt; negative if debt is retired."""
    credit_spread: float | None = None
    """On that debt."""
    new_share: float | None = None
    """The new shareholders' share of all equity; negative for a buy-back."""


class CreditStanding(Model):
    """Over the first period."""

    default_probability: float
    expected_loss_rate: float
    credit_spread: float | None
    """On the next unit of debt. Null if creditors would get nothing."""


class StatePayoffs(Model):
    """By state, at the end of the period."""

    shareholders: Vector
    legacy_creditors: Vector
    new_investors: Vector
    """The new creditors or the new shareholders."""
    counterparty: Vector
    """Negative where it pays the firm."""
    distress_costs: Vector
    loss_rate: Vector


class NodeFunding(Model):
    """A node that the firm reaches alive, before the last date, while the counterparty lives."""

    id: str
    period: int
    funding_need: float
    """The trade's balance, carried to the next date."""
    credit_spread_before: float | None
    credit_spread_after: float | None


class Discretisation(Model):
    states: int
    breakeven_error: float
    """By how much the breakeven moves on a grid half as fine, which is about three times the error."""


class StructuralAnswer(Figures):
    engine: Literal["structural"] = "structural"
    marginal: Marginal
    financing: Financing
    wealth_transfer: WealthTransfer
    credit_before: CreditStanding
    credit_after: CreditStanding
    payoffs_before: StatePayoffs | None = None
    """For a firm of kind `states`."""
    payoffs_after: StatePayoffs | None = None
    nodes: list[NodeFunding] | None = None
    """For a tree."""
    discretisation: Discretisation | None = None
    """For a Merton firm."""
    by_funding: ByFunding | None = None
    """From `POST /fva` only, as are the next two."""
    pecking_order: list[Funding] | None = None
    """Best first."""
    gains_by_price: list[Gains] | None = None
    """Prices that the firm cannot fund are left out."""
    warnings: list[str]
