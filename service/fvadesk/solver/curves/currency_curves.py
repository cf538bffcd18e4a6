"""One currency's curves, as a firm values flows in it."""

from dataclasses import dataclass

from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.lazy import cached_property


@dataclass(frozen=True, eq=False)
class CurrencyCurves:
    curves: Curves
    price: float = 1.0
    """Of one unit in the firm's currency, for delivery today."""
    basis: StepCurve | None = None
    spot_days: int = 0
    """Of its exchange rate against the firm's currency."""

    @cached_property
    def discount(self) -> StepCurve:
        return self.curves.rate.plus(self.basis) if self.basis else self.curves.rate

    def equals(self, other: "CurrencyCurves", last_day: int) -> bool:
        """Whether both give the same values to flows up to that day."""
        pairs = [
            (self.discount, other.discount),
            *zip(self.curves.projections.values(), other.curves.projections.values(), strict=True),
        ]
        return self is other or (
            self.price == other.price and all(ours.equals(theirs, last_day) for ours, theirs in pairs)
        )
