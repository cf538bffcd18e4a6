"""Resolved trades: claims, and options on claims."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.trades.claims import NO_DAYS, PARTS, Claims, Entry, Part, Pile
from fvadesk.solver.trades.contingent import Contingent, Lot

_MOST_LOTS = 4


class Risk(NamedTuple):
    """A trade as regulators see it. Days count from `as_of`."""

    kind: Literal["rates", "basis", "fx", "cross_currency", "drawn"]
    hedging_set: str
    currency: str
    sign: float
    """1 if it gains as the rate, or the pair's first currency, rises. 0 for an option, which has a delta."""
    start: int
    end: int
    maturity: int
    amounts: Floats
    """The notional, as it falls on `days`."""
    days: Ints
    weight: float = 1.0
    """Negative for a trade that is unwound."""
    trade: "Book | None" = None
    """The trade's own book, on the first of its risks."""


@dataclass(frozen=True, eq=False)
class Book:
    """Any number of trades."""

    currencies: frozenset[str] = frozenset()
    """Of the trades, also of those that have matured."""
    claims: Mapping[Pile, Claims] = field(default_factory=dict)
    options: tuple[Contingent, ...] = ()
    """All that is not linear in claims."""
    warnings: tuple[str, ...] = ()
    risks: tuple[Risk, ...] = ()
    """Only if `Today.with_risks` asked for them."""
    unwinds: bool = False
    """Whether it holds the opposite of some of a netting set's trades."""
    earlier_lots: tuple[Lot, ...] = ()
    """The first of `options`, as the books that this one extends have them."""
    token: object = field(default_factory=object, init=False)
    """Stands for this object in memo keys."""

    @staticmethod
    def of(
        entries: Sequence[Entry], options: Iterable[Contingent] = (), warnings: Iterable[str] = ()
    ) -> "Book":
        """An entry without claims still counts for `currencies`."""
        currencies = frozenset([pile.currency for pile, _ in entries])
        return Book(currencies, _gathered(entries), tuple(options), tuple(warnings))

    @staticmethod
    def join(books: Sequence["Book"]) -> "Book":
        if len(books) == 1:
            return books[0]
        return Book(
            frozenset().union(*(book.currencies for book in books)),
            _gathered(pair for book in books for pair in book.claims.items()),
            tuple(option for book in books for option in book.options),
            tuple(dict.fromkeys(warning for book in books for warning in book.warnings)),
            tuple(risk for book in books for risk in book.risks),
            any(book.unwinds for book in books),
        )

    def merged(self) -> "Book":
        """With one claim per set of dates, in order of payment."""
        return replace(self, claims={pile: claims.merged() for pile, claims in self.claims.items()})

    def extended(self, more: "Book") -> "Book":
        """This merged book with more trades. What they do not touch is shared, and not worked out again."""
        joined = Book.join([self, more])
        claims = {
            pile: some.merged() if pile in more.claims else some for pile, some in joined.claims.items()
        }
        return replace(
            joined, claims=claims, earlier_lots=self.lots if len(self.lots) < _MOST_LOTS else self.lots[:1]
        )

    def times(self, factor: float) -> "Book":
        return replace(
            self,
            claims={pile: claims.times(factor) for pile, claims in self.claims.items()},
            options=tuple(replace(option, quantity=option.quantity * factor) for option in self.options),
            risks=tuple(risk._replace(weight=risk.weight * factor) for risk in self.risks),
            earlier_lots=(),
        )

    def unwound(self, share: float) -> "Book":
        return replace(self.times(-share), unwinds=True)

    def netted(self) -> "Book":
        """Without the claims and options that cancel out. It serves to find the last day, and not for
        values."""
        claims = {}
        for pile, some in self.claims.items():
            merged = some.merged()
            claims[pile] = merged.where(
                np.flatnonzero(np.abs(merged.amount) > 1e-12 * np.abs(some.amount).max())
            )
        held = defaultdict(list)
        for option in self.options:
            held[type(option), option.until, option.payments.tobytes()].append(option)
        options = tuple(
            same[0] for same in held.values() if abs(sum(option.quantity for option in same)) > 1e-12
        )
        return Book(self.currencies, _gathered(claims.items()), options)

    def as_part(self, part: Part | Literal["repo_carry"]) -> "Book":
        claims = {pile._replace(part=part): claims for pile, claims in self.claims.items()}
        options = () if part == "repo_carry" else tuple(replace(option, part=part) for option in self.options)
        return Book(self.currencies, claims, options, self.warnings)

    def broken_on(self, day: int) -> "Book":
        """Settled at its value on that day."""
        if day <= 0:
            return Book(self.currencies)
        claims = {pile._replace(until=day): claims for pile, claims in self.claims.items()}
        return Book(
            self.currencies, claims, tuple(replace(o, until=day) for o in self.options), self.warnings
        )

    def warned(self, *warnings: str) -> "Book":
        return replace(self, warnings=(*self.warnings, *warnings)) if warnings else self

    @cached_property
    def lots(self) -> tuple[Lot, ...]:
        rest = self.options[sum(len(lot.options) for lot in self.earlier_lots) :]
        return (*self.earlier_lots, Lot(rest)) if rest else self.earlier_lots

    @cached_property
    def option_payments(self) -> Ints:
        return np.unique(np.concatenate([lot.payments for lot in self.lots])) if self.options else NO_DAYS

    @cached_property
    def option_ends(self) -> Ints:
        return np.concatenate([NO_DAYS, *(lot.ends for lot in self.lots)])

    @cached_property
    def payments(self) -> Ints:
        """Every day on which something is paid, in order."""
        days = [
            np.minimum(claims.pay, pile.until) for pile, claims in self.claims.items() if pile.part in PARTS
        ]
        return np.unique(np.concatenate([self.option_payments, *days]))

    @property
    def claim_count(self) -> int:
        return sum([len(claims.amount) for pile, claims in self.claims.items() if pile.part != "notional"])

    @property
    def last_day(self) -> int:
        return int(self.payments[-1]) if self.payments.size else 0

    @cached_property
    def last_hedged_day(self) -> int:
        notionals = (
            min(int(claims.pay.max()), pile.until)
            for pile, claims in self.claims.items()
            if pile.part == "notional"
        )
        return max(notionals, default=0)

    @cached_property
    def live_currencies(self) -> frozenset[str]:
        """Those in which something is still to be paid."""
        return frozenset(pile.currency for pile in self.claims).union(*(lot.currencies for lot in self.lots))


def _gathered(entries: Iterable[Entry]) -> dict[Pile, Claims]:
    piles: dict[Pile, Claims] = {}
    repeated: dict[Pile, list[Claims]] = {}
    for pile, claims in entries:
        if len(claims.amount) and pile in piles:
            repeated.setdefault(pile, [piles[pile]]).append(claims)
        elif len(claims.amount):
            piles[pile] = claims
    for pile, parts in repeated.items():
        piles[pile] = Claims.join(parts)
    return piles
