"""Funding the bank's net need: cash goes first, then debt, and a surplus earns less than borrowing costs.

With B what the bank borrows on a path, it pays g(B) = s·B⁺ + lending·min(B, 0) + Σ extra·(B − above)⁺. B is
held by cell of the grid, as its mean over the cell, so that trades booked one after another add up to it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from fvadesk.solver.base import Amount, Floats, Ints, Model, Rate, Size, decimal_between
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.exposure.agreements import Agreements
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.position import Position, Sample
from fvadesk.solver.exposure.profile import Mean, Profile, signed_means
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.models.grid import EDGES, NODES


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
    need: Floats
    """Σ Q_c·need_c over the netting sets, not discounted: by cell and path. It is zero in later cells."""

    def borrowed(self, cells: slice) -> Floats:
        found = np.full((cells.stop - cells.start, self.need.shape[1]), -self.treasury.cash)
        known = self.need[cells]
        found[: len(known)] += known
        return found


def added_needs(total: Floats | None, more: Floats) -> Floats:
    """Of any numbers of cells. The longer array is changed."""
    if total is None:
        return more
    shorter, longer = sorted((total, more), key=len)
    longer[: len(shorter)] += shorter
    return longer


class CellNeeds:
    """Watches a position go through its stage, and keeps the mean of its discounted need over each cell.

    `held` are the books of the position with the trade and, if there is a netting set, of that without it.
    """

    def __init__(
        self,
        stage: Stage,
        held: Sequence[Sequence[DiscountedBook]],
        agreements: Agreements,
        hazard: StepCurve,
    ) -> None:
        rows, self.stage = stage.rows, stage
        self._held, self._agreements, self._hazard = held, agreements, hazard
        self.cells: Ints = EDGES.searchsorted(rows.start, "right") - 1
        self.count = int(self.cells[-1]) + 1
        self._shares = np.zeros((self.count, len(rows)))
        self._shares[self.cells, np.arange(len(rows))] = (rows.stop - rows.start) / np.diff(EDGES)[self.cells]
        self.nodes = stage.paths.days.searchsorted(NODES[1 : self.count + 1])
        self._sums = np.zeros((self.count, stage.paths.count))

    def __call__(self, block: slice, samples: list[Sample]) -> None:
        first, *others = (
            s.need if s.margin is None else s.need + s.margin for s in samples[: len(self._held)]
        )
        cells = slice(self.cells[block.start], self.cells[block.stop - 1] + 1)
        self._sums[cells] += self._shares[cells, block] @ (first - others[0] if others else first)

    def need(self) -> Floats:
        """The trade's change to it, with the margin that is posted on every path: by cell and path."""
        if not (self._agreements.csa or self._agreements.hedge):
            return self._sums
        first, *others = (
            Position(books, self.stage, self._agreements).certain_margin() for books in self._held
        )
        by_cell = (self._shares @ (first - sum(others)))[:, None]
        return np.asarray(self._sums + by_cell * self.stage.paths.home.deflator[self.nodes])

    def discounts(self) -> Floats:
        """D over the counterparty's survival, by cell and path. The integrals put that survival back."""
        days, curve = (
            NODES[1 : self.count + 1],
            self.stage.economy.curves[self.stage.paths.model.home].discount,
        )
        by_cell = curve.decay(days) / np.maximum(self._hazard.decay(days), 1e-200)
        return self.stage.paths.home.deflator[self.nodes] * by_cell[:, None]

    def on_rows(self, by_cell: Floats) -> Floats:
        """A cell's mean, on the rows that cover it or a part of it. Cells and rows are the last axis but
        one."""
        return by_cell[..., self.cells, :] / self._shares.sum(axis=1)[self.cells, None]  # type: ignore[no-any-return]


def in_funding_set(
    change: Profile, beyond_watch: Profile | None, needs: CellNeeds, position: FundingPosition
) -> Profile:
    """The profile whose need and surplus are the trade's change to what the bank borrows and lends.

    `beyond_watch` is a part of `change` that `needs` lacks. It is small, and counts at the mean marginal
    cost.
    """
    stage, treasury, discount = needs.stage, position.treasury, needs.discounts()
    before = position.borrowed(slice(0, needs.count))
    after = before + needs.need() / discount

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
