"""Paths of the Hull-White state, from randomised Sobol points through a Brownian bridge."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator
from scipy.special import ndtri
from scipy.stats import qmc

from fvadesk.solver import limits
from fvadesk.solver.base import YEAR, Day, Floats, Ints, Model
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.hull_white import HullWhite

_SOBOL_DIMENSIONS = 48
_SPAN = 64
_EVEN_SHARE, _ENOUGH_PATHS = 0.4, 200


class Simulation(Model):
    paths: Annotated[int, Field(ge=32, json_schema_extra={"maximum": limits.PATHS})] = 4096
    """Rounded up to fill equal batches, of which there are at most 16."""
    seed: Annotated[int, Field(ge=0, le=2**53)] = 1
    """The same request and seed give the same answer."""
    report_dates: Annotated[list[Day], Field(max_length=limits.REPORT_DATES)] | None = None
    """The dates of `exposure`, in the order given. They do not move the adjustments."""
    pfe_quantile: Annotated[float, Field(ge=0.5, le=0.999)] = 0.95

    @model_validator(mode="after")
    def _check_size(self) -> Self:
        limits.check("paths", "paths", self.paths, limits.PATHS)
        return self

    @property
    def batches(self) -> int:
        return min(max(self.paths // 64, 2), 16)

    @property
    def paths_used(self) -> int:
        return -(-self.paths // self.batches) * self.batches


@dataclass(frozen=True, eq=False)
class Paths:
    """One row per day and one column per path, in independent batches that lie side by side."""

    model: HullWhite
    days: Ints
    batches: int
    state: NDArray[np.float32]
    """x less its forward mean."""
    deflator: NDArray[np.float32]
    """The stochastic discount factor over today's discount factor."""
    variance: Floats
    """Of the state."""
    anchors: Ints
    """The rows of the fixed grid's nodes."""

    def has_thin_tail(self, row: int) -> bool:
        """Whether a day's deflators are so uneven that a batch amounts to only a few paths."""
        deflators = self.deflator[row]
        share = 1 / float(np.mean(deflators**2))
        return share < _EVEN_SHARE and share * len(deflators) / self.batches < _ENOUGH_PATHS


