"""The price of new debt that ranks pari passu with the old, and its inverse."""

from dataclasses import dataclass

import numpy as np

from fvadesk.solver.base import Flags, Floats, Ints, sum_by
from fvadesk.solver.errors import NoSolution
from fvadesk.solver.structural.answer import CreditStanding

BOUNDARY = 1e-12
"""A firm survives if it is short by less than this share of its size, so rounding never decides."""
_ITERATIONS = 400


@dataclass(frozen=True, eq=False)
class Debtor:
    """Balance sheets one period on, before any new debt. Each state has one of `groups` parents."""

    state_prices: Floats
    estate: Floats
    claims: Floats
    headroom: Floats
    """The new face value that the state can bear without default."""
    recovery: float
    groups: Ints | None = None

    def total(self, values: Floats) -> Floats:
        """Today's price of `values`, by group."""
        if self.groups is None:
            return np.array([self.state_prices @ values])
        return sum_by(self.groups, self.state_prices * values)

    def spread_over(self, face: Floats) -> Floats:
        return face if self.groups is None else face[self.groups]

    def paid(self, face: Floats) -> tuple[Flags, Floats]:
        """Whether the firm survives, and the share of each claim that is paid, given each group's face."""
        faces = self.spread_over(face)
        survives = faces <= self.headroom
        return survives, np.where(
            survives, 1.0, self.recovery * self.estate / np.maximum(self.claims + faces, 1e-200)
        )

    def face_values(self, target: Floats, lowest: Floats, beside: Floats | float = 0.0) -> Floats:
        """The smallest face value F at which F + `beside` is worth `target`; NaN where there is none.

        For F ≥ 0 that worth is concave but for downward jumps, where a state falls into default. A tangent
        therefore lies above it, and Newton's steps from zero never pass the first root. Below zero, down to
        `lowest`, the steps are kept in a bracket.
        """
        face, high = np.zeros_like(target), np.full_like(target, np.inf)
        low, open_ = lowest.copy(), np.ones(len(target), dtype=bool)
        scale = np.abs(target) + (self.total(beside) if isinstance(beside, np.ndarray) else 0.0)
        failed = np.zeros_like(open_)
        for _ in range(_ITERATIONS):
            faces = self.spread_over(face)
            survives, paid = self.paid(face)
            gap = target - self.total(paid * (faces + beside))
            open_ &= np.abs(gap) > 2e-14 * scale
            if not open_.any():
                break
            dilution = (self.claims - beside) / np.maximum(self.claims + faces, 1e-200)
            slope = self.total(np.where(survives, 1.0, paid * dilution))
            low, high = np.where(gap > 0, face, low), np.where(gap < 0, face, high)
            step = face + gap / np.maximum(slope, 1e-100)
            step = np.where((step > low) & (step < high), step, (low + np.minimum(high, 1e300)) / 2)
            stuck = open_ & ((np.abs(step - face) <= 1e-15 * np.abs(face)) | (step > 1e15 * scale))
            failed |= stuck & (np.abs(gap) > 1e-10 * scale)
            open_ &= ~stuck
            face = np.where(open_, step, face)
        return np.where(failed | open_, np.nan, face)

    def refusal(self, need: float, lowest: float) -> NoSolution:
        """Why one group cannot raise `need`, with the most that it can."""
        if need < 0:
            most = -lowest * float(self.total(self.paid(np.array([lowest]))[1])[0])
            if -need > most:
                cause = f"{-need:.8g} is more than all the debt that can be retired"
                return NoSolution("price", cause, need, f"at most {most:.8g}, or funding by cash or equity")
            cause = (
                f"no amount of debt costs {-need:.8g}, because its price jumps where a state leaves default"
            )
            return NoSolution(
                "price", cause, need, "a slightly different amount, or funding by cash or equity"
            )
        most, too_much = 0.0, min(need, float(self.total(np.maximum(self.estate, 0))[0]))
        for _ in range(24):
            middle = (most + too_much) / 2
            beyond = np.isnan(self.face_values(np.array([middle]), np.array([lowest]))[0])
            most, too_much = (most, middle) if beyond else (middle, too_much)
        cause = f"raising {need:.8g} is beyond the firm's debt capacity"
        return NoSolution("price", cause, need, f"at most {most:.6g} to raise")


def credit_standing(state_prices: Floats, survives: Flags, paid: Floats) -> CreditStanding:
    """S = R·E[φ] / (1 − E[φ]), with φ the creditors' loss rate (Andersen & Baltser, eq. 9.4)."""
    discount = float(state_prices.sum())
    loss = float(state_prices @ (1 - paid)) / discount
    return CreditStanding(
        default_probability=float(state_prices @ ~survives) / discount,
        expected_loss_rate=loss,
        credit_spread=loss / (1 - loss) / discount if loss < 1 - 1e-15 else None,
    )
