"""Caplets and floorlets. Each exchanges two log-normal martingales, so Margrabe's formula prices it."""

from collections.abc import Sequence

import numpy as np
from scipy.special import ndtr

from fvadesk.solver.base import YEAR, Floats, sum_by
from fvadesk.solver.exposure.collapse import fixing_anchors
from fvadesk.solver.exposure.notionals import (
    BUCKETS,
    FACTORS,
    RATE_VOLATILITY,
    Notionals,
    Timing,
    supervisory_delta,
)
from fvadesk.solver.exposure.options import kernels
from fvadesk.solver.exposure.options.canvas import Canvas
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.supervision import checkpoint
from fvadesk.solver.trades.claims import NEVER, Claims
from fvadesk.solver.trades.contingent import Caplets

_TINY = 1e-300
_DELTA_ROWS_AT_ONCE = 20_000


def exchange_value(first: Floats, second: Floats, variance: Floats) -> Floats:
    """E[(first + second)⁺], where the log of their ratio has this variance."""
    spread = np.sqrt(variance) + 1e-20
    up, down = np.maximum(first, second), np.minimum(first, second)
    distance = (np.log(np.maximum(up, _TINY)) - np.log(np.maximum(-down, _TINY))) / spread
    value: Floats = np.maximum(up, 0) * ndtr(distance + spread / 2) + down * ndtr(distance - spread / 2) * (
        up > 0
    )
    return value


class CapletBucket:
    """All the caplets on one index. Those with the same dates and strike are valued once."""

    def __init__(self, strips: Sequence[Caplets], economy: Economy) -> None:
        self._currency, index = strips[0].currency, strips[0].index
        curves, model = economy.curves[self._currency], economy.model.rates(self._currency)
        grown, strike = (
            Claims.join([getattr(strip, name) for strip in strips]) for name in ("grown", "strike")
        )
        counts = [strip.grown.size for strip in strips]
        until = np.minimum(grown.pay, np.repeat([strip.until for strip in strips], counts))
        size = np.maximum(np.abs(grown.amount) + np.abs(strike.amount), _TINY)
        quantity = np.repeat([strip.quantity for strip in strips], counts) * size * curves.price
        grown, strike = grown.times(1 / size), strike.times(1 / size)
        if len(strips) > 1:
            keys = np.column_stack((*grown[1:], until, np.round(grown.amount * 1e14), np.sign(strike.amount)))
            _, first, bucket = np.unique(keys, axis=0, return_index=True, return_inverse=True)
            grown, strike, until, quantity = (
                grown.where(first),
                strike.where(first),
                until[first],
                sum_by(bucket.ravel(), quantity),
            )
        self._amounts, self._price = np.array([grown.amount, strike.amount]), curves.price
        is_term = grown.fixing != NEVER
        fixes = np.where(is_term, grown.fixing, grown.start)
        projection = curves.curves.projections[index]
        self._arrays = kernels.CapletArrays(
            quantity,
            grown.present_values(curves.discount, projection),
            strike.present_values(curves.discount),
            grown.start,
            grown.end,
            grown.pay,
            until,
            fixes + ~is_term,
            model.duration(grown.end - fixes) - model.duration(grown.start - fixes),
            model.variance(0, fixes),
            model.accrual_variance(grown.start, grown.end) * ~is_term,
            is_term.astype(np.int64),
        )

    def value(self) -> float:
        caplets = self._arrays
        variance = caplets.period**2 * caplets.variance + caplets.inner
        return float(caplets.quantity @ exchange_value(caplets.grown, caplets.strike, variance))

    def add_to(self, canvas: Canvas) -> None:
        currency, caplets, rows = self._currency, self._arrays, canvas.rows
        paths = canvas.paths[currency]
        reversion = paths.model.mean_reversion
        bounds = np.append(np.flatnonzero(np.diff(rows.day, prepend=-1)), len(rows))
        variance, shift = paths.variance[paths.days.searchsorted(rows.day)], canvas.shift(currency, rows.day)
        by_row = kernels.CapletRows(rows.day, rows.start, rows.stop, variance, shift, bounds)
        table = np.zeros_like(canvas.table(currency))
        kernels.tabulate_caplets(caplets, by_row, *canvas.grid(currency), reversion, table)
        canvas.table(currency)[:] += table
        anchors = fixing_anchors(rows, max(int((caplets.until - caplets.fixing).max()), 0) + 1, paths)
        values = np.zeros((len(rows), canvas.paths.count))
        kernels.value_begun_caplets(
            caplets,
            by_row,
            anchors,
            paths.days,
            paths.variance,
            paths.state,
            paths.deflator,
            reversion,
            values,
        )
        canvas.add(np.arange(len(rows) + 1), canvas.converted(currency, rows.day, values))

    def add_deltas(self, notionals: Notionals) -> None:
        """Each caplet is an option of its own on its period's rate."""
        paths, days, states = (
            notionals.paths[self._currency],
            notionals.rows.day[:, None],
            notionals.states(self._currency),
        )
        table = np.zeros((2, BUCKETS, *states.shape))
        floating = np.flatnonzero(self._arrays.grown)
        for chosen in np.array_split(floating, len(floating) * len(days) // _DELTA_ROWS_AT_ONCE + 1):
            checkpoint()
            caplets = kernels.CapletArrays._make(column[chosen] for column in self._arrays)
            years, sign = (caplets.end - caplets.start) / 360, np.sign(caplets.grown)
            notional, owed = np.abs(self._amounts[:, chosen])
            strike, forward = (
                (owed / notional - 1) / years,
                (np.abs(caplets.grown / caplets.strike) * owed / notional - 1) / years,
            )
            timing = Timing(notionals.rows, caplets.start, caplets.end, caplets.until)
            slope = (
                paths.model.duration(np.maximum(caplets.end - days, 0))
                - paths.model.duration(np.maximum(caplets.start - days, 0))
            ) / years
            expiry = np.where(caplets.is_term, caplets.fixing, caplets.end)
            row, c = np.nonzero(expiry > timing.day)
            deltas = np.zeros((*slope.shape, states.shape[1]))
            deltas[row, c] = supervisory_delta(
                forward[c, None] + slope[row, c, None] * states[row],
                strike[c, None],
                (expiry[c] - timing.day[row, c])[:, None] / YEAR,
                RATE_VOLATILITY,
            ) - (sign[c, None] < 0)
            weights = timing.weights(is_rates=True) * (
                FACTORS["rates"] * caplets.quantity * notional / self._price
            )
            table += (weights[..., None, :] @ deltas)[..., 0, :]
        notionals.add(self._currency, self._currency, notionals.on_paths(self._currency, states, table))
