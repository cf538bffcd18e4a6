"""Random numbers: randomised Sobol points through a Brownian bridge.

Each factor draws from the seed and its own name, and each day from its own date. So the state on the grid's
nodes depends neither on the horizon, nor on other days, nor on which other factors a quote needs.
"""

import zlib
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri
from scipy.stats import qmc

from fvadesk.solver.base import YEAR, Floats, Ints, Memo
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.hull_white import HullWhite
from fvadesk.solver.supervision import checkpoint

Samples = NDArray[np.float32]

BROWNIAN = HullWhite(0.0, (), (1.0,))
_SOBOL_DIMENSIONS = 48
_SPAN = 64
_POOL = 2**16


class Draw(NamedTuple):
    """Which numbers: the seed, the shape of the paths, and the factor. The firm's own rate has no name."""

    seed: int
    batches: int
    size: int
    """Paths in each batch."""
    name: str = ""

    @property
    def paths(self) -> int:
        return self.batches * self.size

    def generator(self, *place: int) -> np.random.Generator:
        return np.random.default_rng(
            [self.seed, *place, *([zlib.crc32(self.name.encode())] if self.name else [])]
        )

    def loose_noise(self, day: int) -> Samples:
        """Plain normal numbers for a small step off the simulated days. They cost nothing to draw."""
        offset = zlib.crc32(f"{self.name} {day}".encode()) % _POOL
        return _pool(self.seed, self.paths)[offset : offset + self.paths]


@lru_cache(4)
def _pool(seed: int, count: int) -> Samples:
    return np.random.default_rng([seed, 3]).standard_normal(_POOL + count, dtype=np.float32)


def strata(weights: Floats) -> Floats:
    """Cut the standard normal into slices in proportion to each row of weights, and give their means."""
    shares = weights / weights.sum(axis=1, keepdims=True)
    density = np.exp(-(ndtri(np.minimum(shares.cumsum(axis=1)[:, :-1], 1)) ** 2) / 2) / np.sqrt(2 * np.pi)
    means: Floats = -np.diff(density, prepend=0, append=0) / shares
    return means


def states(model: HullWhite, days: Ints, draw: Draw, memo: Memo) -> Iterator[Floats]:
    """x on each day in turn. A day between nodes is bridged from the day before it to the next node.

    The noise of such a day is a Latin hypercube sample.
    """
    following = NODES.searchsorted(days)
    on_nodes = _on_nodes(model, int(following[-1]), draw, memo)
    earlier = np.concatenate(([0], days[:-1]))
    to_left, to_right, spread = _bridge(model, earlier, days, NODES[following])
    x = on_nodes[0]
    slices = strata(np.ones((draw.batches, draw.size)))
    for row, (day, node) in enumerate(zip(days.tolist(), following.tolist(), strict=True)):
        if day == NODES[node]:
            x = on_nodes[node]
        else:
            checkpoint()
            noise = draw.generator(1, day).permuted(slices, axis=1).ravel()
            x = to_left[row] * x + to_right[row] * on_nodes[node] + spread[row] * noise
        yield x


def shocks(model: HullWhite, days: Ints, draw: Draw, memo: Memo) -> Samples:
    """The standard normal number behind each step of `states`, by day and path.

    On a step without volatility they are those of a factor of their own.
    """
    earlier = np.concatenate(([0], days[:-1]))
    fade, spread = model.decay(days - earlier), np.sqrt(model.variance(earlier, days))
    is_still = (spread < 1e-12) & (days > earlier)
    found = (
        shocks(BROWNIAN, days, draw._replace(name="still"), memo)
        if is_still.any()
        else np.zeros((len(days), draw.paths), dtype=np.float32)
    )
    before = np.zeros(draw.paths)
    for row, x in enumerate(states(model, days, draw, memo)):
        if spread[row] >= 1e-12:
            found[row] = (x - fade[row] * before) / spread[row]
        before = x
    return found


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


def _node_noise(last: int, draw: Draw) -> Floats:
    """By step of the bridge and path. All factors use the same Sobol points, each in an order of its own."""
    steps = [step for step in _bridge_order() if step[0] < last]
    batches, size = draw.batches, draw.size
    bits = (size - 1).bit_length()
    cells = (qmc.Sobol(_SOBOL_DIMENSIONS, scramble=False).random_base2(bits)[:size].T * 2**bits).astype(
        np.int64
    )
    order = np.arange(size)
    if draw.name:
        order = draw.generator(2).permuted(np.tile(order, (batches, 1)), axis=1)
    noise = np.empty((len(steps), batches * size))
    for i, (_, middle, _, dimension) in enumerate(steps):
        random = draw.generator(0, middle)
        uniform = random.random((batches, size))
        if dimension < _SOBOL_DIMENSIONS:
            # A random digital shift of the leading bits, and independent bits below them.
            uniform = (
                (cells[dimension][order] ^ random.integers(2**bits, size=(batches, 1))) + uniform
            ) / 2**bits
        noise[i] = ndtri(np.clip(uniform.ravel(), 1e-12, 1 - 1e-12))
    return noise


def _on_nodes(model: HullWhite, last: int, draw: Draw, memo: Memo) -> dict[int, Floats]:
    steps = [step for step in _bridge_order() if step[0] < last]
    to_left, to_right, spread = _bridge(model, *NODES[np.array(steps, dtype=np.int64).reshape(-1, 4).T[:3]])
    # No model moves the noise, so a new one need not draw it again.
    noise = (
        memo(("noise", last, draw), lambda: _node_noise(last, draw))
        if not draw.name
        else _node_noise(last, draw)
    )
    x = {0: np.zeros(draw.paths)}
    for i, (left, middle, right, _) in enumerate(steps):
        x[middle] = to_left[i] * x[left] + to_right[i] * x.get(right, 0.0) + spread[i] * noise[i]
    return x
