"""The loops over options."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.compiled import compiled, concurrent
from fvadesk.solver.exposure.claim_kernels import duration, fixing_weights, unpaid_share
from fvadesk.solver.models.noise import Samples

_PER_UNIT, _REACH = 256, 6
_Z = np.arange(_PER_UNIT * _REACH + 1) / _PER_UNIT
_TIME_VALUE = np.append((np.exp(-(_Z**2) / 2) / math.sqrt(2 * math.pi) - _Z * ndtr(-_Z))[:-1], [0.0, 0.0])


@compiled
def time_value(distance: float, spread: float) -> float:
    """E[(spread·N − |distance|)⁺] for a standard normal N, from a table, to a millionth of `spread`."""
    place = min(abs(distance) * _PER_UNIT / (spread + 1e-300), float(_PER_UNIT * _REACH))
    i = int(place)
    return float(spread * (_TIME_VALUE[i] + (place - i) * (_TIME_VALUE[i + 1] - _TIME_VALUE[i])))


@concurrent
def expected(values: Floats, low: float, step: float, means: Floats, variances: Floats) -> Floats:
    """E[f(mean + √variance·N)] by row and point, for the f that has `values` on an even grid.

    That is exact for the broken line through them. Such a line is as convex as the curve with step²/6 more
    variance, which is therefore taken off.
    """
    out, last = np.empty_like(means), len(values) - 2
    bends = (values[2:] - 2 * values[1:-1] + values[:-2]) / step
    for r in range(means.shape[0]):
        spread = math.sqrt(max(variances[r] - step * step / 6, 0.0))
        reach = _REACH * spread / step
        for k in range(means.shape[1]):
            place = min(max((means[r, k] - low) / step, -1e6), 1e6)
            i = min(max(int(place), 0), last)
            total = values[i] + (place - i) * (values[i + 1] - values[i])
            for j in range(max(int(place - reach), 1), min(int(place + reach), last) + 1):
                total += bends[j - 1] * time_value((place - j) * step, spread)
            out[r, k] = max(total, 0.0)
    return out


class CapletArrays(NamedTuple):
    """By caplet. It pays quantity·(grown + strike)⁺, and those two are their values today."""

    quantity: Floats
    grown: Floats
    strike: Floats
    start: Ints
    end: Ints
    pay: Ints
    until: Ints
    fixing: Ints
    """Of a term rate; for an overnight one, the day after `start`."""
    period: Floats
    """How far the log of the period's growth moves with the state of `fixing`, or of an overnight `start`."""
    variance: Floats
    """Of that state."""
    inner: Floats
    """Of an overnight rate's own accrual; 0 for a term rate."""
    is_term: Ints


class CapletRows(NamedTuple):
    day: Ints
    start: Ints
    stop: Ints
    variance: Floats
    shift: Floats
    bounds: Ints
    """Of the runs of rows that share a day."""


@compiled
def _add_until(values: Floats, until: int, rows: CapletRows, first: int, end: int, out: Floats) -> None:
    """Add `values` to the rows from `first` up to `end` while they are unpaid, as steps for `_sum_run`."""
    before = 0.0
    for r in range(first, first + 1 if until >= rows.stop[end - 1] else end):
        share = unpaid_share(until, rows.start[r], rows.stop[r])
        if share != before:
            row = out[r]
            for k in range(len(values)):
                row[k] += (share - before) * values[k]
        before = share


@compiled
def _sum_run(first: int, end: int, out: Floats) -> None:
    for r in range(first + 1, end):
        out[r] += out[r - 1]


