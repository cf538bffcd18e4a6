"""Funding the bank's net need: cash goes first, then debt, and a surplus earns less than borrowing costs.

With B what the bank borrows on a path, it pays g(B) = s·B⁺ + lending·min(B, 0) + Σ extra·(B − above)⁺. B is
held by cell of the grid, as its mean over the cell, so that trades booked one after another add up to it.
"""

import datetime as dt
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from fvadesk.solver.adjustments.integrals import Integrator
from fvadesk.solver.adjustments.terms import FundingOptions, Market
from fvadesk.solver.base import Amount, Floats, Ints, Memo, Model, Rate, Size, decimal_between
from fvadesk.solver.curves.curve_set import Credit
from fvadesk.solver.curves.steps import flat
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.exposure.position import Sample
from fvadesk.solver.exposure.profile import Mean, Profile, signed_means
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.exposure.timeline import NO_DAYS, Timeline
from fvadesk.solver.models.credit import Decay, Intensity
from fvadesk.solver.models.grid import EDGES, NODES
from fvadesk.solver.models.noise import Samples
from fvadesk.solver.models.paths import Simulation, joint_paths, nodes_up_to


class FundingStep(Model):
    above: Size
    extra_spread: Annotated[float, decimal_between(0, 0.75)]
    """Paid on what the bank borrows beyond `above`, on top of the steps before."""


class Treasury(Model):
    """In the firm's currency."""

    cash: Amount = 0.0
    """What the bank holds before it must borrow."""
    lending_spread: Rate | None = None
    """What a surplus earns over the risk-free rate. By default the spread on debt."""
    steps: Annotated[list[FundingStep], Field(max_length=20)] = []

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        for i, (earlier, later) in enumerate(pairwise(self.steps), start=1):
            if later.above <= earlier.above:
                raise InvalidInput(
                    f"steps[{i}].above", "is out of order", later.above, f"more than {earlier.above:g}"
                )
        return self

    def step_costs(self, borrowed: Floats) -> Floats:
        return sum(
            (step.extra_spread * np.maximum(borrowed - step.above, 0) for step in self.steps),
            np.zeros_like(borrowed),
        )


@dataclass(frozen=True, eq=False)
class FundingPosition:
    treasury: Treasury
    need: Samples
    """Σ Q_c·need_c over the netting sets, not discounted: by cell and path. It is zero in later cells."""

    def borrowed(self, cells: slice) -> Floats:
        found = np.full((cells.stop - cells.start, self.need.shape[1]), -self.treasury.cash)
        known = self.need[cells]
        found[: len(known)] += known
        return found


class CellNeeds:
    """Watches a position go through its stage, and keeps the mean of its discounted need over each cell.

    With two positions it is the first's less the second's.
    """

    def __init__(self, stage: Stage, is_change: bool) -> None:
        rows, self.stage, self._is_change = stage.rows, stage, is_change
        self.cells: Ints = EDGES.searchsorted(rows.start, "right") - 1
        self.count = int(self.cells[-1]) + 1
        self._shares = np.zeros((self.count, len(rows)))
        self._shares[self.cells, np.arange(len(rows))] = (rows.stop - rows.start) / np.diff(EDGES)[self.cells]
        self.nodes = stage.paths.days.searchsorted(NODES[1 : self.count + 1])
        self._sums = np.zeros((self.count, stage.paths.count))

    def __call__(self, block: slice, samples: list[Sample]) -> None:
        needs = [
            sample.need if sample.margin is None else sample.need + sample.margin
            for sample in samples[: 1 + self._is_change]
        ]
        cells = slice(self.cells[block.start], self.cells[block.stop - 1] + 1)
        self._sums[cells] += self._shares[cells, block] @ (
            needs[0] - needs[1] if self._is_change else needs[0]
        )

    def with_margin(self, certain_margin: Floats) -> Floats:
        """By cell and path. `certain_margin` is discounted, and by row."""
        if not certain_margin.any():
            return self._sums
        by_cell = (self._shares @ certain_margin)[:, None]
        return np.asarray(self._sums + by_cell * self.stage.paths.home.deflator[self.nodes])

    def discounts(self) -> Floats:
        curve = self.stage.economy.curves[self.stage.paths.model.home].discount
        return self.stage.paths.home.deflator[self.nodes] * curve.decay(NODES[1 : self.count + 1])[:, None]

    def on_rows(self, by_cell: Floats) -> Floats:
        """A cell's mean, on the rows that cover it or a part of it. Cells and rows are the last axis but
        one."""
        return by_cell[..., self.cells, :] / self._shares.sum(axis=1)[self.cells, None]  # type: ignore[no-any-return]


