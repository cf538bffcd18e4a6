"""The price of new debt that ranks pari passu with the old, and its inverse."""

from dataclasses import dataclass

import numpy as np

from fvadesk.solver.base import Flags, Floats, Ints, sum_by
from fvadesk.solver.compiled import compiled
from fvadesk.solver.errors import NoSolution
from fvadesk.solver.structural.answer import CreditStanding

BOUNDARY = 1e-12
"""A firm survives if it is short by less than this share of its size, so rounding never decides."""
_ITERATIONS = 400
_NOTHING = np.zeros(0)
_NONE = 1e300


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

    def paid(self, face: Floats) -> tuple[Flags, Floats]:
        """Whether the firm survives, and the share of each claim that is paid, given each group's face."""
        survives, paid = np.empty(len(self.estate), dtype=np.bool_), np.empty(len(self.estate))
        faces = face if self.groups is None else face[self.groups]
        _settle(self.estate, self.claims, self.headroom, self.recovery, faces, survives, paid)
        return survives, paid

    def face_value(self, target: float, lowest: float, beside: Floats = _NOTHING) -> float | None:
        """The smallest face value F ≥ `lowest` at which F + `beside` is worth `target`, if there is one."""
        states = self.state_prices, self.estate, self.claims, self.headroom
        face = _face_value(*states, beside, self.recovery, target, lowest)
        return None if face == _NONE else face

    def face_values(self, targets: Floats, lowest: Floats) -> Floats:
        """`face_value` for each group; NaN where there is none."""
        assert self.groups is not None
        order = self.groups.argsort(kind="stable")
        bounds = self.groups[order].searchsorted(np.arange(len(targets) + 1))
        states = self.state_prices[order], self.estate[order], self.claims[order], self.headroom[order]
        faces = np.empty(len(targets))
        _face_values(*states, bounds, self.recovery, targets, lowest, faces)
        return np.where(faces == _NONE, np.nan, faces)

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
            beyond = self.face_value(middle, lowest) is None
            most, too_much = (most, middle) if beyond else (middle, too_much)
        cause = f"raising {need:.8g} is beyond the firm's debt capacity"
        return NoSolution("price", cause, need, f"at most {most:.6g} to raise")


@compiled
def _settle(
    estate: Floats,
    claims: Floats,
    headroom: Floats,
    recovery: float,
    faces: Floats,
    survives: Flags,
    paid: Floats,
) -> None:
    """`faces` has one value for all states, or one for each."""
    for i in range(len(estate)):
        face = faces[i] if len(faces) > 1 else faces[0]
        share = recovery * estate[i] / max(claims[i] + face, 1e-200)
        survives[i] = face <= headroom[i]
        paid[i] = 1.0 if face <= headroom[i] else share


@compiled
def _face_value(
    prices: Floats,
    estate: Floats,
    claims: Floats,
    headroom: Floats,
    beside: Floats,
    recovery: float,
    target: float,
    lowest: float,
) -> float:
    """For F ≥ 0 the debt's worth is concave but for downward jumps, where a state falls into default.

    A tangent therefore lies above it, and Newton's steps from zero never pass the first root. Below zero
    the steps are kept in a bracket.
    """
    face, low, high, scale = 0.0, lowest, _NONE, abs(target)
    for i in range(len(beside)):
        scale += prices[i] * beside[i]
    for _ in range(_ITERATIONS):
        worth, slope = 0.0, 0.0
        for i in range(len(prices)):
            other = beside[i] if len(beside) else 0.0
            per_claim = 1 / max(claims[i] + face, 1e-100)
            share = recovery * estate[i] * per_claim
            diluted = share * (claims[i] - other) * per_claim
            worth += prices[i] * (face + other) * (1.0 if face <= headroom[i] else share)
            slope += prices[i] * (1.0 if face <= headroom[i] else diluted)
        gap = target - worth
        if abs(gap) <= 2e-14 * scale:
            return face
        low, high = (face, high) if gap > 0 else (low, face)
        step = face + gap / max(slope, 1e-100)
        if not low < step < high:
            step = (low + high) / 2
        if abs(step - face) <= 1e-15 * abs(face) or step > 1e15 * scale:
            return face if abs(gap) <= 1e-10 * scale else _NONE
        face = step
    return _NONE


@compiled
def _face_values(
    prices: Floats,
    estate: Floats,
    claims: Floats,
    headroom: Floats,
    bounds: Ints,
    recovery: float,
    targets: Floats,
    lowest: Floats,
    faces: Floats,
) -> None:
    for g in range(len(targets)):
        a, b = bounds[g], bounds[g + 1]
        faces[g] = _face_value(
            prices[a:b], estate[a:b], claims[a:b], headroom[a:b], prices[:0], recovery, targets[g], lowest[g]
        )


def credit_standing(state_prices: Floats, survives: Flags, paid: Floats) -> CreditStanding:
    """S = R·E[φ] / (1 − E[φ]), with φ the creditors' loss rate (Andersen & Baltser, eq. 9.4)."""
    discount = float(state_prices.sum())
    loss = float(state_prices @ (1 - paid)) / discount
    return CreditStanding(
        default_probability=float(state_prices @ ~survives) / discount,
        expected_loss_rate=loss,
        credit_spread=loss / (1 - loss) / discount if loss < 1 - 1e-15 else None,
    )
