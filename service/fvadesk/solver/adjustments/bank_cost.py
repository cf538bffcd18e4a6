"""What a funding set costs the bank as a whole, and what the bank borrows through time."""

import datetime as dt
from dataclasses import replace

import numpy as np

from fvadesk.solver.adjustments.funding_sets import FundingPosition
from fvadesk.solver.adjustments.integrals import Integrator
from fvadesk.solver.adjustments.terms import FundingOptions, Market
from fvadesk.solver.base import Floats, Memo, Model
from fvadesk.solver.curves.curve_set import Credit
from fvadesk.solver.curves.steps import flat
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.exposure.timeline import NO_DAYS, Timeline
from fvadesk.solver.models.credit import Decay, Intensity
from fvadesk.solver.models.grid import EDGES, NODES
from fvadesk.solver.models.paths import Simulation, joint_paths, nodes_up_to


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
        need = self._position.need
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
