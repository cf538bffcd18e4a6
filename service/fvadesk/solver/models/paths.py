"""Paths of each currency's Hull-White state and deflator, and of its exchange rate."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from fvadesk.solver import limits
from fvadesk.solver.base import YEAR, Day, Floats, Ints, Memo, Model
from fvadesk.solver.compiled import concurrent
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.hull_white import HullWhite
from fvadesk.solver.models.joint import JointModel
from fvadesk.solver.models.noise import BROWNIAN, Draw, Samples, shocks, states, strata
from fvadesk.solver.supervision import checkpoint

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

    @property
    def draw(self) -> Draw:
        return Draw(self.seed, self.batches, self.paths_used // self.batches)


@dataclass(frozen=True, eq=False)
class Paths:
    """One currency's: a row per day and a column per path, in independent batches that lie side by side."""

    model: HullWhite
    days: Ints
    draw: Draw
    state: Samples
    """x less its forward mean."""
    deflator: Samples
    """The currency's own stochastic discount factor over today's discount factor."""
    exchange: Samples | None
    """Z = D·X/D_f over its mean, which turns a value discounted in this currency into one discounted in the
    firm's. None for the firm's own."""
    variance: Floats
    """Of the state."""
    anchors: Ints
    """The rows of the fixed grid's nodes."""

    def level(self, rows: Ints | int) -> Floats:
        """One unit of the currency, discounted in the firm's, over its value today."""
        level: Floats = self.deflator[rows].astype(np.float64)
        if self.exchange is not None:
            level *= self.exchange[rows]
        return level

    def has_thin_tail(self, row: int) -> bool:
        """Whether a day's deflators are so uneven that a batch amounts to only a few paths."""
        share = 1 / float(np.mean(self.level(row) ** 2))
        return share < _EVEN_SHARE and share * self.draw.size < _ENOUGH_PATHS

    def state_on(self, day: int) -> Floats:
        """On any day. Halving the stretch between two simulated days keeps nearby days close to each
        other."""
        row = int(self.days.searchsorted(day))
        right, at_right = int(self.days[row]), self.state[row].astype(np.float64)
        if right == day:
            return np.asarray(at_right)
        first = left = int(self.days[row - 1])
        at_left = self.state[row - 1].astype(np.float64)
        variance = self.model.variance(0, np.arange(left, right + 1)).tolist()
        while True:
            middle = (left + right) // 2
            fade_in, fade_out = (
                math.exp(-self.model.mean_reversion * gap / YEAR) for gap in (middle - left, right - middle)
            )
            inward = max(variance[middle - first] - variance[left - first] * fade_in**2, 0.0)
            whole = variance[right - first] - variance[left - first] * (fade_in * fade_out) ** 2
            gain = inward * fade_out / whole if whole > 1e-30 else 0.0
            rest = max(1 - gain * fade_out, 0.0)
            found: Floats = (
                fade_in * rest * at_left
                + gain * at_right
                + math.sqrt(inward * rest) * self.draw.loose_noise(middle)
            )
            if middle == day:
                return found
            if day < middle:
                right, at_right = middle, found
            else:
                left, at_left = middle, found


@dataclass(frozen=True, eq=False)
class JointPaths:
    """The paths of the currencies that a quote needs, and always of the firm's own."""

    model: JointModel
    by_currency: Mapping[str, Paths]
    key: tuple[object, ...]
    """Determines every currency's paths."""

    @property
    def home(self) -> Paths:
        return self.by_currency[self.model.home]

    @property
    def days(self) -> Ints:
        return self.home.days

    @property
    def count(self) -> int:
        return self.home.draw.paths

    def __getitem__(self, currency: str) -> Paths:
        return self.by_currency[currency]


