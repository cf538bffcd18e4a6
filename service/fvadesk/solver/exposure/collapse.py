"""Collapse any number of claims into one polynomial per row.

With y the state less its forward mean and v its variance, a bond is worth its forward price times
exp(−B·y − B²v/2) = Σ (−B)^k/k! · He_k(y; v). A whole book is therefore a Hermite series whose
coefficients are its duration moments. Cutting the series short keeps the expected value exactly, and no
polynomial of the same degree has a smaller mean square error. The cost is claims + paths, not their product.

Two kinds of claim also depend on the past. One that is accruing overnight is linear in past deflators. A term
coupon that has fixed is, to second order, a quadratic form in the state of its fixing and that of the row.
"""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints, Memo, no_memo, sum_by
from fvadesk.solver.errors import NoSolution
from fvadesk.solver.exposure import claim_kernels, path_kernels
from fvadesk.solver.exposure.claim_kernels import FIXED_TERMS, ClaimArrays, RowArrays
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.hull_white import HullWhite
from fvadesk.solver.models.paths import Paths
from fvadesk.solver.trades.claims import Claims

_RELATIVE_ERROR = 1e-6
_WIDEST_SPREAD = 3.0
# Beyond this many rows times anchors, fixings are read off the grid's nodes and not every simulated day.
_MOST_FIXING_ANCHORS = 1 << 20


class PresentValues(NamedTuple):
    """Claims in one currency whose `amount` is their value today, in the firm's currency."""

    claims: Claims
    until: Ints
    """The day on which each leaves the exposure, in order: its payment, or a break before it."""

    @staticmethod
    def join(parts: list["PresentValues"]) -> "PresentValues":
        claims, until = (
            Claims.join([part.claims for part in parts]),
            np.concatenate([part.until for part in parts]),
        )
        order = until.argsort(kind="stable")
        return PresentValues(claims.where(order), until[order])


class Fixed(NamedTuple):
    """What term coupons that have fixed add to each row."""

    anchors: Ints
    """By row and place: a row of the paths."""
    terms: Floats
    """By row, place and `FIXED_TERMS`."""


@dataclass(frozen=True, eq=False)
class Polynomials:
    """Discounted value = Z·[deflator·(polynomial(state) + fixed) + accrued·(the anchors' deflators)], by
    row."""

    paths: Paths
    nodes: Ints
    terms: Floats
    accrued: Floats
    fixed: Fixed | None

    def values(self, part: slice, shift: Floats) -> Floats:
        """By row and path. `shift` moves the state, row by row."""
        paths, nodes = self.paths, self.nodes[part]
        out = np.empty((len(nodes), paths.draw.paths))
        path_kernels.evaluate(
            self.terms[part],
            self.accrued[part],
            nodes,
            paths.anchors,
            paths.state,
            paths.deflator,
            shift,
            out,
        )
        if self.fixed:
            path_kernels.add_fixed(
                self.fixed.terms[part],
                self.fixed.anchors[part],
                nodes,
                paths.state,
                paths.deflator,
                shift,
                out,
            )
        if paths.exchange is not None:
            path_kernels.scale_rows(paths.exchange, nodes, out)
        return out


class _Extent(NamedTuple):
    """In days."""

    last_payment: int
    first_fixing: int
    longest: int
    """From a claim's start or fixing until it is paid."""
    longest_fixed: int

    @staticmethod
    def of(present: PresentValues) -> "_Extent":
        claims, until = present
        longest = max(int((until - np.minimum(claims.start, claims.fixing)).max()), 0)
        return _Extent(
            int(claims.pay.max()), int(claims.fixing.min()), longest, int((until - claims.fixing).max())
        )


class Layout(NamedTuple):
    """The shape of a collapse. One that fits some claims fits any part of them."""

    nodes: Ints
    """Each row's place among the simulated days."""
    order: int
    """The number of terms."""
    longest: int
    """The most days from a claim's start or fixing until it is paid."""
    fixing_anchors: Ints | None

    @staticmethod
    def of(present: PresentValues, rows: Rows, paths: Paths, memo: Memo = no_memo) -> "Layout":
        extent, nodes, anchors = (
            memo("extent", partial(_Extent.of, present)),
            paths.days.searchsorted(rows.day),
            None,
        )
        days = paths.days[: nodes[-1] + 1]
        if extent.first_fixing <= max(days[-1], rows.last_fixings[-1]):
            anchors = fixing_anchors(rows, max(extent.longest_fixed, rows.margin_period), paths)
        return Layout(nodes, terms_needed(days, extent.last_payment, paths), extent.longest, anchors)


