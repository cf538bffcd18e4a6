"""Moves of the market away from its simulated paths. What has fixed stays as it is."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.models.joint import JointModel


class Move(NamedTuple):
    factor: str = ""
    deviations: float = 0.0
    horizon: int = 0
    """The factor moves by `deviations` of its standard deviation over this many days."""
    falls: tuple[tuple[str, float], ...] = ()
    """Exchange rates that fall by a share when the counterparty defaults. Until then they drift up by as much
    as they are expected to fall, so that their forwards hold."""
    hazard: tuple[tuple[int, ...], tuple[float, ...]] = ((), ())
    """The counterparty's pillars and rates."""
    has_defaulted: bool = False

    @staticmethod
    def until_default(devaluation: Mapping[str, float], hazard: StepCurve, model: JointModel) -> "Move":
        """If the firm's own currency falls, all others rise."""
        kept = {
            factor: (1 - devaluation.get(factor[-3:], 0)) / (1 - devaluation.get(model.home, 0))
            for factor in model.factors
            if factor.startswith("fx")
        }
        falls = tuple((factor, 1 - share) for factor, share in kept.items() if share != 1)
        return (
            Move(falls=falls, hazard=(tuple(hazard.days.tolist()), tuple(hazard.rates.tolist())))
            if falls
            else NO_MOVE
        )

    def moves(self, factor: str) -> bool:
        return factor == self.factor or factor in dict(self.falls)

    def of(self, factor: str, days: Ints, model: JointModel) -> Floats:
        """Of a state, or of an exchange rate's logarithm, by day."""
        move = np.zeros(len(days))
        if factor == self.factor:
            move += self.deviations * np.sqrt(model.process(factor).variance(days, days + self.horizon))
        if self.falls and (fall := dict(self.falls).get(factor)):
            move += (
                np.clip(fall * StepCurve(*self.hazard).integral(days), -20, 20)
                + math.log(1 - fall) * self.has_defaulted
            )
        return move


NO_MOVE = Move()
