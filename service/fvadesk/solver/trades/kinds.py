"""Every kind of trade."""

from typing import Annotated, Literal

from pydantic import Field

from fvadesk.solver import limits
from fvadesk.solver.base import Model, Text
from fvadesk.solver.trades.fx_terms import CrossCurrencySwap, FxForward, FxOption, FxSwap
from fvadesk.solver.trades.option_terms import Cap, Floor, Swaption
from fvadesk.solver.trades.terms import BasisSwap, BondPosition, CashFlows, Deposit, Fra, Loan, Swap

AnyTrade = (
    Swap | Loan | Deposit | BondPosition | CashFlows | Swaption | Cap | Floor | Fra | BasisSwap
    | FxForward | FxSwap | FxOption | CrossCurrencySwap
)  # fmt: skip
Trade = Annotated[AnyTrade, Field(discriminator="kind")]


class Portfolio(Model):
    """Trades that net against each other."""

    kind: Literal["portfolio"] = "portfolio"
    trades: Annotated[list[Trade], Field(min_length=1, max_length=limits.TRADES)]


class Unwind(Model):
    """The netting set without some of its trades, less the set with them. With `add` it is a
    restructuring."""

    kind: Literal["unwind"] = "unwind"
    trades: Annotated[list[Text], Field(min_length=1, max_length=limits.TRADES)]
    """Their ids."""
    share: Annotated[float, Field(gt=0, le=1)] = 1.0
    """Of each that is unwound; the rest stays."""
    add: Annotated[list[Trade], Field(max_length=limits.TRADES)] = []
    """Trades that come in their place."""


MarketProject = AnyTrade | Portfolio | Unwind


def trades_in(project: MarketProject) -> list[AnyTrade]:
    """Those that a project adds."""
    if isinstance(project, Unwind):
        return project.add
    return project.trades if isinstance(project, Portfolio) else [project]
