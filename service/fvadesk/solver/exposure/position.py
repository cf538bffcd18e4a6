"""A position is a sum of books under one set of agreements. This gives its figures on each row and path."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import Floats
from fvadesk.solver.exposure.agreements import Agreements, Csa, FixedMargin, NotionalMargin, QuantileMargin
from fvadesk.solver.exposure.collateral import MarginAccount
from fvadesk.solver.exposure.discounted import DiscountedBook, last_days
from fvadesk.solver.exposure.initial_margin import client_margin, quantile_moves
from fvadesk.solver.exposure.rows import outstanding
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.exposure.standing import CapitalRule, Standing
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.trades.claims import PARTS, Part

# What repo funds is pledged there, so it needs no funding and secures none under a CSA.
_NOT_PLEDGED: tuple[Part, ...] = ("hedged", "unsecured")


class Sample(NamedTuple):
    """Discounted, by row and path. Several may be one array, so callers must not write to them."""

    claim: Floats
    """Where positive, what the firm stands to lose if the counterparty defaults."""
    debt: Floats
    """Where negative, what the counterparty stands to lose if the firm defaults."""
    need: Floats
    """The funding need, without initial margin."""
    margin: Floats | None
    """The initial margin that the firm posts, as far as it depends on the path."""
    exposure_at_default: Floats | None
    """Of the derivatives, if capital is asked for."""


class Position:
    def __init__(
        self,
        books: Sequence[DiscountedBook],
        stage: Stage,
        agreements: Agreements,
        capital: CapitalRule | None = None,
    ) -> None:
        self.books, self.stage, self.agreements, self.capital = books, stage, agreements, capital
        self._values = stage.values(books, stage.rows)
        self._last_day, self._last_hedged = last_days(books)
        self._client = self._account(agreements.csa, _NOT_PLEDGED, 1.0, self._last_day)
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

    @cached_property
    def standing(self) -> Standing:
        return Standing(
            [self.stage.notionals(book) for book in self.books], self.stage.unit, self.agreements.csa
        )

    def open_share(self, last_day: int | None = None) -> Floats:
        """Of each row, the share that lies before the position's last payment."""
        return self.stage.rows.unpaid(np.array([self._last_day if last_day is None else last_day]))[:, 0]

    def certain_margin(self) -> Floats:
        """The discounted initial margin and independent amounts that the firm posts on every path, by row."""
        stage, posted = self.stage, np.zeros(len(self.stage.rows))
        for account, last_day in ((self._client, self._last_day), (self._hedge, self._last_hedged)):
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
        uncovered = need = value = self._values.of(PARTS, block)
        if self._hedge or self._has_repo:
            need = self._values.of(("unsecured",) if self._hedge else _NOT_PLEDGED, block)
        if self._hedge:
            need = need - self._hedge.reusable(*self._held(self._hedge, self._last_hedged, block))
        if self._client:
            margin, open_unit = self._held(self._client, self._last_day, block)
            is_same = need is value and open_unit is None and self._client.csa.rehypothecation
            uncovered = value - margin
            need = uncovered if is_same else need - self._client.reusable(margin, open_unit)
            if open_unit is not None:
                theirs, ours = self._client.csa.separate_amounts
                uncovered -= (theirs - ours) * open_unit
        claim = self._at_default(value, uncovered, block) if self.stage.move.falls else uncovered
        debt, posted, received = uncovered, None, None
        if (csa := self.agreements.csa) and csa.initial_margin:
            received, posted = client_margin(csa, self.books, lambda: self.standing, self.stage, block)
            claim, debt = claim - received, debt + posted
        if isinstance(self._margin, QuantileMargin):
            on_hedge = quantile_moves(self._margin, self.books, self._values, self.stage, block)[0]
            posted = on_hedge if posted is None else posted + on_hedge
        at_default = self._exposure_at_default(uncovered, received, block) if self.capital else None
        return Sample(claim, debt, need, posted, at_default)

    def _held(self, account: MarginAccount, last_day: int, block: slice) -> tuple[Floats, Floats | None]:
        """The discounted margin and, if there are independent amounts, a unit for as long as they are
        held."""
        unit, open_unit = self.stage.unit(account.csa.currency).on(block), None
        if any(account.csa.separate_amounts):
            open_unit = unit * self.stage.rows[block].before(last_day, unit.shape[1])
        balance = account.balance(block)
        return np.multiply(balance, unit, out=balance), open_unit

    def _at_default(self, value: Floats, uncovered: Floats, block: slice) -> Floats:
        """Currencies fall with the counterparty, and no call follows."""
        move, csa = self.stage.move, self.agreements.csa
        kept = 1 - dict(move.falls).get(f"fx:{csa.currency}", 0.0) if csa else 1.0
        return self._values.of(PARTS, block, move._replace(has_defaulted=True)) - kept * (value - uncovered)

    def _exposure_at_default(self, uncovered: Floats, received: Floats | None, block: slice) -> Floats:
        csa, independent = self.agreements.csa, 0.0
        if any(book.linear("unsecured") or book.linear("secured") for book in self.books):
            uncovered = uncovered - self._values.of(("unsecured", "secured"), block)
        if csa and (amount := csa.counterparty_independent_amount - csa.firm_independent_amount):
            independent = amount * self.stage.unit(csa.currency).on(block)  # type: ignore[assignment]
        if received is not None:
            uncovered, independent = uncovered - received, independent + received  # type: ignore[assignment]
        is_open = self.stage.rows[block].before(self._last_hedged, uncovered.shape[1])
        return self.standing.exposure_at_default(uncovered, independent, block) * is_open
