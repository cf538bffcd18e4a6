"""What one-period and many-period deals have in common, and the searches over their price."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

from fvadesk.solver.answers import Funding
from fvadesk.solver.errors import NoSolution
from fvadesk.solver.roots import root_near
from fvadesk.solver.structural.answer import Financing, Marginal, WealthTransfer

_PRECISION = 1e-14


@dataclass(frozen=True, eq=False)
class Outcome:
    """The firm after the trade, at one price."""

    cva: float
    dva: float
    transfer: WealthTransfer
    financing: Financing


class Deal(ABC):
    """A firm and a project."""

    risk_free_value: float
    size: float
    """The value of the project's amounts without their signs."""
    firm_size: float

    def __init__(self) -> None:
        self.warnings: list[str] = []

    @abstractmethod
    def outcome(self, price: float, funding: Funding) -> Outcome: ...

    @abstractmethod
    def marginal(self, price: float, funding: Funding) -> tuple[Marginal, float, float]:
        """The marginal figures, the promised FVA, and the part of the expected one that is a benefit."""

    @abstractmethod
    def details(self, price: float, funding: Funding) -> dict[str, Any]:
        """The answer's fields that show the firm before and after. Refuses a price it cannot fund."""

    def fair_value(self, funding: Funding) -> float:
        """The counterparty's zero-NPV price. It moves the firm's funding, and with that the firm's credit."""

        def gain(price: float) -> float:
            return -self.outcome(price, funding).transfer.counterparty

        start = self.marginal(0.0, "cash")[0].breakeven_price
        price = root_near(
            gain, start, self.size / 100, tolerance=_PRECISION * self.size, reach=1e3 * self.size
        )
        if price is None or abs(gain(price)) > 1e-9 * self.size:
            raise NoSolution("project", "no price is fair to the counterparty: its value jumps at a default")
        return price

    def breakeven_price(self, funding: Funding) -> float:
        def gain(price: float) -> float:
            return self.outcome(price, funding).transfer.shareholders

        tolerance = _PRECISION * self.size
        guess = self.marginal(0.0, funding)[0].breakeven_price
        try:
            price = root_near(gain, guess, self.size / 100, tolerance=tolerance, reach=1e6 * self.size)
        except NoSolution as refusal:
            cause = f"shareholders break even at no price that the firm can fund: {refusal.cause}"
            raise NoSolution("project", cause, None, "a smaller trade, or another way of funding") from None
        if price is None:
            raise NoSolution("project", "shareholders break even at no price", None, "a smaller trade")
        if self.is_even(gain(price)):
            return price
        self.warnings.append(
            f"breakeven_price: under {funding} funding the shareholders' gain jumps below zero where a state "
            "falls into default, so this is the highest price at which they do not lose"
        )
        return price - 1e-10 * (abs(price) + self.size)

    def is_even(self, gain: float) -> bool:
        return abs(gain) <= 1e-9 * self.size + 1e-13 * self.firm_size