def _sweep(present: PresentValues, days: Ints, order: int, reversion: float) -> tuple[Floats, Ints]:
    """The duration moments, by day, of the claims that start by the time that they are paid; and the
    others."""
    claims, moments = present.claims, np.zeros((len(days), order))
    is_late = claims.start > present.until
    claim_kernels.duration_moments(sum_by(claims.start, claims.amount * ~is_late), days, reversion, moments)
    return moments, np.flatnonzero(is_late)


def collapse(
    present: PresentValues, rows: Rows, paths: Paths, layout: Layout | None = None, memo: Memo = no_memo
) -> Polynomials:
    """`memo` must be these claims' own. It keeps what does not depend on how the rows are cut."""
    claims, until, reversion = present.claims, present.until, paths.model.mean_reversion
    nodes, order, longest, anchors = layout or Layout.of(present, rows, paths, memo)
    days = paths.days[: nodes[-1] + 1]
    moments, late = memo((days.tobytes(), order, reversion), partial(_sweep, present, days, order, reversion))
    terms, accrued = moments[nodes], np.zeros((len(nodes), len(paths.anchors) + 1))

    arrays = ClaimArrays(claims.amount, claims.start, claims.end, claims.pay, claims.fixing, until)
    first = until.searchsorted(np.minimum(rows.start, rows.day), "right")
    last = until.searchsorted(np.maximum(rows.stop, rows.last_fixings + longest), "right")
    spans = RowArrays(rows.day, rows.start, rows.stop, first, last, rows.lag, rows.margin_period)
    claim_kernels.correct_rows(arrays, spans, late, NODES, reversion, terms, accrued)
    claim_kernels.to_powers(paths.variance[nodes], terms)

    fixed = None
    if anchors is not None:
        fixed = Fixed(anchors, np.zeros((*anchors.shape, FIXED_TERMS)))
        claim_kernels.fixed_terms(
            arrays, spans, paths.days[anchors], paths.variance[anchors], reversion, terms, fixed.terms
        )
    return Polynomials(paths, nodes, terms, accrued, fixed)


def fixing_anchors(rows: Rows, longest: int, paths: Paths) -> Ints:
    """For each row, the paths' rows that span the fixings of coupons still unpaid. The last is the row's
    own."""
    nodes, earliest = (
        paths.days.searchsorted(rows.day),
        np.maximum(np.minimum(rows.start, rows.day) - longest, 0),
    )
    for known in (np.arange(len(paths.days)), paths.anchors):
        first = paths.days[known].searchsorted(earliest, "right") - 1
        width = int((known.searchsorted(nodes) - first).max()) + 2
        if width * len(rows) <= _MOST_FIXING_ANCHORS:
            break
    places = np.append(known, nodes.max())[np.minimum(first[:, None] + np.arange(width), len(known))]
    anchors: Ints = np.minimum(places, nodes[:, None])
    return anchors


def bond_spread(days: Ints, variance: Floats, last_day: int, model: HullWhite) -> float:
    """The largest standard deviation of the longest bond's log price on these days. Too much is refused."""
    spread = float((model.duration(np.maximum(last_day - days, 0)) * np.sqrt(variance)).max())
    if spread > _WIDEST_SPREAD:
        cause = f"bond prices spread by a factor of e^{spread:.1f} over this horizon, too far to simulate"
        raise NoSolution("firm.rates_model", cause, None, "less volatility or more mean reversion")
    return spread


def terms_needed(days: Ints, last_day: int, paths: Paths) -> int:
    """Enough terms for the longest bond's root mean square error to be a millionth of its price."""
    spread, terms = bond_spread(days, paths.variance[: len(days)], last_day, paths.model), 6
    while spread**terms / math.sqrt(math.factorial(terms)) > _RELATIVE_ERROR:
        terms += 3
    return terms
