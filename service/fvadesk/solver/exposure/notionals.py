"""A book's notionals through time, as SA-CCR (Basel CRE52) and the BCBS-IOSCO schedule count them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.special import ndtr

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.supervision import checkpoint
from fvadesk.solver.trades.book import Risk

FACTORS = {"rates": 0.005, "basis": 0.0025, "fx": 0.04, "cross_currency": 0.04}
RATE_VOLATILITY, FX_VOLATILITY = 0.5, 0.15
BUSINESS_YEAR = 250
TEN_DAYS = 10 / BUSINESS_YEAR
DISCOUNT_RATE = 0.05
BUCKETS = 3
_SCHEDULE_YEARS, _SCHEDULE_SHARES, _SCHEDULE_FX = (2, 5), np.array([0.01, 0.02, 0.04]), 0.06
_LEAST_RATE = 0.001
_DELTA_POINTS = 49
_RISK_ROWS_AT_ONCE = 200_000


class Timing:
    """Where trades stand on each row, by row and trade. A row counts at the middle of what is left of a trade
    in it."""

    def __init__(self, rows: Rows, start: Ints, end: Ints, maturity: Ints) -> None:
        self.alive = rows.unpaid(maturity)
        self.day = (rows.start[:, None] + np.minimum(rows.stop[:, None], maturity) - 1) / 2
        self.to_start, self.to_end, self.to_maturity = (
            np.maximum(days - self.day, 0) / YEAR for days in (start, end, maturity)
        )

    @property
    def duration(self) -> Floats:
        """The supervisory duration."""
        return np.maximum(
            (np.exp(-DISCOUNT_RATE * self.to_start) - np.exp(-DISCOUNT_RATE * self.to_end)) / DISCOUNT_RATE,
            TEN_DAYS,
        )

    def weights(self, *, is_rates: bool) -> Floats:
        """Without margin and with it, by bucket, row and trade. The margined maturity factor is left to the
        set."""
        maturity_factor = np.sqrt(np.clip(self.to_maturity, TEN_DAYS, 1))
        bucket = (
            (self.to_end >= 1).astype(np.int64) + (self.to_end > 5) if is_rates else np.zeros_like(self.alive)
        )
        by_bucket = (
            (bucket == np.arange(BUCKETS)[:, None, None]) * self.alive * (self.duration if is_rates else 1.0)
        )
        return np.stack((by_bucket * maturity_factor, by_bucket))


def supervisory_delta(
    price: Floats, strike: Floats, years: Floats, volatility: float, least: float = _LEAST_RATE
) -> Floats:
    """Of a bought call; a put's is one less. Both are shifted up to `least` where one lies below it."""
    shift = np.maximum(least - np.minimum(price, strike), 0)
    spread = volatility * np.sqrt(np.maximum(years, 1e-9))
    delta: Floats = ndtr(np.log((price + shift) / (strike + shift)) / spread + spread / 2)
    return delta


@dataclass
class Notionals:
    """Each in its own currency, and by row."""

    rows: Rows
    paths: JointPaths
    effective: dict[tuple[str, str], Floats] = field(default_factory=dict)
    """By hedging set and currency, times the supervisory factor: without and with margin, bucket, row, and
    then one number or one for each path."""
    totals: dict[tuple[str, str], Floats] = field(default_factory=dict)
    """By currency: `notional`, `notional_years`, `scheduled` margin and the amount `drawn`."""

    def add(self, hedging_set: str, currency: str, amounts: Floats) -> None:
        before = self.effective.get((hedging_set, currency))
        if before is not None and before.shape == amounts.shape:
            before += amounts
        else:
            self.effective[hedging_set, currency] = amounts if before is None else before + amounts

    def states(self, currency: str) -> Floats:
        """A few states that span each row's paths, on which deltas are worked out."""
        paths = self.paths[currency]
        states = paths.state[paths.days.searchsorted(self.rows.day)]
        return np.linspace(
            states.min(axis=1) - 1e-12, states.max(axis=1) + 1e-12, _DELTA_POINTS, axis=1, dtype=np.float64
        )

    def on_paths(self, currency: str, states: Floats, table: Floats) -> Floats:
        """From a table that ends in row and state to one that ends in row and path."""
        paths = self.paths[currency]
        place = (paths.state[paths.days.searchsorted(self.rows.day)] - states[:, :1]) / (
            states[:, 1:2] - states[:, :1]
        )
        left = np.clip(place.astype(np.int64), 0, _DELTA_POINTS - 2)
        rows, share = np.arange(len(states))[:, None], place - left
        values: Floats = table[..., rows, left] * (1 - share) + table[..., rows, left + 1] * share
        return values

    def add_risks(self, risks: Sequence[Risk]) -> None:
        groups = defaultdict(list)
        for risk in risks:
            groups[risk.kind, risk.hedging_set, risk.currency].append(risk)
        for same in groups.values():
            size = max(_RISK_ROWS_AT_ONCE // len(self.rows) // max(len(risk.days) for risk in same), 1)
            for first in range(0, len(same), size):
                checkpoint()
                self._add_group(same[first : first + size])

    def _add_group(self, risks: Sequence[Risk]) -> None:
        kind, hedging_set, currency = risks[0][:3]
        signs, starts, ends, maturities, weights = (
            np.array([getattr(risk, name) for risk in risks])
            for name in ("sign", "start", "end", "maturity", "weight")
        )
        counts = [len(risk.days) for risk in risks]
        amounts, days = (
            np.concatenate([risk.amounts for risk in risks]),
            np.concatenate([risk.days for risk in risks]),
        )
        firsts = np.cumsum([0, *counts[:-1]])
        if kind == "drawn":
            unpaid = self.rows.unpaid(np.minimum(days, np.repeat(maturities, counts)))
            self._add_total(
                "drawn", currency, np.maximum(np.add.reduceat(unpaid * amounts, firsts, axis=1), 0) @ weights
            )
            return
        timing = Timing(self.rows, starts, ends, maturities)
        # A notional that steps counts at its mean over the time that is left.
        since = np.repeat(np.maximum(timing.day, starts), counts, axis=1)
        last = np.repeat(np.maximum.reduceat(days, firsts), counts)
        shares = np.where(days == last, 1.0, np.maximum(days - since, 0) / np.maximum(last - since, 1))
        notionals = np.add.reduceat(shares * amounts, firsts, axis=1) * weights
        effective = timing.weights(is_rates=kind in ("rates", "basis")) * (FACTORS[kind] * signs * notionals)
        self.add(hedging_set, currency, effective.sum(axis=-1, keepdims=True))
        notionals *= timing.alive
        scheduled = (
            _SCHEDULE_FX
            if kind == "fx"
            else _SCHEDULE_SHARES[np.searchsorted(_SCHEDULE_YEARS, timing.to_end)]
        )
        for name, factor in (
            ("notional", 1.0),
            ("notional_years", timing.to_maturity),
            ("scheduled", scheduled),
        ):
            self._add_total(name, currency, (notionals * factor).sum(axis=1))

    def _add_total(self, name: str, currency: str, amounts: Floats) -> None:
        self.totals[name, currency] = self.totals.get((name, currency), 0.0) + amounts
