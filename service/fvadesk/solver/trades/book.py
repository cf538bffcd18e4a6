"""Resolved trades: claims, and options on claims."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.trades.claims import NEVER, Claims, Coupons

Part = Literal["hedged", "unsecured", "secured"]
"""How a value is funded. Derivatives are `hedged`: funded through the collateral of their hedge. Loans,
deposits, bonds and plain flows are `unsecured`, but for the part of a bond that repo funds."""
PARTS: tuple[Part, ...] = ("hedged", "unsecured", "secured")
_MOST_LOTS = 4
_NO_DAYS = np.zeros(0, dtype=np.int64)


class Pile(NamedTuple):
    """What the claims in one list have in common."""

    currency: str
    part: Part | Literal["repo_carry", "notional"]
    """`repo_carry` is `secured` times its repo spread. The derivatives' gross `notional` on a day is the sum
    of the amounts paid later."""
    projection: str | None = None
    """The index whose rate the claims grow at."""
    until: int = NEVER
    """The day of a mandatory break."""


Entry = tuple[Pile, Claims]


@dataclass(frozen=True, eq=False, kw_only=True)
class _Contingent:
    quantity: float = 1.0
    """Negative if the firm sold it."""
    part: Part = "hedged"
    until: int = NEVER


@dataclass(frozen=True, eq=False)
class _InOneCurrency(_Contingent):
    currency: str

    @property
    def currencies(self) -> tuple[str, ...]:
        return (self.currency,)


@dataclass(frozen=True, eq=False)
class Caplets(_InOneCurrency):
    """Options that each pay the positive part of a `grown` claim plus a `strike` claim."""

    index: str
    grown: Claims
    strike: Claims

    @property
    def payments(self) -> Ints:
        return self.grown.pay


@dataclass(frozen=True, eq=False)
class SwapOption(_InOneCurrency):
    """The right to take, on one of `exercises`, the coupons whose periods start on or after that day."""

    exercises: Ints
    coupons: Sequence[Coupons]
    physical: bool

    @property
    def payments(self) -> Ints:
        return np.concatenate([part.claims.pay for part in self.coupons]) if self.physical else self.exercises


@dataclass(frozen=True, eq=False)
class CurrencyOption(_Contingent):
    """The right, on `expiry`, to get the first amount for the second on `delivery`."""

    currencies: tuple[str, str]
    amounts: tuple[float, float]
    expiry: int
    delivery: int
    settled_in: str | None
    """The currency of a cash settlement."""

    @property
    def payments(self) -> Ints:
        return np.array([self.delivery])


@dataclass(frozen=True, eq=False)
class Converted(_Contingent):
    """Coupons in `currency` whose amounts are in `source`, and are converted at a fixing of the exchange
    rate.

    A coupon's `period` is the value date of its fixing: one of `value_days`.
    """

    currency: str
    source: str
    fixings: Ints
    value_days: Ints
    coupons: Sequence[Coupons]

    @property
    def currencies(self) -> tuple[str, ...]:
        return self.currency, self.source

    @property
    def payments(self) -> Ints:
        return np.concatenate([part.claims.pay for part in self.coupons])


Contingent = Caplets | SwapOption | CurrencyOption | Converted


@dataclass(frozen=True, eq=False)
class Lot:
    """Options that came into a book together."""

    options: tuple[Contingent, ...]
    token: object = field(default_factory=object, init=False)

    @cached_property
    def by_part(self) -> dict[Part, list[Contingent]]:
        return {
            part: some
            for part in PARTS
            if (some := [option for option in self.options if option.part == part])
        }

    @cached_property
    def payments(self) -> Ints:
        return np.unique(
            np.concatenate([np.minimum(option.payments, option.until) for option in self.options])
        )

    @cached_property
    def ends(self) -> Ints:
        return np.array([min(option.payments.max(), option.until) for option in self.options], dtype=np.int64)

    @cached_property
    def currencies(self) -> frozenset[str]:
        return frozenset().union(*(option.currencies for option in self.options))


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
        return np.unique(np.concatenate([lot.payments for lot in self.lots])) if self.options else _NO_DAYS

    @cached_property
    def option_ends(self) -> Ints:
        return np.concatenate([_NO_DAYS, *(lot.ends for lot in self.lots)])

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
