"""Trades as callers give them."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fvadesk.solver import limits
from fvadesk.solver.base import Amount, Currency, Day, Model, PositiveSize, Rate, Share, Size, Tenor, Text
from fvadesk.solver.conventions.day_counts import DayCount
from fvadesk.solver.conventions.indices import IndexName
from fvadesk.solver.conventions.schedules import Frequency, Stub
from fvadesk.solver.errors import InvalidInput

Position = Literal["bought", "sold"]


class Leg(Model):
    frequency: Frequency | None = None
    """Payments a year; 0 pays once, at the end. By default 1, for a bond 2, for a cap or floor 4."""
    day_count: DayCount | None = None
    """By default the index's; for a fixed-rate bond 30/360."""


class NotionalStep(Model):
    date: Day
    notional: Size
    """The notional of the periods that start on or after `date`."""


class _Trade(Model):
    id: Text | None = None
    """Names the trade in its netting set."""


class Scheduled(_Trade):
    """What trades with coupon periods have in common."""

    index: IndexName
    """Sets the currency, the calendar and the floating rate."""
    notional: PositiveSize
    start: Day | Tenor | None = None
    """A date, or a tenor after spot. By default spot."""
    end: Day | Tenor
    """A date, or a tenor after `start`."""
    notional_steps: Annotated[list[NotionalStep], Field(max_length=1200)] = []
    """For an amortising or accreting trade."""
    stub: Stub = "short_front"
    """Where the odd period goes, if there is one."""
    end_of_month: bool = False
    """Whether dates that roll from a month's end stay on month ends."""
    payment_lag: Annotated[int, Field(ge=0, le=10)] | None = None
    """Business days from a period's end to its payment. By default the index's; for loans and bonds 0."""

    @model_validator(mode="after")
    def _check_steps(self) -> Self:
        for i, (earlier, later) in enumerate(pairwise(self.notional_steps), start=1):
            if later.date <= earlier.date:
                accepted = f"a date after {earlier.date}"
                raise InvalidInput(f"notional_steps[{i}].date", "is out of order", later.date, accepted)
        return self


class Swap(Scheduled):
    """A fixed rate against the compounded overnight rate."""

    kind: Literal["swap"] = "swap"
    direction: Literal["payer", "receiver"]
    """Whether the firm pays or receives the fixed rate."""
    fixed_rate: Rate | None = None
    """A decimal. It may be left out only when it is solved for."""
    floating_spread: Rate = 0.0
    """Added to the compounded rate, and not compounded itself."""
    fixed_leg: Leg = Leg()
    floating_leg: Leg = Leg()


class _Debt(Scheduled):
    fixed_rate: Rate | None = None
    """Give this or `floating_spread`."""
    floating_spread: Rate | None = None
    """Over the compounded overnight rate."""
    leg: Leg = Leg()


class Loan(_Debt):
    """The firm lends. The principal goes out on `start`; up to `as_of` it is part of the price."""

    kind: Literal["loan"] = "loan"


class Deposit(_Debt):
    """The firm takes a deposit: the mirror image of a loan."""

    kind: Literal["deposit"] = "deposit"


class Repo(Model):
    haircut: Share
    """The share of the bond's value that the repo does not fund."""
    spread: Rate
    """The repo rate over the risk-free rate."""


class BondPosition(_Debt):
    """A bond held or sold short. Coupon dates are unadjusted. The counterparty stands for its issuer."""

    kind: Literal["bond"] = "bond"
    position: Position = "bought"
    repo: Repo | None = None


class CashFlow(Model):
    date: Day
    amount: Amount
    """Positive if the firm receives it."""


class CashFlows(_Trade):
    kind: Literal["cash_flows"] = "cash_flows"
    currency: Currency
    flows: Annotated[list[CashFlow], Field(min_length=1, max_length=limits.POINTS)]


class Swaption(_Trade):
    """A European option whose holder may enter `swap`."""

    kind: Literal["swaption"] = "swaption"
    position: Position
    expiry: Day
    swap: Swap
    """As the holder sees it. It may not start before `expiry`."""
    settlement: Literal["physical", "cash"] = "physical"
    """Cash settlement pays the swap's value on `expiry`."""


class _Strip(Scheduled):
    position: Position
    strike: Rate | None = None
    """A decimal. It may be left out only when it is solved for."""
    leg: Leg = Leg()


class Cap(_Strip):
    """Pays, each period, the compounded overnight rate's excess over the strike."""

    kind: Literal["cap"] = "cap"


class Floor(_Strip):
    """Pays, each period, the compounded overnight rate's shortfall under the strike."""

    kind: Literal["floor"] = "floor"


AnyTrade = Swap | Loan | Deposit | BondPosition | CashFlows | Swaption | Cap | Floor
Trade = Annotated[AnyTrade, Field(discriminator="kind")]


class Portfolio(Model):
    """Trades that net against each other."""

    kind: Literal["portfolio"] = "portfolio"
    trades: Annotated[list[Trade], Field(min_length=1, max_length=limits.TRADES)]


MarketProject = AnyTrade | Portfolio
