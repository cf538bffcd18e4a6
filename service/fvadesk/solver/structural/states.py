"""A firm in a one-period economy."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from fvadesk.solver.base import Flags, Floats, Model, Vector
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.structural.answer import CreditStanding
from fvadesk.solver.structural.debt import BOUNDARY, Debtor, credit_standing
from fvadesk.solver.structural.inputs import StatesFirm


class BalanceSheet(Model):
    """Today's values. `assets` = `debt` + `equity` + `distress_costs`."""

    assets: float
    debt: float
    equity: float
    distress_costs: float
    default_probability: float
    """Risk-neutral, up to the last date."""
    warnings: list[str]


class StatesValuation(BalanceSheet):
    kind: Literal["states"] = "states"
    risk_free_rate: float
    """Simple, over the period."""
    credit_spread: float
    """The limiting spread: that on the next unit of debt."""
    expected_loss_rate: float
    loss_rates: Vector
    """The share of their claim that creditors lose, by state."""


@dataclass(frozen=True, eq=False)
class Economy:
    """A one-period firm, checked and valued once."""

    state_prices: Floats
    assets: Floats
    liabilities: Floats
    recovery: float

    @staticmethod
    def of(firm: StatesFirm) -> "Economy":
        prices = firm.state_prices
        require(prices, prices >= 1e-100, "state_prices", "is not positive, which is an arbitrage", "above 0")
        if not 1e-3 <= prices.sum() <= 2:
            cause = f"add up to {prices.sum():g}, which is the price of a certain unit"
            raise InvalidInput("state_prices", cause, None, "a sum from 0.001 to 2, usually just below 1")
        assets, liabilities = (
            by_state(getattr(firm, name), len(prices), name) for name in ("assets", "liabilities")
        )
        require(assets, assets >= 0, "assets", "is negative", "0 or more")
        require(liabilities, liabilities >= 0, "liabilities", "is negative", "0 or more")
        economy = Economy(prices, assets, liabilities, firm.asset_recovery)
        if not economy.size:
            raise InvalidInput("assets", "are zero in every state", None, "a firm with assets")
        if not economy.survives.any():
            raise InvalidInput(
                "liabilities", "the firm defaults in every state", None, "assets that cover them in one"
            )
        return economy

    @cached_property
    def discount(self) -> float:
        return float(self.state_prices.sum())

    @cached_property
    def size(self) -> float:
        return float(self.state_prices @ self.assets) / self.discount

    @cached_property
    def net_worth(self) -> Floats:
        return self.assets - self.liabilities

    @cached_property
    def _paid(self) -> tuple[Flags, Floats]:
        headroom = self.net_worth + BOUNDARY * self.size
        return Debtor(self.state_prices, self.assets, self.liabilities, headroom, self.recovery).paid(
            np.zeros(1)
        )

    @property
    def survives(self) -> Flags:
        return self._paid[0]

    @property
    def paid(self) -> Floats:
        return self._paid[1]

    @cached_property
    def equity(self) -> Floats:
        return np.maximum(self.net_worth, 0)

    @cached_property
    def debt(self) -> Floats:
        return self.paid * self.liabilities

    @cached_property
    def distress(self) -> Floats:
        return (1 - self.recovery) * self.assets * ~self.survives

    @cached_property
    def credit(self) -> CreditStanding:
        return credit_standing(self.state_prices, self.survives, self.paid)

    @cached_property
    def warnings(self) -> list[str]:
        return boundary_warning(
            np.flatnonzero(np.abs(self.net_worth) <= BOUNDARY * self.size).tolist(), "state"
        )

    def valuation(self) -> StatesValuation:
        return StatesValuation(
            assets=float(self.state_prices @ self.assets),
            debt=float(self.state_prices @ self.debt),
            equity=float(self.state_prices @ self.equity),
            distress_costs=float(self.state_prices @ self.distress),
            default_probability=self.credit.default_probability,
            warnings=self.warnings,
            risk_free_rate=1 / self.discount - 1,
            credit_spread=self.credit.credit_spread or 0.0,
            expected_loss_rate=self.credit.expected_loss_rate,
            loss_rates=1 - self.paid,
        )


def boundary_warning(places: list[int] | list[str], kind: str) -> list[str]:
    if not places:
        return []
    return [
        f"firm: {kind} {places[0]} lies exactly on the default boundary and counts as survival; the smallest "
        "trade can tip it, so the exact figures need not tend to the marginal ones"
    ]


def by_state(value: float | Floats, states: int, field: str) -> Floats:
    if not isinstance(value, np.ndarray):
        return np.full(states, value)
    if len(value) != states:
        raise InvalidInput(
            field, f"has {len(value)} values for {states} states", len(value), "one value per state"
        )
    return value


def require(values: Floats, holds: Flags, field: str, cause: str, accepted: str) -> None:
    if not holds.all():
        first = int(holds.argmin())
        raise InvalidInput(f"{field}[{first}]", cause, float(values[first]), accepted)
