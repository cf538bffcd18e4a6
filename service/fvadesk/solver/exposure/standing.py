"""A position's exposure at default, capital and scheduled margin, on each row and path."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.compiled import compiled, concurrent
from fvadesk.solver.exposure.agreements import Csa
from fvadesk.solver.exposure.collateral import Unit
from fvadesk.solver.exposure.notionals import BUSINESS_YEAR, DISCOUNT_RATE, Notionals

ALPHA = 1.4
_FLOOR = 0.05
_CVA_SCALAR = 0.65
_LEAST_MARGIN_PERIOD = 10
_NEIGHBOURS, _APART = 1.4, 0.6


class CapitalRule(NamedTuple):
    capital_ratio: float
    risk_weight: float
    cva_risk_weight: float


class PlacedNotionals(NamedTuple):
    notionals: Notionals
    places: Ints
    """For each row of the stage, the row of `notionals` that it lies in."""


class Standing:
    """All amounts are discounted in the firm's currency, which changes no ratio of them."""

    def __init__(
        self, books: Sequence[PlacedNotionals], unit: Callable[[str | None], Unit], csa: Csa | None
    ) -> None:
        self._books, self._unit = books, unit
        # A client that never posts is not margined, whatever the firm posts.
        self._csa = csa if csa and csa.counterparty_threshold is not None else None
        self._rows = len(books[0].places)

    def total(self, name: str) -> Floats:
        """By row, at forward exchange rates."""
        found = np.zeros(self._rows)
        for notionals, places in self._books:
            for (its_name, currency), amounts in notionals.totals.items():
                if its_name == name:
                    found += amounts[places] * self._unit(currency).mean
        return np.maximum(found, 0)

    def _add_ons(self, block: slice) -> Floats:
        """Without margin and with it, by row and path."""
        sets: dict[str, dict[str, Floats]] = defaultdict(dict)
        variants = 2 if self._csa else 1
        for notionals, places in self._books:
            for (hedging_set, currency), amounts in notionals.effective.items():
                sets[hedging_set][currency] = (
                    sets[hedging_set].get(currency, 0.0) + amounts[:variants, :, places[block]]
                )
        total = np.zeros((variants, 1, 1))
        for by_currency in sets.values():
            units = [self._unit(currency).on(block) for currency in by_currency]
            if len(units) == 1:
                total = total + _across_buckets(*by_currency.values()) * units[0]
            else:
                total = total + _across_buckets(
                    np.sum([a * u for a, u in zip(by_currency.values(), units, strict=True)], axis=0)
                )
        return total

    def exposure_at_default(self, uncovered: Floats, independent: Floats | float, block: slice) -> Floats:
        """Of the derivatives: α·(RC + multiplier·add-on). `uncovered` is their value less all collateral, of
        which `independent` is the part that does not follow the value."""
        add_ons = np.ascontiguousarray(
            np.broadcast_to(self._add_ons(block), (2 if self._csa else 1, *uncovered.shape))
        )
        unmargined = _exposure(uncovered, uncovered, add_ons[0], 1.0)
        if (csa := self._csa) is None:
            return unmargined
        uncalled = ((csa.counterparty_threshold or 0) + csa.counterparty_minimum_transfer) * self._unit(
            csa.currency
        ).on(block)
        days = max(csa.lag * 5 / 7, _LEAST_MARGIN_PERIOD) + max(round(csa.call_frequency_days * 5 / 7), 1) - 1
        margined = _exposure(
            uncovered,
            np.maximum(uncovered, uncalled - independent),
            add_ons[1],
            1.5 * math.sqrt(days / BUSINESS_YEAR),
        )
        return np.minimum(margined, unmargined)

    def capital_per_exposure(self, rule: CapitalRule) -> Floats:
        """By row: for default, and for CVA under the reduced basic approach (MAR50) with one counterparty."""
        notional = self.total("notional")
        maturity = np.maximum(
            self.total("notional_years") / np.maximum(notional, 1e-9 * notional.max() + 1e-300), 1.0
        )
        discounted_years = -np.expm1(-DISCOUNT_RATE * maturity) / DISCOUNT_RATE
        for_cva = 12.5 * _CVA_SCALAR * rule.cva_risk_weight * discounted_years / ALPHA
        return np.asarray(rule.capital_ratio * (rule.risk_weight + for_cva))


def _across_buckets(effective: Floats) -> Floats:
    short, middle, long = effective[:, 0], effective[:, 1], effective[:, 2]
    return np.sqrt(
        short**2 + middle**2 + long**2 + _NEIGHBOURS * middle * (short + long) + _APART * short * long
    )


@compiled
def _exp_of_negative(x: float) -> float:
    """To 1e-12, by a series that a loop can work out for several paths at once."""
    small, series = max(x, -32.0) / 128, 1.0
    for power in range(8, 0, -1):
        series = 1 + series * small * (1 / power)
    for _ in range(7):
        series *= series
    return series


@concurrent
def _exposure(uncovered: Floats, replacement: Floats, add_on: Floats, maturity_factor: float) -> Floats:
    out = np.empty_like(uncovered)
    for r in range(out.shape[0]):
        value, cost, full, row = uncovered[r], replacement[r], add_on[r], out[r]
        for p in range(len(row)):
            future = maturity_factor * full[p]
            surplus = min(value[p], 0.0) / (2 * (1 - _FLOOR) * max(future, 1e-100))
            row[p] = ALPHA * (
                max(cost[p], 0.0) + future * (_FLOOR + (1 - _FLOOR) * _exp_of_negative(surplus))
            )
    return out
