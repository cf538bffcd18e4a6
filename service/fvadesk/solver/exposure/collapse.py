"""Collapse any number of claims into one polynomial per row.

With y the state less its forward mean and v its variance, a bond is worth its forward price times
exp(−B·y − B²v/2) = Σ (−B)^k/k! · He_k(y; v). A whole book is therefore a Hermite series whose
coefficients are its duration moments. Cutting the series short keeps the expected value exactly, and no
polynomial of the same degree has a smaller mean square error. The cost is claims + paths, not their product.
"""

import math
from dataclasses import dataclass

import numpy as np

from fvadesk.solver.base import Floats, Ints, sum_by
from fvadesk.solver.errors import NoSolution
from fvadesk.solver.exposure import kernels
from fvadesk.solver.exposure.timeline import Rows
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.paths import Paths
from fvadesk.solver.trades.book import Claims

_RELATIVE_ERROR = 1e-6
_WIDEST_SPREAD = 3.0


@dataclass(frozen=True, eq=False)
class Polynomials:
    """Discounted value = deflator·polynomial(state) + accrued·(the anchors' deflators), row by row."""

    paths: Paths
    nodes: Ints
    terms: Floats
    accrued: Floats

    def values(self, part: slice, shift: Floats, out: Floats) -> Floats:
        paths = self.paths
        kernels.evaluate(
            self.terms[part],
            self.accrued[part],
            self.nodes[part],
            paths.anchors,
            paths.state,
            paths.deflator,
            shift,
            out,
        )
        return out


class Collapser:
    """Collapses one list of claims, in order of payment, on given rows, under any discount curve."""

    def __init__(self, claims: Claims, rows: Rows, paths: Paths) -> None:
        self._claims, self._paths = claims, paths
        self._nodes = paths.days.searchsorted(rows.day)
        self._days = paths.days[: self._nodes.max() + 1]
        self._rows = np.stack((rows.day, rows.start, rows.stop))
        longest = int((claims.pay - claims.fix).max())
        reach = (np.minimum(rows.start, rows.day), np.maximum(rows.stop, rows.day + longest))
        self._spans = claims.pay.searchsorted(np.stack(reach), "right")
        self._terms = _terms_needed(self._days, int(claims.pay[-1]), paths)

    def collapse(self, present_values: Floats) -> Polynomials:
        claims, paths = self._claims, self._paths
        reversion = paths.model.mean_reversion
        moments = np.zeros((len(self._days), self._terms))
        kernels.duration_moments(sum_by(claims.fix, present_values), self._days, reversion, moments)
        terms, accrued = moments[self._nodes], np.zeros((len(self._nodes), len(paths.anchors) + 1))
        variance = paths.variance[self._nodes]
        kernels.row_terms(
            present_values,
            claims.fix,
            claims.pay,
            self._spans,
            self._rows,
            NODES,
            reversion,
            variance,
            terms,
            accrued,
        )
        return Polynomials(paths, self._nodes, terms, accrued)


def _terms_needed(days: Ints, last_day: int, paths: Paths) -> int:
    """Enough terms for the longest bond's root mean square error to be a millionth of its price."""
    durations = paths.model.duration(np.maximum(last_day - days, 0))
    spread = float((durations * np.sqrt(paths.variance[: len(days)])).max())
    if spread > _WIDEST_SPREAD:
        cause = f"bond prices spread by a factor of e^{spread:.1f} over this horizon, too far to simulate"
        raise NoSolution("firm.rates_model", cause, None, "less volatility or more mean reversion")
    terms = 6
    while spread**terms / math.sqrt(math.factorial(terms)) > _RELATIVE_ERROR:
        terms += 3
    return terms
