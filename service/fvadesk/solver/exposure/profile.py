"""Expected exposure, funding need and capital through time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.exposure import path_kernels
from fvadesk.solver.exposure.position import Position, Sample
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.models.credit import Decay, Intensity
from fvadesk.solver.supervision import checkpoint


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
    STEPS = 7
    """What a funding set's steps add to the cost of borrowing, per year."""
    CAPITAL = 8
    EXPOSURE_AT_DEFAULT = 9


@dataclass(frozen=True, eq=False)
class Profile:
    layers: Floats
    """By layer, `Mean`, row and batch of paths. The first layer is plain. If hazard rates move, one follows
    for each of their `PathWeights`."""
    pfe: Floats
    """By reported row."""

    @property
    def means(self) -> Floats:
        return self.layers[0]  # type: ignore[no-any-return]

    def weighted(self, decay: Decay, intensity: Intensity) -> Floats:
        return self.layers[1 + len(Intensity) * decay + intensity if len(self.layers) > 1 else 0]  # type: ignore[no-any-return]

    def plain(self) -> "Profile":
        """As if hazard rates did not move."""
        return Profile(self.layers[:1], self.pfe)

    def on_rows(self, rows: Ints) -> "Profile":
        return Profile(self.layers[:, :, rows], self.pfe)

    def averaged_over(self, rows: Rows) -> "Profile":
        """This daily profile on longer rows, without its PFE."""
        layers = np.add.reduceat(self.layers, rows.start, axis=2) / (rows.stop - rows.start)[:, None]
        return Profile(layers, np.zeros(0))

    def signed(self) -> "Profile":
        """Without the noise that has carried a sum of profiles across zero."""
        layers = self.layers.copy()
        for mean, sign in ((Mean.EPE, 1), (Mean.ENE, -1)):
            layers[:, mean] *= sign * layers[:, mean].sum(axis=-1, keepdims=True) >= 0
        return Profile(layers, np.maximum(self.pfe, 0))

    def __add__(self, other: "Profile") -> "Profile":
        return Profile(self.layers + other.layers, self.pfe + other.pfe)

    def __sub__(self, other: "Profile") -> "Profile":
        return Profile(self.layers - other.layers, self.pfe - other.pfe)


class Profiles(NamedTuple):
    with_trade: Profile
    without_trade: Profile | None
    """None without a netting set, as is `alone`."""
    alone: Profile | None

    @property
    def change(self) -> Profile:
        return self.with_trade - self.without_trade if self.without_trade else self.with_trade

    def combined(self, other: "Profiles", how: Callable[[Profile, Profile], Profile]) -> "Profiles":
        return Profiles._make(
            ours and theirs and how(ours, theirs) for ours, theirs in zip(self, other, strict=True)
        )


def profiles(
    positions: Sequence[Position],
    pfe_quantile: float,
    watch: Callable[[slice, list[Sample]], None] | None = None,
) -> list[Profile]:
    """Positions on one stage go through it together, since they share their books' values."""
    stage = positions[0].stage
    found = [_certain_part(position) for position in positions]
    per_exposure = [
        position.standing.capital_per_exposure(position.capital) if position.capital else None
        for position in positions
    ]
    nodes = stage.paths.days.searchsorted(stage.rows.day)
    for block in stage.blocks():
        checkpoint()
        samples = []
        for position, profile, capital in zip(positions, found, per_exposure, strict=True):
            sample = position.sample(block)
            _add_means(
                profile.layers[:, :, block],
                sample,
                None if capital is None else capital[block, None],
                stage,
                nodes[block],
            )
            if profile.pfe.size:
                _report(profile.pfe, stage, sample.claim, block, pfe_quantile)
            samples += [sample] * bool(watch)
        if watch:
            watch(block, samples)
    return found


def _certain_part(position: Position) -> Profile:
    stage, rule = position.stage, position.capital
    layers = np.zeros(
        (1 + len(stage.weights.weights) if stage.weights else 1, len(Mean), len(stage.rows), stage.batches)
    )
    means = layers[0]
    means[Mean.MARGIN] = position.certain_margin()[:, None]
    means[Mean.REPO_CARRY] = position.repo_carry()[:, None]
    means[Mean.UNIT] = (position.open_share() * stage.unit().mean)[:, None]
    if rule:
        means[Mean.EXPOSURE_AT_DEFAULT] = position.standing.total("drawn")[:, None]
        means[Mean.CAPITAL] = rule.capital_ratio * rule.risk_weight * means[Mean.EXPOSURE_AT_DEFAULT]
    if stage.weights:
        layers[1:] = means * stage.weights.unit[:, None, stage.paths.days.searchsorted(stage.rows.day)]
    return Profile(layers, np.zeros(len(stage.timeline.reported)))


def _add_means(layers: Floats, sample: Sample, capital: Floats | None, stage: Stage, nodes: Ints) -> None:
    claim = signed_means(sample.claim, stage, nodes)
    debt = claim if sample.debt is sample.claim else signed_means(sample.debt, stage, nodes)
    layers[:, Mean.EPE], layers[:, Mean.ENE] = claim[:, 0], debt[:, 1]
    layers[:, Mean.NEED : Mean.SURPLUS + 1] = (
        debt if sample.need is sample.debt else signed_means(sample.need, stage, nodes)
    )
    if sample.margin is not None:
        layers[:, Mean.MARGIN] += signed_means(sample.margin, stage, nodes)[:, 0]
    if sample.exposure_at_default is not None and capital is not None:
        at_default = signed_means(sample.exposure_at_default, stage, nodes)[:, 0]
        layers[:, Mean.EXPOSURE_AT_DEFAULT] += at_default
        layers[:, Mean.CAPITAL] += at_default * capital


def _report(pfe: Floats, stage: Stage, exposure: Floats, block: slice, quantile: float) -> None:
    reported, unit = stage.timeline.reported, stage.unit()
    here = slice(*reported.searchsorted([block.start, block.stop]))
    if here.stop > here.start:
        if here.stop - here.start < len(exposure):
            exposure = exposure[reported[here] - block.start]
        undiscounted = (
            exposure
            / stage.paths.home.deflator[stage.paths.days.searchsorted(stage.rows.day[reported[here]])]
        )
        rank = round(quantile * (exposure.shape[1] - 1))
        undiscounted.partition(rank)
        pfe[here] = np.maximum(undiscounted[:, rank], 0) / unit.mean[reported[here]]


def signed_means(values: Floats, stage: Stage, nodes: Ints) -> Floats:
    """By layer, positive and negative part, row and batch. `nodes` are the rows' places among the simulated
    days."""
    out = np.empty((1 + len(stage.weights.weights) if stage.weights else 1, 2, len(values), stage.batches))
    path_kernels.signed_means(values, out[0])
    if stage.weights:
        path_kernels.weighted_means(values, stage.weights.weights, nodes, out[1:])
    return out
