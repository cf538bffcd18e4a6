"""The loops over claims and paths."""

import math

import numpy as np
from numpy.typing import NDArray

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.compiled import compiled, concurrent

Samples = NDArray[np.float32]


@compiled
def _add_powers(moments: Floats, value: float, days: int, reversion: float) -> None:
    """moments[k] += value · (−B)^k / k!, with B the duration of a bond `days` long."""
    years = days / YEAR
    duration = years if reversion == 0 else -math.expm1(-reversion * years) / reversion
    for k in range(len(moments)):
        moments[k] += value
        value *= -duration / (k + 1)


@compiled
def duration_moments(by_day: Floats, days: Ints, reversion: float, moments: Floats) -> None:
    """For each of `days`, Σ value·(−B)^k/k! over the values fixed later. `moments` starts at zero.

    One sweep backwards does it, since B(t, T) = B(t, u) + e^−a(u−t)·B(u, T).
    """
    order = moments.shape[1]
    shift = np.zeros(order)
    last = len(by_day) - 1
    for i in range(len(days) - 1, -1, -1):
        if i + 1 < len(days):
            gap = days[i + 1] - days[i]
            for k in range(order):
                shift[k] = 0.0
            _add_powers(shift, 1.0, gap, reversion)
            fade, faded = math.exp(-reversion * gap / YEAR), 1.0
            for k in range(order):
                for m in range(order - k):
                    moments[i, k + m] += moments[i + 1, k] * faded * shift[m]
                faded *= fade
        for day in range(days[i] + 1, last + 1):
            if by_day[day] != 0:
                _add_powers(moments[i], by_day[day], day - days[i], reversion)
        last = min(last, days[i])


@compiled
def row_terms(
    value: Floats,
    fix: Ints,
    pay: Ints,
    spans: Ints,
    rows: Ints,
    anchors: Ints,
    reversion: float,
    variance: Floats,
    terms: Floats,
    accrued: Floats,
) -> None:
    """Turn each row's duration moments, in `terms`, into its polynomial, and fill in `accrued`.

    `rows` holds day, start and stop; `spans` the first and last claim that may be accruing or be paid in
    the row. A claim that is accruing is linear in the deflators of the anchors around its fixing.
    """
    order = terms.shape[1]
    for r in range(rows.shape[1]):
        day, start, stop = rows[0, r], rows[1, r], rows[2, r]
        j = 0
        for c in range(spans[0, r], spans[1, r]):
            unpaid = min(max((pay[c] - start) / (stop - start), 0.0), 1.0)
            if fix[c] > day:
                if unpaid < 1:
                    _add_powers(terms[r], (unpaid - 1) * value[c], fix[c] - day, reversion)
            elif fix[c] == day:
                terms[r, 0] += unpaid * value[c]
            else:
                while anchors[j] > fix[c]:
                    j -= 1
                while anchors[j + 1] <= fix[c]:
                    j += 1
                share = (fix[c] - anchors[j]) / (min(anchors[j + 1], day) - anchors[j])
                accrued[r, j] += unpaid * value[c] * (1 - share)
                if anchors[j + 1] < day:
                    accrued[r, j + 1] += unpaid * value[c] * share
                else:
                    terms[r, 0] += unpaid * value[c] * share
        # From Hermite polynomials with this variance to plain powers.
        for k in range(order):
            factor = 1.0
            for m in range(k + 2, order, 2):
                factor *= -variance[r] * m * (m - 1) / (m - k)
                terms[r, k] += factor * terms[r, m]


@concurrent
def evaluate(
    terms: Floats,
    accrued: Floats,
    nodes: Ints,
    anchors: Ints,
    state: Samples,
    deflator: Samples,
    shift: Floats,
    out: Floats,
) -> None:
    """out = deflator·polynomial(state + shift) + Σ accrued·(the anchors' deflators).

    The number of terms is a multiple of three, since they are taken three at a time.
    """
    paths = out.shape[1]
    for r in range(out.shape[0]):
        y, m, row, bump = state[nodes[r]], deflator[nodes[r]], out[r], shift[r]
        k = terms.shape[1] - 6
        c0, c1, c2 = terms[r, k], terms[r, k + 1], terms[r, k + 2]
        c3, c4, c5 = terms[r, k + 3], terms[r, k + 4], terms[r, k + 5]
        for p in range(paths):
            x = y[p] + bump
            row[p] = (((((c5 * x + c4) * x + c3) * x + c2) * x + c1) * x + c0) * m[p]
        while k > 0:
            k -= 3
            c0, c1, c2 = terms[r, k], terms[r, k + 1], terms[r, k + 2]
            for p in range(paths):
                x = y[p] + bump
                row[p] = row[p] * (x * x * x) + ((c2 * x + c1) * x + c0) * m[p]
        j = 0
        while j < len(anchors):
            if accrued[r, j] == 0:
                j += 1
                continue
            # Neighbouring anchors come in pairs. A lone last one pairs with the spare column, which is zero.
            a, b = accrued[r, j], accrued[r, j + 1]
            first, second = deflator[anchors[j]], deflator[anchors[min(j + 1, len(anchors) - 1)]]
            for p in range(paths):
                row[p] += a * first[p] + b * second[p]
            j += 2


@concurrent
def add_tabulated(
    table: Floats, low: Floats, step: Floats, nodes: Ints, state: Samples, deflator: Samples, out: Floats
) -> None:
    """out += deflator·table(state), where row r of the table starts at low[r] and rises by step[r]."""
    last = table.shape[1] - 2
    for r in range(out.shape[0]):
        y, m = state[nodes[r]], deflator[nodes[r]]
        for p in range(out.shape[1]):
            place = (y[p] - low[r]) / step[r]
            i = min(max(int(place), 0), last)
            out[r, p] += m[p] * (table[r, i] + (place - i) * (table[r, i + 1] - table[r, i]))


@concurrent
def call_margin(
    values: Floats, scale: Floats, nodes: Ints, deflator: Samples, terms: Floats, balance: Floats, out: Floats
) -> None:
    """Make a margin call on each row of discounted values, and write the cash balance after it.

    `scale` undoes today's discounting; 0 closes the account. `terms` holds the counterparty's and the
    firm's threshold, then their minimum transfers.
    """
    theirs, ours, least_in, least_out = terms[0], terms[1], terms[2], terms[3]
    for r in range(values.shape[0]):
        m, factor = deflator[nodes[r]], scale[r]
        for p in range(values.shape[1]):
            value = values[r, p] * factor / m[p]
            due = max(value - theirs, 0.0) + min(value + ours, 0.0)
            call = due - balance[p]
            moved = (call >= least_in) | (-call >= least_out) | (factor == 0)
            balance[p] = due if moved else balance[p]
            out[r, p] = balance[p]


@concurrent
def signed_means(values: Floats, out: Floats) -> None:
    """The mean positive and negative part of each row and batch, into out[0] and out[1]."""
    batches = out.shape[2]
    size = values.shape[1] // batches
    for r in range(values.shape[0]):
        for b in range(batches):
            part = values[r, b * size : (b + 1) * size]
            total, absolute = 0.0, 0.0
            for p in range(size):
                total += part[p]
                absolute += abs(part[p])
            out[0, r, b] = max(total + absolute, 0.0) / (2 * size)
            out[1, r, b] = min(total - absolute, 0.0) / (2 * size)