def nodes_up_to(day: int) -> Ints:
    """The grid's nodes up to a day, and some more, so that trades of like maturity share paths."""
    return NODES[: -(-int(NODES.searchsorted(day)) // 16) * 16 + 1]


def joint_paths(
    model: JointModel,
    currencies: Iterable[str],
    days: Ints,
    draw: Draw,
    memo: Memo,
    stratified: frozenset[int] = frozenset(),
) -> JointPaths:
    """Paths on `days`, which hold `nodes_up_to` their last one, and any days between."""
    foreign, place = sorted(set(currencies) - {model.home}), (draw, days.tobytes())
    limits.check(
        "simulation.paths",
        "paths times simulated dates",
        draw.paths * len(days) * (1 + 2 * len(foreign)),
        limits.PATH_DATES,
    )
    own = model.processes[0]
    found = {
        model.home: memo(
            ("paths", own, *place, stratified),
            lambda: _matched(own, days, draw, states(own, days, draw, memo), None, stratified),
        )
    }
    for currency in foreign:
        last = model.factors.index(f"rate:{currency}")
        depends_on = (
            model.factors[: last + 1],
            model.loadings[last - 1 : last + 1].tobytes(),
            model.processes[last - 1 : last + 1],
        )
        found[currency] = memo(
            ("paths", own, *place, *depends_on), partial(_foreign, model, currency, days, draw, memo)
        )
    return JointPaths(model, found, (model, *place, stratified))


def correlated_shocks(model: JointModel, loadings: Floats, days: Ints, draw: Draw, memo: Memo) -> Samples:
    """Σ loading × the independent shocks of each of the model's factors, by day and path."""
    total = np.zeros((len(days), draw.paths), dtype=np.float32)
    for i in np.flatnonzero(loadings).tolist():
        process, its_draw = (
            (BROWNIAN, draw._replace(name=model.factors[i])) if i else (model.processes[0], draw)
        )
        own = memo(
            ("shocks", process, its_draw, days.tobytes()), partial(shocks, process, days, its_draw, memo)
        )
        total += np.float32(loadings[i]) * own
    return total


def driven(process: HullWhite, days: Ints, its_shocks: Samples) -> Iterator[Floats]:
    """x on each day in turn."""
    earlier = np.concatenate(([0], days[:-1]))
    x = np.zeros(its_shocks.shape[1])
    for fade, spread, shock in zip(
        process.decay(days - earlier), np.sqrt(process.variance(earlier, days)), its_shocks, strict=True
    ):
        x = fade * x + spread * shock.astype(np.float64)
        yield x


def _foreign(model: JointModel, currency: str, days: Ints, draw: Draw, memo: Memo) -> Paths:
    """The drift −ρ·σ_f·σ_X of the foreign state is certain, so `_matched` puts it in by matching the
    means."""

    def path_of(factor: str) -> Iterator[Floats]:
        loadings = model.loadings[model.factors.index(factor)]
        return driven(model.process(factor), days, correlated_shocks(model, loadings, days, draw, memo))

    exchange = np.empty((len(days), draw.paths), dtype=np.float32)
    for row, logarithm in enumerate(path_of(f"fx:{currency}")):
        grouped = logarithm.reshape(draw.batches, -1)
        grown = np.exp(np.maximum(grouped - grouped.max(axis=1, keepdims=True), -30))
        exchange[row] = (grown / grown.mean(axis=1, keepdims=True)).ravel()
    rate = f"rate:{currency}"
    return _matched(model.process(rate), days, draw._replace(name=rate), path_of(rate), exchange)


def _matched(
    model: HullWhite,
    days: Ints,
    draw: Draw,
    raw: Iterable[Floats],
    exchange: Samples | None,
    stratified: Collection[int] = (),
) -> Paths:
    """In each batch the deflator is scaled to a mean of one, and the state to its exact forward mean and
    variance, so that linear trades keep their expected value up to second order.

    On the `stratified` days each path's state also moves to the quantile that its rank gives it. That
    sharpens a single date's exposure, but would blur the small moves over a margin period.
    """
    variance = model.variance(0, days)
    state = np.empty((len(days), draw.paths), dtype=np.float32)
    deflator = np.empty_like(state)
    accrued, before = np.zeros((draw.batches, draw.size)), np.zeros((draw.batches, draw.size))
    for row, (flat, step) in enumerate(zip(raw, np.diff(days, prepend=0) / YEAR, strict=True)):
        checkpoint()
        x = flat.reshape(accrued.shape)
        accrued += (before + x) * (step / 2)
        before = x
        own = np.exp(accrued.min(axis=1, keepdims=True) - accrued)
        weight = own if exchange is None else own * exchange[row].reshape(x.shape)
        if days[row] in stratified:
            order = x.argsort(axis=1)
            x = np.empty_like(x)
            np.put_along_axis(x, order, strata(np.take_along_axis(weight, order, axis=1)), axis=1)
        _match_moments(x, own, weight, variance[row], state[row], deflator[row])
    anchors = days.searchsorted(NODES[days[-1] >= NODES])
    return Paths(model, days, draw, state, deflator, exchange, variance, anchors)


@concurrent
def _match_moments(
    x: Floats, own: Floats, weight: Floats, variance: float, state: Samples, deflator: Samples
) -> None:
    """The first three are by batch and path."""
    size = x.shape[1]
    for b in range(x.shape[0]):
        total, mean, spread = 0.0, 0.0, 0.0
        for p in range(size):
            total += weight[b, p]
            mean += weight[b, p] * x[b, p]
        mean /= total
        for p in range(size):
            spread += weight[b, p] * (x[b, p] - mean) ** 2
        scale = math.sqrt(variance / (spread / total + 1e-20 * variance + 1e-200))
        for p in range(size):
            state[b * size + p] = (x[b, p] - mean) * scale
            deflator[b * size + p] = own[b, p] * (size / total)
