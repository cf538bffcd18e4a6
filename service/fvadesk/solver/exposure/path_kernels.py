"""The loops over paths. Arrays of values are by row and path."""

import math
from typing import NamedTuple

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.compiled import concurrent
from fvadesk.solver.exposure.claim_kernels import LINEAR, SQUARE, WITH_NEXT, WITH_STATE
from fvadesk.solver.exposure.rows import RUN
from fvadesk.solver.models.noise import Samples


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
def add_fixed(
    fixed: Floats, anchors: Ints, nodes: Ints, state: Samples, deflator: Samples, shift: Floats, out: Floats
) -> None:
    """out += deflator·(the quadratic form in the anchors' states). `fixed` is by row, anchor and term."""
    last = anchors.shape[1] - 1
    for r in range(out.shape[0]):
        y, m, row, bump = state[nodes[r]], deflator[nodes[r]], out[r], shift[r]
        for j in range(last + 1):
            linear, square = fixed[r, j, LINEAR], fixed[r, j, SQUARE]
            if linear == 0 and square == 0:
                continue
            with_next, with_state = fixed[r, j, WITH_NEXT], fixed[r, j, WITH_STATE]
            past, following = state[anchors[r, j]], state[anchors[r, min(j + 1, last)]]
            linear += with_state * bump
            for p in range(len(row)):
                row[p] += (
                    (linear + square * past[p] + with_next * following[p] + with_state * y[p])
                    * past[p]
                    * m[p]
                )


@concurrent
def scale_rows(factors: Samples, nodes: Ints, out: Floats) -> None:
    for r in range(out.shape[0]):
        factor, row = factors[nodes[r]], out[r]
        for p in range(len(row)):
            row[p] *= factor[p]


@concurrent
def add_steps(values: Floats, mask: Floats, firsts: Ints, steps: Floats) -> None:
    """Row i of `values` times `mask` holds from `firsts[i]` up to `firsts[i + 1]`, once `steps` is summed
    up."""
    for i in range(len(values)):
        row, begin, end = values[i], steps[firsts[i]], steps[firsts[i + 1]]
        for p in range(len(row)):
            value = row[p] * mask[p]
            begin[p] += value
            end[p] -= value


@concurrent
def sum_up(steps: Floats) -> None:
    for r in range(1, len(steps)):
        row, before = steps[r], steps[r - 1]
        for p in range(len(row)):
            row[p] += before[p]


@concurrent
def gather(values: Floats, sources: Ints, out: Floats) -> None:
    """Each run of paths takes its values from the row that `sources` gives it, by row and run."""
    for r in range(out.shape[0]):
        for run in range(sources.shape[1]):
            source = values[sources[r, run]]
            for p in range(run * RUN, min((run + 1) * RUN, out.shape[1])):
                out[r, p] = source[p]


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


class CallTerms(NamedTuple):
    """Amounts in the CSA's currency."""

    counterparty_threshold: float
    firm_threshold: float
    counterparty_minimum_transfer: float
    firm_minimum_transfer: float
    independent_amount: float
    """The counterparty's less the firm's, where ISDA's rule adds it to the value."""
    rounding: float


@concurrent
def call_margin(
    values: Floats, units: Floats, scale: Floats, terms: CallTerms, balance: Floats, out: Floats
) -> None:
    """Make a margin call on each row of discounted values, and write the cash balance after it.

    `units` is what one unit of the CSA's currency is worth, discounted. A `scale` of 0 closes the account.
    """
    theirs, ours, rounding = terms.counterparty_threshold, terms.firm_threshold, terms.rounding
    least_in, least_out = terms.counterparty_minimum_transfer, terms.firm_minimum_transfer
    for r in range(values.shape[0]):
        row, unit, after, factor = values[r], units[r], out[r], scale[r]
        if factor == 0:
            balance[:] = 0.0
        elif rounding == 0:
            for p in range(len(row)):
                value = row[p] * factor / unit[p] + terms.independent_amount
                due = max(value - theirs, 0.0) + min(value + ours, 0.0)
                call = due - balance[p]
                balance[p] = due if (call >= least_in) | (-call >= least_out) else balance[p]
        else:
            for p in range(len(row)):
                value = row[p] * factor / unit[p] + terms.independent_amount
                due = max(value - theirs, 0.0) + min(value + ours, 0.0)
                call = due - balance[p]
                if call >= least_in or -call >= least_out:
                    # Deliveries round up and returns down, so the holder always has at least what is due.
                    held = abs(balance[p]) if due * balance[p] > 0 else 0.0
                    balance[p] = math.copysign(held + math.ceil((abs(due) - held) / rounding) * rounding, due)
        for p in range(len(row)):
            after[p] = balance[p]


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


@concurrent
def weighted_means(values: Floats, weights: Samples, nodes: Ints, out: Floats) -> None:
    """`signed_means` under each of several weights, which are by simulated day and path."""
    batches = out.shape[3]
    size = values.shape[1] // batches
    for r in range(values.shape[0]):
        for b in range(batches):
            part = values[r, b * size : (b + 1) * size]
            for w in range(len(weights)):
                weight = weights[w, nodes[r], b * size : (b + 1) * size]
                total, absolute = 0.0, 0.0
                for p in range(size):
                    total += part[p] * weight[p]
                    absolute += abs(part[p]) * weight[p]
                out[w, 0, r, b] = max(total + absolute, 0.0) / (2 * size)
                out[w, 1, r, b] = min(total - absolute, 0.0) / (2 * size)