def nodes_up_to(day: int) -> Ints:
    """The grid's nodes up to a day, and some more, so that trades of like maturity share paths."""
    return NODES[: -(-int(NODES.searchsorted(day)) // 16) * 16 + 1]


def simulate(model: HullWhite, days: Ints, simulation: Simulation, stratified: Collection[int] = ()) -> Paths:
    """Paths on `days`, which hold `nodes_up_to` their last one, and any days between.

    The state on the grid's nodes depends on the seed alone: not on the horizon, nor on other days. In each
    batch the deflator is scaled to a mean of one, and the state to its exact forward mean and variance, so
    that linear trades keep their expected value up to second order. On the `stratified` days each path's
    state also moves to the quantile that its rank gives it. That sharpens a single date's exposure, but would
    blur the small moves over a margin period.
    """
    count, batches = simulation.paths_used, simulation.batches
    limits.check("simulation.paths", "paths times simulated dates", count * len(days), limits.PATH_DATES)
    variance = model.variance(0, days)
    state = np.empty((len(days), count), dtype=np.float32)
    deflator = np.empty_like(state)
    accrued, before = np.zeros(count), np.zeros(count)
    steps = np.diff(days, prepend=0) / YEAR
    for row, x in enumerate(_states(model, days, simulation)):
        accrued += (before + x) * (steps[row] / 2)
        before = x
        grouped = accrued.reshape(batches, -1)
        weight = np.exp(grouped.min(axis=1, keepdims=True) - grouped)
        weight /= weight.mean(axis=1, keepdims=True)
        centred = x.reshape(batches, -1)
        if days[row] in stratified:
            order = centred.argsort(axis=1)
            centred = np.empty_like(centred)
            np.put_along_axis(centred, order, _strata(np.take_along_axis(weight, order, axis=1)), axis=1)
        centred = centred - (weight * centred).mean(axis=1, keepdims=True)
        spread = (weight * centred**2).mean(axis=1, keepdims=True)
        state[row] = (centred * np.sqrt(variance[row] / (spread + 1e-20 * variance[row] + 1e-200))).ravel()
        deflator[row] = weight.ravel()
    return Paths(model, days, batches, state, deflator, variance, days.searchsorted(NODES[days[-1] >= NODES]))


def _strata(weights: Floats) -> Floats:
    """Cut the standard normal into slices in proportion to each row of weights, and give their means."""
    shares = weights / weights.sum(axis=1, keepdims=True)
    density = np.exp(-(ndtri(np.minimum(shares.cumsum(axis=1)[:, :-1], 1)) ** 2) / 2) / np.sqrt(2 * np.pi)
    means: Floats = -np.diff(density, prepend=0, append=0) / shares
    return means


def _states(model: HullWhite, days: Ints, simulation: Simulation) -> Iterator[Floats]:
    """x on each day in turn. A day between nodes is bridged from the day before it to the next node.

    The noise of such a day is a Latin hypercube sample.
    """
    following = NODES.searchsorted(days)
    on_nodes = _on_nodes(model, int(following[-1]), simulation)
    earlier = np.concatenate(([0], days[:-1]))
    to_left, to_right, spread = _bridge(model, earlier, days, NODES[following])
    x = on_nodes[0]
    strata = _strata(np.ones((simulation.batches, len(x) // simulation.batches)))
    for row, (day, node) in enumerate(zip(days.tolist(), following.tolist(), strict=True)):
        if day == NODES[node]:
            x = on_nodes[node]
        else:
            noise = np.random.default_rng([simulation.seed, 1, day]).permuted(strata, axis=1).ravel()
            x = to_left[row] * x + to_right[row] * on_nodes[node] + spread[row] * noise
        yield x


def _bridge(model: HullWhite, left: Ints, middle: Ints, right: Ints) -> tuple[Floats, Floats, Floats]:
    """x(middle) given both ends: their two weights and the standard deviation. `right` may be `middle`."""
    fade_in, fade_out = model.decay(middle - left), model.decay(right - middle)
    first, second = model.variance(left, middle), model.variance(middle, right)
    gain = first * fade_out / np.maximum(fade_out**2 * first + second, 1e-300) * (right > middle)
    return fade_in * (1 - gain * fade_out), gain, np.sqrt(np.maximum(first * (1 - gain * fade_out), 0))


@cache
def _bridge_order() -> tuple[tuple[int, int, int, int], ...]:
    """Left, middle and right node and Sobol dimension of each step, ends before middles.

    The dimensions go first to the steps that move a typical trade's exposure most.
    """
    steps: list[tuple[int, int, int]] = []

    def bisect(left: int, right: int) -> None:
        if right - left > 1:
            middle = (left + right) // 2
            steps.append((left, middle, right))
            bisect(left, middle)
            bisect(middle, right)

    for left in range(0, len(NODES) - 1, _SPAN):
        steps.append((left, left + _SPAN, left + _SPAN))
        bisect(left, left + _SPAN)
    start, day, end = NODES[np.array(steps).T] / YEAR
    new_variance = (day - start) * np.where(end > day, (end - day) / (end - start), 1.0)
    rank = np.argsort(np.argsort(-new_variance / np.sqrt(day) * np.exp(-day / 15), kind="stable"))
    return tuple((*step, int(dimension)) for step, dimension in zip(steps, rank, strict=True))


def _on_nodes(model: HullWhite, last: int, simulation: Simulation) -> dict[int, Floats]:
    steps = [step for step in _bridge_order() if step[0] < last]
    to_left, to_right, spread = _bridge(model, *NODES[np.array(steps, dtype=np.int64).reshape(-1, 4).T[:3]])
    batches, size = simulation.batches, simulation.paths_used // simulation.batches
    bits = (size - 1).bit_length()
    sobol = qmc.Sobol(_SOBOL_DIMENSIONS, scramble=False).random_base2(bits)[:size]
    strata = (sobol.T * 2**bits).astype(np.int64)
    x = {0: np.zeros(batches * size)}
    for i, (left, middle, right, dimension) in enumerate(steps):
        random = np.random.default_rng([simulation.seed, 0, middle])
        uniform = random.random((batches, size))
        if dimension < _SOBOL_DIMENSIONS:
            # A random digital shift of the leading bits, and independent bits below them.
            uniform = ((strata[dimension] ^ random.integers(2**bits, size=(batches, 1))) + uniform) / 2**bits
        noise = ndtri(np.clip(uniform.ravel(), 1e-12, 1 - 1e-12))
        x[middle] = to_left[i] * x[left] + to_right[i] * x.get(right, 0.0) + spread[i] * noise
    return x
