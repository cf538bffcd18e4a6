"""Expected exposure and funding need through time."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from fvadesk.solver.base import Floats
from fvadesk.solver.exposure import path_kernels
from fvadesk.solver.exposure.position import Position, Sample


class Mean(IntEnum):
    """The discounted expectations that the adjustments integrate."""

    EPE = 0
    ENE = 1
    NEED = 2
    SURPLUS = 3
    MARGIN = 4
    REPO_CARRY = 5
    UNIT = 6
    """One unit of cash, for as long as the position lasts."""


@dataclass(frozen=True, eq=False)
class Profile:
    means: Floats
    """By `Mean`, row and batch of paths."""
    pfe: Floats
    """By reported row."""

    def __sub__(self, other: "Profile") -> "Profile":
        return Profile(self.means - other.means, self.pfe - other.pfe)


def profiles(positions: Sequence[Position], pfe_quantile: float) -> list[Profile]:
    """Positions on one stage go through it together, since they share their books' values."""
    found = [_certain_part(position) for position in positions]
    for block in positions[0].stage.blocks():
        for position, profile in zip(positions, found, strict=True):
            sample = position.sample(block)
            _add_means(profile.means[:, block], sample)
            if profile.pfe.size:
                _report(profile.pfe, position, sample.exposure, block, pfe_quantile)
    return found


def _certain_part(position: Position) -> Profile:
    stage = position.stage
    means = np.zeros((len(Mean), len(stage.rows), stage.paths.home.draw.batches))
    means[Mean.MARGIN] = position.certain_margin()[:, None]
    means[Mean.REPO_CARRY] = position.repo_carry()[:, None]
    means[Mean.UNIT] = (position.open_share() * stage.unit().mean)[:, None]
    return Profile(means, np.zeros(len(stage.timeline.reported)))


def _add_means(means: Floats, sample: Sample) -> None:
    batches = means.shape[2]
    means[Mean.EPE : Mean.ENE + 1] = signed = signed_means(sample.exposure, batches)
    means[Mean.NEED : Mean.SURPLUS + 1] = (
        signed if sample.need is sample.exposure else signed_means(sample.need, batches)
    )
    if sample.margin is not None:
        means[Mean.MARGIN] += signed_means(sample.margin, batches)[0]


def _report(pfe: Floats, position: Position, exposure: Floats, block: slice, quantile: float) -> None:
    reported, unit = position.stage.timeline.reported, position.stage.unit()
    here = slice(*reported.searchsorted([block.start, block.stop]))
    if here.stop > here.start:
        if here.stop - here.start < len(exposure):
            exposure = exposure[reported[here] - block.start]
        undiscounted = exposure / unit.relative(reported[here])
        rank = round(quantile * (exposure.shape[1] - 1))
        undiscounted.partition(rank)
        pfe[here] = np.maximum(undiscounted[:, rank], 0) / unit.mean[reported[here]]


def signed_means(values: Floats, batches: int) -> Floats:
    """The mean positive and negative part, by row and batch."""
    out = np.empty((2, len(values), batches))
    path_kernels.signed_means(values, out)
    return out
