"""Hazard rates that move: dy = −κ·y dt + ν dW, and λ = λ_market · e^y · E[D·S] / E[D·S·e^y]."""

from collections.abc import Hashable
from dataclasses import dataclass
from enum import IntEnum
from typing import Annotated

import numpy as np
from pydantic import Field

from fvadesk.solver import limits
from fvadesk.solver.base import Currency, Floats, Memo, Model, decimal_between
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.hull_white import HullWhite
from fvadesk.solver.models.inputs import Coefficient
from fvadesk.solver.models.joint import JointModel, check_possible
from fvadesk.solver.models.noise import Samples
from fvadesk.solver.models.paths import JointPaths, correlated_shocks, driven
from fvadesk.solver.supervision import checkpoint

FIRM, COUNTERPARTY = "firm", "counterparty"


class CreditModel(Model):
    """A log-normal hazard rate around the market's."""

    mean_reversion: Annotated[float, decimal_between(0, 5)] = 0.0
    """Per year."""
    volatility: Annotated[float, decimal_between(0, 2)] = 0.0
    """Of the hazard rate's logarithm, per √year: 0.5 is 50%."""
    correlations: Annotated[dict[str, Coefficient], Field(max_length=2 * limits.CURRENCIES)] = {}
    """By factor, such as `rate:USD` or `fx:EURUSD`; a counterparty's may name `firm`. Those left out are
    0."""
    devaluation: Annotated[
        dict[Currency, Annotated[float, decimal_between(0, 0.95)]], Field(max_length=limits.CURRENCIES)
    ] = {}
    """For a counterparty: the share of its value that a currency loses when it defaults."""


class Decay(IntEnum):
    """What an integral is weighted by."""

    BOTH = 0
    """Both parties survive."""
    COUNTERPARTY = 1
    """The counterparty survives."""
    DEBT = 2
    """The counterparty survives, and the firm's spread discounts."""


class Intensity(IntEnum):
    NONE = 0
    FIRM = 1
    COUNTERPARTY = 2


@dataclass(frozen=True, eq=False)
class PathWeights:
    """Each decay times each hazard rate on a path, over the same in the market's curves."""

    weights: Samples
    """By `Decay` and `Intensity` together, simulated day and path."""
    unit: Floats
    """Their means with the deflator, by batch in place of path."""


def with_credit(economy: Economy, firm: CreditModel | None, counterparty: CreditModel | None) -> JointModel:
    """The joint model with a factor for each party, after the market's."""
    market = economy.model
    count = len(market.factors)
    matrix = np.eye(count + 2)
    matrix[:count, :count] = market.correlations
    names, processes = [*map(economy.name_of, market.factors), FIRM, COUNTERPARTY], []
    for place, (party, model) in enumerate(
        ((FIRM, firm or CreditModel()), (COUNTERPARTY, counterparty or CreditModel())), count
    ):
        field = f"{party}.credit_model"
        for name, value in model.correlations.items():
            if (party, name) == (COUNTERPARTY, FIRM):
                other, sign = count, 1.0
            else:
                factor, sign = economy.factor(name, f"{field}.correlations.{name}")
                other = market.factors.index(factor)
            matrix[place, other] = matrix[other, place] = sign * value
        check_possible(matrix[: place + 1, : place + 1], names[: place + 1], f"{field}.correlations")
        for currency in model.devaluation:
            if party == FIRM or currency not in economy.curves:
                cause = (
                    "applies only to a counterparty"
                    if party == FIRM
                    else "is not one of the firm's currencies"
                )
                raise InvalidInput(f"{field}.devaluation.{currency}", cause, currency, "no such entry")
        processes.append(HullWhite(model.mean_reversion, (), (model.volatility,)))
    return JointModel(
        (*market.factors, FIRM, COUNTERPARTY),
        (*market.processes, *processes),
        tuple(map(tuple, matrix.tolist())),
    )


def path_weights(
    model: JointModel,
    paths: JointPaths,
    firm: StepCurve,
    counterparty: StepCurve,
    debt_share: float,
    batches: int,
    memo: Memo,
) -> PathWeights:
    """`model` is `with_credit`. The spread on debt holds `debt_share` of the firm's hazard rate."""
    keys: list[Hashable] = [
        (party, hazard.days.tobytes(), hazard.rates.tobytes())
        for party, hazard in ((FIRM, firm), (COUNTERPARTY, counterparty))
    ]

    def build() -> PathWeights:
        own_survival, own_hazard = _relative(model, FIRM, firm, paths, memo)
        survival, hazard = _relative(model, COUNTERPARTY, counterparty, paths, memo)
        weights = np.empty((len(Decay) * len(Intensity), *survival.shape), dtype=np.float32)
        for i, decay in enumerate((own_survival * survival, survival, own_survival**debt_share * survival)):
            weights[3 * i], weights[3 * i + 1], weights[3 * i + 2] = decay, decay * own_hazard, decay * hazard
        return PathWeights(
            weights,
            (weights * paths.home.deflator)
            .reshape(*weights.shape[:2], batches, -1)
            .mean(axis=3, dtype=np.float64),
        )

    limits.check(
        "simulation.paths",
        "paths times simulated dates",
        7 * paths.count * len(paths.days),
        limits.PATH_DATES,
    )
    return memo(("weights", model, paths.key, debt_share, batches, *keys), build)


def _relative(
    model: JointModel, party: str, hazard: StepCurve, paths: JointPaths, memo: Memo
) -> tuple[Samples, Samples]:
    """Survival and the hazard rate over the market's, by day and path. Each batch is scaled by itself."""
    process, days, home = model.process(party), paths.days, paths.home
    survivals, hazards = (np.ones((len(days), paths.count), dtype=np.float32) for _ in range(2))
    if not process.volatilities[0]:
        return survivals, hazards
    shocks = correlated_shocks(model, model.loadings[model.factors.index(party)], days, home.draw, memo)
    shape = home.draw.batches, home.draw.size
    survival, relative = np.ones(shape), np.ones(shape)
    for row, (y, step) in enumerate(
        zip(driven(process, days, shocks), np.diff(hazard.integral(days), prepend=0), strict=True)
    ):
        checkpoint()
        grown = np.exp(np.maximum(y.reshape(shape) - y.reshape(shape).max(axis=1, keepdims=True), -200))
        # The scaling needs the day's survival, so that is first taken at the last day's hazard rate.
        weight = (
            home.deflator[row].reshape(shape)
            * survival
            * np.exp(step * (relative.min(axis=1, keepdims=True) - relative))
            + 1e-30
        )
        earlier, relative = relative, np.minimum(grown * _scaling(weight, grown), 1e6)
        survival = np.minimum(survival * np.exp(np.minimum(step * (1 - (earlier + relative) / 2), 50)), 1e15)
        survivals[row], hazards[row] = survival.ravel(), relative.ravel()
    return survivals, hazards


def _scaling(weight: Floats, grown: Floats) -> Floats:
    scaling: Floats = weight.sum(axis=1, keepdims=True) / (weight * grown).sum(axis=1, keepdims=True)
    return scaling
