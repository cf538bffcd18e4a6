"""Collateral agreements with the counterparty and with the hedge provider."""

from typing import Annotated, Literal

from pydantic import Field

from fvadesk.solver.base import Model, Share, Size


class Csa(Model):
    """A credit support annex. Amounts are in the trades' currency, and days are calendar days."""

    counterparty_threshold: Size | None
    """The counterparty posts the value above this. Null: it never posts."""
    firm_threshold: Size | None
    """The firm posts what it owes above this. Null: it never posts."""
    margin_period_of_risk_days: Annotated[int, Field(ge=0, le=366)]
    """The collateral held is what was called this many days earlier."""
    counterparty_minimum_transfer: Size = 0.0
    """The counterparty makes no smaller transfer."""
    firm_minimum_transfer: Size = 0.0
    counterparty_independent_amount: Size = 0.0
    """Posted by the counterparty whatever the value, and not segregated."""
    firm_independent_amount: Size = 0.0
    """Posted by the firm whatever the value, and not segregated. Its funding is in `xva.mva`."""
    call_frequency_days: Annotated[int, Field(ge=1, le=366)] = 1
    """Days between margin calls, counted from `as_of`."""
    rehypothecation: bool = True
    """Whether the firm may reuse collateral. If not, collateral cuts credit exposure but funds nothing."""

    @property
    def has_memory(self) -> bool:
        """Whether the balance depends on earlier calls, so that every day must be simulated."""
        return bool(
            self.counterparty_minimum_transfer or self.firm_minimum_transfer or self.call_frequency_days > 1
        )


class FixedMargin(Model):
    kind: Literal["fixed"] = "fixed"
    amount: Size


class NotionalMargin(Model):
    kind: Literal["notional_share"] = "notional_share"
    share: Share
    """Of the derivatives' gross outstanding notional."""


class QuantileMargin(Model):
    """The hedge's loss at a quantile of its move, path by path."""

    kind: Literal["quantile"] = "quantile"
    quantile: Annotated[float, Field(ge=0.5, le=0.9999)] = 0.99
    horizon_days: Annotated[int, Field(ge=1, le=366)] = 14
    """Calendar days."""


InitialMargin = Annotated[FixedMargin | NotionalMargin | QuantileMargin, Field(discriminator="kind")]


class BilateralHedge(Model):
    """A hedge under a CSA of its own, in which `counterparty` means the hedge provider."""

    kind: Literal["bilateral"] = "bilateral"
    csa: Csa
    initial_margin: InitialMargin | None = None


class ClearedHedge(Model):
    """A hedge with full variation margin in cash, and initial margin."""

    kind: Literal["cleared"] = "cleared"
    initial_margin: InitialMargin


Hedge = Annotated[BilateralHedge | ClearedHedge, Field(discriminator="kind")]


class Agreements(Model):
    """Without a CSA nothing is collateralised; without a hedge it is fully collateralised."""

    csa: Csa | None = None
    hedge: Hedge | None = None

    @property
    def hedge_csa(self) -> Csa | None:
        return self.hedge.csa if isinstance(self.hedge, BilateralHedge) else None

    @property
    def csas(self) -> list[Csa]:
        return [csa for csa in (self.csa, self.hedge_csa) if csa]
