"""A position is a sum of books under one set of agreements. This gives its figures on each row and path."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from fvadesk.solver.base import Floats, Ints, Memo
from fvadesk.solver.exposure.agreements import Agreements, Csa, FixedMargin, NotionalMargin, QuantileMargin
from fvadesk.solver.exposure.collateral import MarginAccount, Unit
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.options.canvas import Move
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.timeline import Timeline
from fvadesk.solver.exposure.values import BookValues, PositionValues
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.trades.book import PARTS, Part

_BLOCK_VALUES = 1 << 16
# What repo funds is pledged there, so it needs no funding and secures none under a CSA.
NOT_PLEDGED: tuple[Part, ...] = ("hedged", "unsecured")


class Stage:
    """What positions on one timeline and one set of paths share, such as their books' values."""

    def __init__(
        self, timeline: Timeline, paths: JointPaths, economy: Economy, kept: DiscountedBook | None, memo: Memo
    ) -> None:
        """`kept` is the netting set's book."""
        self.timeline, self.rows, self.paths, self.economy = timeline, timeline.rows, paths, economy
        self._kept, self._memo = kept, memo
        self._calls: dict[tuple[int, int], tuple[Rows, Ints]] = {}
        self._values: dict[tuple[DiscountedBook, Rows], BookValues] = {}
        self._units: dict[tuple[str, Rows], Unit] = {}

    def blocks(self) -> list[slice]:
        size = max(_BLOCK_VALUES // self.paths.count, 1)
        return [slice(first, min(first + size, len(self.rows))) for first in range(0, len(self.rows), size)]

    def calls(self, csa: Csa) -> tuple[Rows, Ints]:
        key = csa.lag, csa.call_frequency_days
        if key not in self._calls:
            self._calls[key] = self.timeline.calls(csa)
        return self._calls[key]

    def values(self, books: Sequence[DiscountedBook], rows: Rows) -> PositionValues:
        for book in books:
            if (book, rows) not in self._values:
                self._values[book, rows] = BookValues(
                    book, rows, self.paths, self._memo if book is self._kept else None
                )
        return PositionValues([self._values[book, rows] for book in books], self.paths.count)

    def unit(self, currency: str | None = None, rows: Rows | None = None) -> Unit:
        key = currency or self.paths.model.home, self.rows if rows is None else rows
        if key not in self._units:
            self._units[key] = Unit(*key, self.economy, self.paths)
        return self._units[key]


class Sample(NamedTuple):
    """Discounted, by row and path."""

    value: Floats
    exposure: Floats
    """The value less the collateral held."""
    need: Floats
    """The funding need, without initial margin."""
    margin: Floats | None
    """The initial margin that depends on the path."""


class Position:
    def __init__(self, books: Sequence[DiscountedBook], stage: Stage, agreements: Agreements) -> None:
        self.books, self.stage, self.agreements = books, stage, agreements
        self._values = stage.values(books, stage.rows)
        self.last_day = max(book.book.last_day for book in books)
        self._last_hedged = max(book.book.last_hedged_day for book in books)
        self._client = self._account(agreements.csa, NOT_PLEDGED, 1.0, self.last_day)
        self._hedge = self._account(agreements.hedge_csa, ("hedged",), -1.0, self._last_hedged)
        self._has_repo = any(book.linear("secured") for book in books)
        self._margin = agreements.hedge.initial_margin if agreements.hedge else None

    def _account(
        self, csa: Csa | None, parts: Sequence[Part], sign: float, last_day: int
    ) -> MarginAccount | None:
        if csa is None:
            return None
        stage = self.stage
        calls, held = stage.calls(csa)
        return MarginAccount(
            csa,
            stage.values(self.books, calls),
            parts,
            sign=sign,
            rows=stage.rows,
            calls=calls,
            held=held,
            unit=stage.unit(csa.currency, calls),
            last_day=last_day,
            count=stage.paths.count,
        )

    def open_share(self, last_day: int | None = None) -> Floats:
        """Of each row, the share that lies before the position's last payment."""
        return self.stage.rows.unpaid(np.array([self.last_day if last_day is None else last_day]))[:, 0]

    def certain_margin(self) -> Floats:
        """The discounted initial margin and independent amounts that the firm posts on every path, by row."""
        stage, posted = self.stage, np.zeros(len(self.stage.rows))
        for account, last_day in ((self._client, self.last_day), (self._hedge, self._last_hedged)):
            if account and (amount := account.csa.separate_amounts[1]):
                posted += amount * self.open_share(last_day) * stage.unit(account.csa.currency).mean
        if isinstance(self._margin, FixedMargin):
            posted += self._margin.amount * self.open_share(self._last_hedged) * stage.unit().mean
        if isinstance(self._margin, NotionalMargin):
            for book in self.books:
                for pile, claims in book.book.claims.items():
                    if pile.part == "notional":
                        notional = outstanding(claims.amount, np.minimum(claims.pay, pile.until), stage.rows)
                        posted += self._margin.share * notional * stage.unit(pile.currency).mean
        return posted

    def repo_carry(self) -> Floats:
        """The discounted value that repo funds, times its spread, by row."""
        carry = np.zeros(len(self.stage.rows))
        for book in self.books:
            for (part, _), present in book.present.items():
                if part == "repo_carry":
                    carry += outstanding(present.claims.amount, present.until, self.stage.rows)
        return carry

    def sample(self, block: slice) -> Sample:
        """Blocks must come in order."""
        exposure = need = value = self._values.of(PARTS, block)
        if self._hedge or self._has_repo:
            need = self._values.of(("unsecured",) if self._hedge else NOT_PLEDGED, block)
        if self._hedge:
            margin, open_unit = self._held(self._hedge, self._last_hedged, block)
            need = need - self._hedge.reusable(margin, open_unit)
        if self._client:
            margin, open_unit = self._held(self._client, self.last_day, block)
            is_same = need is value and open_unit is None and self._client.csa.rehypothecation
            exposure = value - margin
            need = exposure if is_same else need - self._client.reusable(margin, open_unit)
            if open_unit is not None:
                theirs, ours = self._client.csa.separate_amounts
                exposure -= (theirs - ours) * open_unit
        posted = (
            np.maximum(self.quantile_move(self._margin, block), 0)
            if isinstance(self._margin, QuantileMargin)
            else None
        )
        return Sample(value, exposure, need, posted)

    def _held(self, account: MarginAccount, last_day: int, block: slice) -> tuple[Floats, Floats | None]:
        """The discounted margin and, if there are independent amounts, a unit for as long as they are
        held."""
        unit = self.stage.unit(account.csa.currency).on(block)
        is_open = (
            self.stage.rows[block].before(last_day, unit.shape[1])
            if any(account.csa.separate_amounts)
            else None
        )
        return account.balance(block) * unit, None if is_open is None else unit * is_open

    def quantile_move(self, margin: QuantileMargin, block: slice, sign: float = 1.0) -> Floats:
        """The quantile of the derivatives' gain, which is the hedge's loss; with a `sign` of −1, of their
        loss.

        Each factor moves to its own quantile. The first-order effects add up under the factors' correlations,
        and the second-order ones plainly. With one factor that is the larger of its two moves.
        """
        model, deviations = self.stage.paths.model, float(ndtri(margin.quantile))
        factors = model.factors_of(frozenset().union(*(book.book.live_currencies for book in self.books)))
        value = self._values.of(("hedged",), block)
        slopes, bend = [], np.zeros_like(value)
        for factor in factors:
            up, down = (
                self._values.of(("hedged",), block, Move(factor, z, margin.horizon_days))
                for z in (deviations, -deviations)
            )
            slopes.append((up - down) / 2)
            bend += (up + down) / 2 - value
        if len(factors) <= 1:
            return np.abs(sum(slopes)) + sign * bend
        matrix = np.array([[model.correlation(first, second) for second in factors] for first in factors])
        moves: Floats = (
            np.sqrt(np.maximum((np.tensordot(matrix, slopes, 1) * slopes).sum(axis=0), 0)) + sign * bend
        )
        return moves


def outstanding(amounts: Floats, pay: Ints, rows: Rows) -> Floats:
    """The mean, over each row, of the amounts that are still to be paid."""
    by_day = np.bincount(pay, amounts, int(rows.stop.max()) + 1)
    day_sums = np.concatenate(([0.0], np.cumsum(np.cumsum(by_day[::-1])[::-1][1:])))
    found: Floats = (day_sums[rows.stop] - day_sums[rows.start]) / (rows.stop - rows.start)
    return found