@concurrent
def tabulate_caplets(
    caplets: CapletArrays, rows: CapletRows, low: Floats, step: Floats, reversion: float, out: Floats
) -> None:
    """The caplets that have not begun to fix, by row and state. `out` starts at zero.

    Margrabe's formula is taken in its normal form around the two claims' geometric mean. That is right to a
    24th of the log variance, and needs no logarithm.
    """
    values = np.empty(out.shape[1])
    for g in range(len(rows.bounds) - 1):
        first, end = rows.bounds[g], rows.bounds[g + 1]
        day, variance, state = rows.day[first], rows.variance[first], low[first] + rows.shift[first]
        for c in range(len(caplets.quantity)):
            if caplets.fixing[c] <= day or caplets.until[c] <= rows.start[first]:
                continue
            to_start, to_end = (
                duration(caplets.start[c] - day, reversion),
                duration(caplets.end[c] - day, reversion),
            )
            grown = caplets.grown[c] * math.exp(-to_start * (state + to_start * variance / 2))
            strike = caplets.strike[c] * math.exp(-to_end * (state + to_end * variance / 2))
            waiting = caplets.fixing[c] - 1 + caplets.is_term[c] - day
            left = max(caplets.variance[c] - variance * math.exp(-2 * reversion * waiting / YEAR), 0.0)
            spread = math.sqrt(abs(grown * strike) * (caplets.period[c] ** 2 * left + caplets.inner[c]))
            grown_step, strike_step = math.exp(-to_start * step[first]), math.exp(-to_end * step[first])
            spread_step = math.sqrt(grown_step * strike_step)
            for k in range(len(values)):
                values[k] = caplets.quantity[c] * (
                    max(grown + strike, 0.0) + time_value(grown + strike, spread)
                )
                grown, strike, spread = grown * grown_step, strike * strike_step, spread * spread_step
            _add_until(values, caplets.until[c], rows, first, end, out)
        _sum_run(first, end, out)


@concurrent
def value_begun_caplets(
    caplets: CapletArrays,
    rows: CapletRows,
    anchors: Ints,
    days: Ints,
    variances: Floats,
    state: Samples,
    deflator: Samples,
    reversion: float,
    out: Floats,
) -> None:
    """The caplets that have fixed or are accruing, by row and path. `out` starts at zero.

    `anchors` are rows of the paths, by row and place; `days` and `variances` are by row of the paths. Bonds
    no longer than a period are taken to second order in the state.
    """
    values = np.empty(out.shape[1])
    for g in range(len(rows.bounds) - 1):
        first, end = rows.bounds[g], rows.bounds[g + 1]
        day, variance, bump, around = rows.day[first], rows.variance[first], rows.shift[first], anchors[first]
        y, m, around_days, around_variances = (
            state[around[-1]],
            deflator[around[-1]],
            days[around],
            variances[around],
        )
        for c in range(len(caplets.quantity)):
            if caplets.fixing[c] > day or caplets.until[c] <= rows.start[first]:
                continue
            quantity, grown, strike = caplets.quantity[c], caplets.grown[c], caplets.strike[c]
            if caplets.is_term[c]:
                j, left, right = fixing_weights(caplets.fixing[c], around_days, around_variances, reversion)
                before, after = state[around[j]], state[around[j + 1]]
                period, now = caplets.period[c], duration(max(caplets.pay[c] - day, 0), reversion)
                # Under the forward measure of the payment, the state of the fixing has this mean.
                mean = -caplets.variance[c] * duration(
                    max(caplets.pay[c], day) - caplets.fixing[c], reversion
                )
                offset = -period * (mean + period * caplets.variance[c] / 2)
                for p in range(len(values)):
                    z, w = (
                        period * (left * before[p] + right * after[p]) + offset,
                        -now * (y[p] + bump + now * variance / 2),
                    )
                    paid = max(grown * (1 + z * (1 + z * (0.5 + z / 6))) + strike, 0.0)
                    values[p] = quantity * paid * (1 + w * (1 + w * (0.5 + w / 6))) * m[p]
            else:
                early, late = (
                    _between(caplets.start[c], around_days),
                    _between(min(caplets.end[c], day), around_days),
                )
                a, b = deflator[around[early[0]]], deflator[around[early[0] + 1]]
                e, f = deflator[around[late[0]]], deflator[around[late[0] + 1]]
                remaining = max(caplets.end[c] - day, 0)
                now, share = (
                    duration(remaining, reversion),
                    remaining / max(caplets.end[c] - caplets.start[c], 1),
                )
                spread = math.sqrt(abs(grown * strike) * caplets.inner[c] * share**3)
                for p in range(len(values)):
                    w = -now * (y[p] + bump + now * variance / 2)
                    bond = (e[p] + late[1] * (f[p] - e[p])) * (1 + w * (1 + w * (0.5 + w / 6)))
                    gain = grown * (a[p] + early[1] * (b[p] - a[p])) + strike * bond
                    values[p] = quantity * (max(gain, 0.0) + time_value(gain, spread * bond))
            _add_until(values, caplets.until[c], rows, first, end, out)
        _sum_run(first, end, out)


@compiled
def _between(day: int, days: Ints) -> tuple[int, float]:
    """The anchor at or before a day, and how far the day lies towards the next."""
    j = min(int(np.searchsorted(days, day + 1)) - 1, len(days) - 2)
    return j, (day - days[j]) / max(days[j + 1] - days[j], 1)
