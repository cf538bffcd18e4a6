"""What is not linear in claims: options, and coupons that wait for an exchange rate."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from fvadesk.solver.base import Ints
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.trades.claims import NEVER, PARTS, Claims, Coupons, Part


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
