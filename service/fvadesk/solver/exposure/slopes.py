"""How a position's expected exposure moves with its claims: one pass over the paths serves any number of
changes.

Without collateral, exposure is the value's positive part, so a small change counts on the paths where the
value is positive. A change to claims is a polynomial, and its mean on those paths needs only their moments.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.compiled import concurrent
from fvadesk.solver.exposure.agreements import Agreements
from fvadesk.solver.exposure.claim_kernels import FIXED_TERMS, LINEAR, SQUARE, WITH_NEXT, WITH_STATE
from fvadesk.solver.exposure.collapse import Layout, PresentValues, collapse
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.options.priced import OptionWindow
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.models.noise import Samples
from fvadesk.solver.supervision import checkpoint
from fvadesk.solver.trades.claims import PARTS

_MOST_SIGNS = 1 << 28


def is_linear(books: Sequence[DiscountedBook], path_values: int, agreements: Agreements) -> bool:
    """Whether exposure and funding need are both simply the value, and its signs can be kept."""
    has_repo = any(book.linear("secured") for book in books)
    return not (agreements.csa or agreements.hedge or has_repo) and path_values <= _MOST_SIGNS


class _Moments(NamedTuple):
    """What each coefficient of a `Polynomials` adds to the mean: where the value is positive and negative, by
    row."""

    terms: Floats
    accrued: Floats
    fixed: Floats


class Slopes:
    def __init__(
        self, position: Sequence[DiscountedBook], changing: Sequence[DiscountedBook], stage: Stage
    ) -> None:
        """The claims that change must lie among those of `changing`."""
        self._stage, self._changing = stage, changing
        values = stage.values(position, stage.rows)
        self._signs = np.concatenate(
            [np.sign(values.of(PARTS, block)).astype(np.int8) for block in stage.blocks()]
        )
        self._moments: dict[str, tuple[Layout, _Moments]] = {}

    def _of(self, currency: str) -> tuple[Layout, _Moments]:
        if currency not in self._moments:
            rows, paths = self._stage.rows, self._stage.paths[currency]
            every = [
                values
                for book in self._changing
                for (_, its), values in book.present.items()
                if its == currency
            ]
            layout = Layout.of(PresentValues.join(every), rows, paths)
            anchors = (
                np.zeros((len(rows), 0), dtype=np.int64)
                if layout.fixing_anchors is None
                else layout.fixing_anchors
            )
            moments = _Moments(
                np.zeros((2, len(rows), layout.order)),
                np.zeros((2, len(rows), len(paths.anchors) + 1)),
                np.zeros((2, *anchors.shape, FIXED_TERMS)),
            )
            earliest = (
                paths.days[paths.anchors].searchsorted(
                    np.minimum(rows.start, rows.day) - layout.longest, "right"
                )
                - 1
            )
            exchange = (
                np.ones((1, paths.draw.paths), dtype=np.float32) if paths.exchange is None else paths.exchange
            )
            _sum_moments(
                self._signs,
                layout.nodes,
                paths.anchors,
                earliest.clip(min=0),
                anchors,
                paths.state,
                paths.deflator,
                exchange,
                moments,
            )
            self._moments[currency] = layout, moments
        return self._moments[currency]

    def of_claims(self, currency: str, present: PresentValues) -> Floats:
        """What these claims add to the expected positive and negative exposure, by row."""
        layout, moments = self._of(currency)
        change = collapse(present, self._stage.rows, self._stage.paths[currency], layout)
        found: Floats = np.einsum("rk,srk->sr", change.terms, moments.terms) + np.einsum(
            "rj,srj->sr", change.accrued, moments.accrued
        )
        if change.fixed:
            found += np.einsum("rwk,srwk->sr", change.fixed.terms, moments.fixed)
        return found

    def of_options(self, book: DiscountedBook) -> Floats:
        stage = self._stage
        found = np.zeros((2, len(stage.rows)))
        for options in book.options.values():
            window = OptionWindow(options, stage.paths, stage.move, stage.rows)
            for block in stage.blocks():
                values, signs = window(block), self._signs[block]
                found[:, block] += (values * (signs > 0)).mean(axis=1), (values * (signs < 0)).mean(axis=1)
        return found

    def of_book(self, book: DiscountedBook) -> Floats:
        checkpoint()
        return sum(
            (self.of_claims(currency, present) for (_, currency), present in book.present.items()),
            self.of_options(book),
        )


@concurrent
def _sum_moments(
    signs: Ints,
    nodes: Ints,
    anchors: Ints,
    earliest: Ints,
    fixing_anchors: Ints,
    state: Samples,
    deflator: Samples,
    exchange: Samples,
    out: _Moments,
) -> None:
    count, last = signs.shape[1], fixing_anchors.shape[1] - 1
    share, weight = np.empty(count), np.empty(count)
    for r in range(len(nodes)):
        y, m, z = state[nodes[r]], deflator[nodes[r]], exchange[min(nodes[r], len(exchange) - 1)]
        for side in range(2):
            for p in range(count):
                share[p] = z[p] * (signs[r, p] == 1 - 2 * side) / count
                weight[p] = share[p] * m[p]
            for j in range(earliest[r], len(anchors)):
                if anchors[j] >= nodes[r]:
                    break
                past, total = deflator[anchors[j]], 0.0
                for p in range(count):
                    total += share[p] * past[p]
                out.accrued[side, r, j] = total
            for j in range(last + 1):
                past, following = state[fixing_anchors[r, j]], state[fixing_anchors[r, min(j + 1, last)]]
                linear = square = with_next = with_state = 0.0
                for p in range(count):
                    term = weight[p] * past[p]
                    linear += term
                    square += term * past[p]
                    with_next += term * following[p]
                    with_state += term * y[p]
                fixed = out.fixed[side, r, j]
                fixed[LINEAR], fixed[SQUARE], fixed[WITH_NEXT], fixed[WITH_STATE] = (
                    linear,
                    square,
                    with_next,
                    with_state,
                )
            for k in range(out.terms.shape[2]):
                total = 0.0
                for p in range(count):
                    total += weight[p]
                    weight[p] *= y[p]
                out.terms[side, r, k] = total