def in_funding_set(
    change: Profile,
    beyond_watch: Profile | None,
    needs: CellNeeds,
    need: Floats,
    position: FundingPosition,
    survival: Floats,
) -> Profile:
    """The profile whose need and surplus are the trade's change to what the bank borrows and lends.

    `need` is the trade's change to its own set's, by cell and path, and `survival` the counterparty's, by
    cell. `beyond_watch` is a part of `change` that `need` lacks. It is small, and counts at the mean marginal
    cost.
    """
    stage, treasury = needs.stage, position.treasury
    # Over Q_C, since the integrals weight each mean by it.
    discount = needs.discounts() / np.maximum(survival, 1e-200)[:, None]
    before = position.borrowed(slice(0, needs.count))
    after = before + need / discount

    def mean(values: Floats) -> Floats:
        return needs.on_rows(signed_means(values, stage, needs.nodes).sum(axis=1))

    layers = change.layers.copy()
    surplus = mean((np.minimum(after, 0) - np.minimum(before, 0)) * discount)
    if treasury.steps:
        layers[:, Mean.STEPS] = mean((treasury.step_costs(after) - treasury.step_costs(before)) * discount)
    if beyond_watch:
        rest = beyond_watch.layers[:, Mean.NEED : Mean.MARGIN + 1].sum(axis=1)
        surplus += rest * (after < 0).mean(axis=1)[needs.cells, None]
        for step in treasury.steps:
            layers[:, Mean.STEPS] += (
                rest * step.extra_spread * (after > step.above).mean(axis=1)[needs.cells, None]
            )
    layers[:, Mean.NEED] += layers[:, Mean.SURPLUS] - surplus
    layers[:, Mean.SURPLUS] = surplus
    return Profile(layers, change.pfe)


class BorrowingPoint(Model):
    """What the bank borrows, not discounted; negative if it lends."""

    date: dt.date
    expected: float
    worst_case: float
    """At the risk-neutral quantile `simulation.pfe_quantile`."""
    probability_of_borrowing: float


class BankCost:
    """What the netting sets together cost the bank: −∫ Q_F · E[D·(g(B) − g(−cash))] dt."""

    def __init__(
        self,
        position: FundingPosition,
        market: Market,
        options: FundingOptions,
        simulation: Simulation,
        memo: Memo,
    ) -> None:
        self._position, self._market, self._simulation = position, market, simulation
        cells, economy, treasury = len(position.need), market.economy(memo), position.treasury
        rows = Rows.cells(int(EDGES[cells]), NO_DAYS)
        paths = joint_paths(economy.model, (), nodes_up_to(int(rows.day[-1])), simulation.draw, memo)
        stage = Stage(Timeline(rows, paths.days, NO_DAYS), paths, economy, memo, simulation.batches)
        integrals = Integrator(rows, market.curves, Credit(flat(0.0), 0.0), options).integrals[Decay.BOTH]
        weights = replace(market, counterparty=None, counterparty_model=None).path_weights(
            paths, options, simulation.batches, memo
        )
        survival, default = (
            (1.0, 1.0)
            if weights is None
            else weights.weights[[Intensity.NONE, Intensity.FIRM], 1 : cells + 1]
        )
        discount = stage.unit().on(slice(0, cells))
        self._time = discount * integrals.time[:, None] * survival
        hazard = options.debt_share(market.curves.credit) * integrals.own_hazard[:, None] * default
        self._borrowing = discount * (integrals.liquidity[:, None] * survival + hazard)
        self._lending = (
            self._borrowing if treasury.lending_spread is None else treasury.lending_spread * self._time
        )
        self._borrowed = position.borrowed(slice(0, cells))

    def _costs(self, borrowed: Floats) -> tuple[Floats, Floats]:
        """By cell and path: of borrowing, and of lending."""
        steps = self._position.treasury.step_costs(borrowed)
        return -self._borrowing * np.maximum(borrowed, 0) - self._time * steps, -self._lending * np.minimum(
            borrowed, 0
        )

    def _changes(self) -> Floats:
        without_sets = np.full_like(self._borrowed, -self._position.treasury.cash)
        return np.array(self._costs(self._borrowed)) - np.array(self._costs(without_sets))

    def by_batch(self) -> Floats:
        """FCA and FBA."""
        by_path = self._changes().sum(axis=1)
        return np.asarray(by_path.reshape(2, self._simulation.batches, -1).mean(axis=2))

    def mean_slope(self) -> Floats:
        """The mean cost of a unit of need, by cell and path. A set's need times this is its part, and parts
        add up."""
        need = self._position.need.astype(np.float64)
        at_zero = -self._lending if self._position.treasury.cash > 0 else -self._borrowing
        slope: Floats = np.where(
            need == 0, at_zero, self._changes().sum(axis=0) / np.where(need == 0, 1.0, need)
        )
        return slope / float(need.shape[1])

    def borrowing(self) -> list[BorrowingPoint]:
        borrowed = self._borrowed
        columns = (
            borrowed.mean(axis=1),
            np.quantile(borrowed, self._simulation.pfe_quantile, axis=1),
            (borrowed > 0).mean(axis=1),
        )
        return [
            BorrowingPoint(
                date=self._market.curves.date(day),
                expected=mean,
                worst_case=worst,
                probability_of_borrowing=chance,
            )
            for day, (mean, worst, chance) in zip(
                NODES[1:].tolist(), np.transpose(columns).tolist(), strict=False
            )
        ]
