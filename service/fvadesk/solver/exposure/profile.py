"""Expected exposure and funding need through time."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from scipy.special import ndtri

from fvadesk.solver import limits
from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.exposure import kernels
from fvadesk.solver.exposure.agreements import Agreements, Csa, FixedMargin, NotionalMargin, QuantileMargin
from fvadesk.solver.exposure.collateral import MarginAccount
from fvadesk.solver.exposure.timeline import Rows, Timeline
from fvadesk.solver.exposure.values import PARTS, BookValues, DiscountedBook, Part, PositionValues
from fvadesk.solver.models.paths import Paths

_BLOCK_VALUES = 1 << 16
_OPTION_COST = 10
# What repo funds is pledged there, so it needs no funding and secures none under a CSA.
_NOT_PLEDGED: tuple[Part, ...] = ("hedged", "unsecured")


class Mean(IntEnum):
    """The discounted expectations that the adjustments integrate."""

    EPE = 0
    ENE = 1
    NEED = 2
    SURPLUS = 3
    MARGIN = 4
    REPO_CARRY = 5
    UNIT = 6
    """One unit of cash, for as long as the position lasts."""


@dataclass(frozen=True, eq=False)
class Profile:
    means: Floats
    """By `Mean`, row and batch of paths."""
    pfe: Floats
    """By reported row."""
    has_thin_tail: bool
    """Of the paths, on the last row."""

    def __sub__(self, other: "Profile") -> "Profile":
        return Profile(self.means - other.means, self.pfe - other.pfe, self.has_thin_tail)


def check_work(books: Sequence[DiscountedBook], rows: int, paths: int, revaluations: int) -> None:
    cost = revaluations + _OPTION_COST * sum(len(book.book.options) for book in books)
    limits.check(
        "simulation.paths",
        "path values (paths × dates × revaluations)",
        paths * rows * cost,
        limits.PATH_VALUES,
    )


def profiles(
    positions: Sequence[Sequence[DiscountedBook]],
    timeline: Timeline,
    paths: Paths,
    agreements: Agreements,
    pfe_quantile: float,
) -> list[Profile]:
    """The profile of each position, which is a sum of books. Positions share their books' valuations."""
    rows = timeline.rows
    shared = _SharedValues(timeline, paths)
    walks = [_Walk(books, shared, agreements, pfe_quantile) for books in positions]
    size = max(_BLOCK_VALUES // paths.state.shape[1], 1)
    for first in range(0, len(rows), size):
        for walk in walks:
            walk.advance(slice(first, min(first + size, len(rows))))
    return [walk.profile for walk in walks]


class _SharedValues:
    def __init__(self, timeline: Timeline, paths: Paths) -> None:
        self.timeline, self.paths = timeline, paths
        self.nodes = paths.days.searchsorted(timeline.rows.day)
        self.has_thin_tail = paths.has_thin_tail(self.nodes[-1])
        self._calls: dict[Csa, tuple[Rows, Ints]] = {}
        self._values: dict[tuple[DiscountedBook, Rows], BookValues] = {}

    def calls(self, csa: Csa) -> tuple[Rows, Ints]:
        if csa not in self._calls:
            self._calls[csa] = self.timeline.calls(csa)
        return self._calls[csa]

    def values(self, books: Sequence[DiscountedBook], rows: Rows) -> PositionValues:
        for book in books:
            if (book, rows) not in self._values:
                self._values[book, rows] = BookValues(book, rows, self.paths)
        return PositionValues([self._values[book, rows] for book in books], self.paths)


class _Walk:
    """Fills one position's profile, block by block."""

    def __init__(
        self, books: Sequence[DiscountedBook], shared: _SharedValues, agreements: Agreements, quantile: float
    ) -> None:
        self._books, self._shared, self._quantile = books, shared, quantile
        rows, paths = shared.timeline.rows, shared.paths
        self._values = shared.values(books, rows)
        self._discount = books[0].rate.decay(rows.day)
        last_day = max(book.book.last_day for book in books)
        last_hedged = max(int(book.book.notional.pay.max(initial=0)) for book in books)
        self._open, self._hedge_open = rows.start < last_day, rows.start < last_hedged
        self._client = self._account(agreements.csa, _NOT_PLEDGED, 1.0, last_day)
        self._hedge = self._account(agreements.hedge_csa, ("hedged",), -1.0, last_hedged)
        self._has_repo = any(len(book.book.secured) for book in books)
        self._margin = agreements.hedge.initial_margin if agreements.hedge else None
        self.profile = Profile(
            np.zeros((len(Mean), len(rows), paths.batches)),
            np.zeros(len(shared.timeline.reported)),
            shared.has_thin_tail,
        )
        self._fill_certain_means(rows)

    def _account(
        self, csa: Csa | None, parts: Sequence[Part], sign: float, last_day: int
    ) -> MarginAccount | None:
        if csa is None:
            return None
        calls, held = self._shared.calls(csa)
        values, rate = self._shared.values(self._books, calls), self._books[0].rate
        return MarginAccount(
            csa,
            values,
            parts,
            sign=sign,
            calls=calls,
            held=held,
            last_day=last_day,
            rate=rate,
            paths=self._shared.paths,
        )

    def _fill_certain_means(self, rows: Rows) -> None:
        means = self.profile.means
        posted = np.zeros(len(rows))
        if self._client:
            posted += self._client.csa.firm_independent_amount * self._open
        if self._hedge:
            posted += self._hedge.csa.firm_independent_amount * self._hedge_open
        if isinstance(self._margin, FixedMargin):
            posted += self._margin.amount * self._hedge_open
        for discounted in self._books:
            notional, carry = discounted.book.notional, discounted.book.repo_carry
            if isinstance(self._margin, NotionalMargin):
                posted += self._margin.share * _outstanding(notional.amount, notional.pay, rows)
            if len(carry):
                means[Mean.REPO_CARRY] += _outstanding(
                    carry.present_values(discounted.rate), carry.pay, rows
                )[:, None]
        means[Mean.MARGIN] = (posted * self._discount)[:, None]
        means[Mean.UNIT] = (self._open * self._discount)[:, None]

    def advance(self, block: slice) -> None:
        means = self.profile.means
        exposure = need = value = self._values.of(PARTS, block)
        if self._hedge or self._has_repo:
            need = self._values.of(("unsecured",) if self._hedge else _NOT_PLEDGED, block)
        if self._hedge or self._client:
            discount = self._deflators(block)
            if self._hedge:
                margin = self._hedge.balance(block) * discount
                need = need - self._hedge.reusable(margin, discount * self._hedge_open[block, None])
            if self._client:
                csa, margin = self._client.csa, self._client.balance(block) * discount
                exposure = value - margin
                if csa.counterparty_independent_amount or csa.firm_independent_amount:
                    discount = discount * self._open[block, None]
                    exposure -= (csa.counterparty_independent_amount - csa.firm_independent_amount) * discount
                need = need - self._client.reusable(margin, discount)
        signed = _signed_means(exposure, means.shape[2])
        means[Mean.EPE : Mean.ENE + 1, block] = signed
        means[Mean.NEED : Mean.SURPLUS + 1, block] = (
            signed if need is exposure else _signed_means(need, means.shape[2])
        )
        if isinstance(self._margin, QuantileMargin):
            means[Mean.MARGIN, block] += _signed_means(
                self._quantile_loss(self._margin, block), means.shape[2]
            )[0]
        if self.profile.pfe.size:
            self._report(exposure, block)

    def _deflators(self, block: slice) -> Floats:
        deflators: Floats = (
            self._shared.paths.deflator[self._shared.nodes[block]] * self._discount[block, None]
        )
        return deflators

    def _quantile_loss(self, margin: QuantileMargin, block: slice) -> Floats:
        """With one factor, the quantile of the hedge's loss is its loss at the state's quantile."""
        day = self._shared.timeline.rows.day[block]
        move = ndtri(margin.quantile) * np.sqrt(
            self._shared.paths.model.variance(day, day + margin.horizon_days)
        )
        up, down = (self._values.of(("hedged",), block, shift) for shift in (move, -move))
        return np.maximum(up, down) - self._values.of(("hedged",), block)

    def _report(self, exposure: Floats, block: slice) -> None:
        reported = self._shared.timeline.reported
        here = slice(*reported.searchsorted([block.start, block.stop]))
        if here.stop > here.start:
            if here.stop - here.start < len(exposure):
                exposure = exposure[reported[here] - block.start]
            undiscounted = exposure / self._shared.paths.deflator[self._shared.nodes[reported[here]]]
            rank = round(self._quantile * (exposure.shape[1] - 1))
            undiscounted.partition(rank)
            self.profile.pfe[here] = np.maximum(undiscounted[:, rank], 0) / self._discount[reported[here]]


def _signed_means(values: Floats, batches: int) -> Floats:
    out = np.empty((2, len(values), batches))
    kernels.signed_means(values, out)
    return out


def _outstanding(amounts: Floats, pay: Ints, rows: Rows) -> Floats:
    """The mean, over each row, of the amounts that are still to be paid."""
    by_day = np.bincount(pay, amounts, int(rows.stop.max()) + 1)
    day_sums = np.concatenate(([0.0], np.cumsum(np.cumsum(by_day[::-1])[::-1][1:])))
    outstanding: Floats = (day_sums[rows.stop] - day_sums[rows.start]) / (rows.stop - rows.start)
    return outstanding
