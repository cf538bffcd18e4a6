"""Resolved trades. Every linear trade is a list of claims, and every option an option on claims."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fvadesk.solver.base import Floats, Ints, sum_by
from fvadesk.solver.curves.steps import StepCurve


@dataclass(frozen=True, eq=False)
class Claims:
    """Amounts that are invested overnight from `fix` and paid on `pay`. Days count from `as_of`.

    A fixed cash flow has `fix` = `pay`. A compounded coupon is the notional fixed at the period's start
    less the notional fixed at its end. Nothing accrues in the payment lag, from `end` to `pay`, which is
    taken out at today's forward rate.
    """

    amount: Floats
    fix: Ints
    end: Ints
    pay: Ints

    def __len__(self) -> int:
        return len(self.amount)

    @staticmethod
    def fixed(amount: Floats, pay: Ints) -> "Claims":
        """The flows that are still to be paid."""
        live = pay > 0
        days = pay[live]
        return Claims(amount[live], days, days, days)

    @staticmethod
    def join(parts: Sequence["Claims"]) -> "Claims":
        filled = [part for part in parts if len(part)]
        if len(filled) <= 1:
            return filled[0] if filled else NO_CLAIMS
        return Claims(
            np.concatenate([part.amount for part in filled]),
            np.concatenate([part.fix for part in filled]),
            np.concatenate([part.end for part in filled]),
            np.concatenate([part.pay for part in filled]),
        )

    def times(self, factor: float) -> "Claims":
        return Claims(self.amount * factor, self.fix, self.end, self.pay)

    def merged(self) -> "Claims":
        """One claim per set of dates, in order of payment."""
        if not len(self):
            return self
        keys, where = np.unique((self.pay << 40) | (self.end << 20) | self.fix, return_inverse=True)
        mask = (1 << 20) - 1
        return Claims(sum_by(where, self.amount), keys & mask, (keys >> 20) & mask, keys >> 40)

    def present_values(self, rate: StepCurve) -> Floats:
        discount = rate.integral((self.fix, self.pay, self.end))
        values: Floats = self.amount * np.exp(discount[2] - discount[1] - discount[0])
        return values


_NO_DAYS = np.zeros(0, dtype=np.int64)
NO_CLAIMS = Claims(np.zeros(0), _NO_DAYS, _NO_DAYS, _NO_DAYS)


@dataclass(frozen=True, eq=False)
class SwapOption:
    """The right to take `claims` on the day `expiry`. `quantity` is negative if the firm sold it."""

    quantity: float
    expiry: int
    claims: Claims
    physical: bool

    @property
    def payments(self) -> Ints:
        return self.claims.pay if self.physical else np.array([self.expiry])


@dataclass(frozen=True, eq=False)
class Caplets:
    """Options that each pay the positive part of a `start` claim plus an `end` claim."""

    quantity: float
    start: Claims
    end: Claims

    @property
    def payments(self) -> Ints:
        return self.end.pay


@dataclass(frozen=True, eq=False)
class Book:
    """Any number of trades, split by how their value is funded."""

    hedged: Claims = NO_CLAIMS
    """Derivatives: funded through the collateral of their hedge."""
    unsecured: Claims = NO_CLAIMS
    """Loans, deposits, bonds and plain flows: funded directly."""
    secured: Claims = NO_CLAIMS
    """The part of bonds that repo funds."""
    repo_carry: Claims = NO_CLAIMS
    """`secured` times its repo spread."""
    notional: Claims = NO_CLAIMS
    """The derivatives' gross notional on a day is the sum of the amounts paid later."""
    options: tuple[SwapOption | Caplets, ...] = ()
    token: object = field(default_factory=object)
    """Stands for this object in memo keys."""

    @staticmethod
    def join(books: Sequence["Book"]) -> "Book":
        return Book(
            Claims.join([book.hedged for book in books]).merged(),
            Claims.join([book.unsecured for book in books]).merged(),
            Claims.join([book.secured for book in books]).merged(),
            Claims.join([book.repo_carry for book in books]).merged(),
            Claims.join([book.notional for book in books]).merged(),
            tuple(option for book in books for option in book.options),
        )

    def times(self, factor: float) -> "Book":
        parts = (self.hedged, self.unsecured, self.secured, self.repo_carry, self.notional)
        hedged, unsecured, secured, carry, notional = (part.times(factor) for part in parts)
        options = tuple(replace(option, quantity=option.quantity * factor) for option in self.options)
        return Book(hedged, unsecured, secured, carry, notional, options)

    @cached_property
    def linear(self) -> Claims:
        return Claims.join([self.hedged, self.unsecured, self.secured])

    @cached_property
    def payments(self) -> Ints:
        """Every day on which something is paid, in order."""
        return np.unique(np.concatenate([self.linear.pay, *(option.payments for option in self.options)]))

    @property
    def last_day(self) -> int:
        return int(self.payments[-1]) if self.payments.size else 0

    @property
    def expiries(self) -> list[int]:
        return [option.expiry for option in self.options if isinstance(option, SwapOption)]
