"""What depends on an exchange rate's fixing: FX options, and amounts that are converted at one."""

import math

import numpy as np

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.exposure.collapse import PresentValues, collapse
from fvadesk.solver.exposure.moves import NO_MOVE, Move
from fvadesk.solver.exposure.notionals import (
    FACTORS,
    FX_VOLATILITY,
    Notionals,
    Timing,
    supervisory_delta,
)
from fvadesk.solver.exposure.options.canvas import Canvas
from fvadesk.solver.exposure.options.caplets import exchange_value
from fvadesk.solver.exposure.present_values import coupon_values
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.trades.claims import NEVER
from fvadesk.solver.trades.contingent import Converted, CurrencyOption

_BONDS_AT_ONCE = 10_000


def _bond(paths: JointPaths, currency: str, days: Ints, maturity: int, move: Move = NO_MOVE) -> Floats:
    """A bond in the currency, discounted in the firm's, over its value today: by day and path."""
    own, nodes = paths[currency], paths.days.searchsorted(days)
    duration = own.model.duration(np.maximum(maturity - days, 0))
    certain = move.of(f"fx:{currency}", days, paths.model) - duration * (
        move.of(f"rate:{currency}", days, paths.model) + duration * own.variance[nodes] / 2
    )
    bonds: Floats = own.level(nodes) * np.exp(certain[:, None] - duration[:, None] * own.state[nodes])
    return bonds


def _fixing(paths: JointPaths, first: str, second: str, day: int, value_day: int) -> Floats:
    """The price of the first currency in the second on any day, over today's forward: by path."""
    right = int(paths.days.searchsorted(day))
    ends = paths.days[[right if paths.days[right] == day else right - 1, right]]
    before, after = np.log(_bond(paths, first, ends, value_day) / _bond(paths, second, ends, value_day))
    if ends[0] == day:
        return np.asarray(np.exp(before))
    whole, rest = paths.model.forward_variance(
        first, second, np.array([ends[0], day]), int(ends[1]), max(value_day, int(ends[1]))
    )
    share = 1 - rest / whole if whole > 1e-30 else 0.0
    noise = paths.home.draw._replace(name="".join(sorted((first, second)))).loose_noise(day) * (
        1 if first < second else -1
    )
    fixing: Floats = np.exp(before + share * (after - before) + math.sqrt(max(share * rest, 0.0)) * noise)
    return fixing


class PricedCurrencyOption:
    """The forward rate is log-normal, so Margrabe's formula prices the exchange of the two amounts."""

    def __init__(self, option: CurrencyOption, economy: Economy) -> None:
        self._option, self._model = option, economy.model
        self._bought, self._sold = (
            amount * economy.curves[currency].price * economy.curves[currency].discount.decay(option.delivery)
            for currency, amount in zip(option.currencies, option.amounts, strict=True)
        )

    def _variance(self, days: Ints) -> Floats:
        option = self._option
        return self._model.forward_variance(*option.currencies, days, option.expiry, option.delivery)

    def value(self) -> float:
        variance = self._variance(np.zeros(1, dtype=np.int64))
        return self._option.quantity * float(exchange_value(self._bought, -self._sold, variance)[0])

    def add_to(self, canvas: Canvas) -> None:
        option, paths = self._option, canvas.paths
        until = np.array([min(option.delivery, option.until)])
        for has_expired, days in ((False, (0, option.expiry)), (True, (option.expiry, NEVER))):
            for bounds in canvas.runs(until, *days):
                rows = canvas.rows[bounds[:-1]]
                bought, sold = (
                    _bond(paths, currency, rows.day, option.delivery, canvas.move)
                    for currency in option.currencies
                )
                if not has_expired:
                    values = exchange_value(
                        self._bought * bought, -self._sold * sold, self._variance(rows.day)[:, None]
                    )
                else:
                    rate = _fixing(paths, *option.currencies, option.expiry, option.delivery)
                    gain = np.maximum(self._bought * rate - self._sold, 0)
                    if option.settled_in is None:
                        values = (self._bought * bought - self._sold * sold) * (gain > 0)
                    else:
                        values = gain * (sold if option.settled_in == option.currencies[1] else bought / rate)
                canvas.add(bounds, values * (option.quantity * rows.unpaid(until)))

    def add_deltas(self, notionals: Notionals) -> None:
        option, rows, paths = self._option, notionals.rows, notionals.paths
        days = np.array([option.delivery])
        timing = Timing(rows, 0 * days, days, np.minimum(days, option.until))
        bought, sold = (_bond(paths, currency, rows.day, option.delivery) for currency in option.currencies)
        years = (option.expiry - timing.day) / YEAR
        deltas = supervisory_delta(self._bought * bought, self._sold * sold, years, FX_VOLATILITY, 1e-300)
        # The notional is that of the foreign side, or of two the larger.
        side = int(
            option.currencies[0] == self._model.home
            or (self._model.home not in option.currencies and self._sold > self._bought)
        )
        pair = sorted(option.currencies)
        size = (
            FACTORS["fx"]
            * option.quantity
            * option.amounts[side]
            * (1 if pair[0] == option.currencies[0] else -1)
        )
        notionals.add(
            "".join(pair), option.currencies[side], timing.weights(is_rates=False) * (size * deltas)
        )


class PricedConversion:
    """Before its fixing a period is worth a bond in the source currency, and after it, claims in its own.

    The covariance of the exchange rate with the period's own value is left out, as in the basis swaps'
    quotes.
    """

    def __init__(self, option: Converted, economy: Economy) -> None:
        self._option = option
        own, source = economy.curves[option.currency], economy.curves[option.source]
        claims, periods = coupon_values(option.coupons, own)
        forwards = source.price * source.discount.decay(periods) / (own.price * own.discount.decay(periods))
        self._claims = claims.times(option.quantity * forwards)
        self._periods, self._until = (
            option.value_days.searchsorted(periods),
            np.minimum(claims.pay, option.until),
        )

    def value(self) -> float:
        return float(self._claims.amount.sum())

    def add_to(self, canvas: Canvas) -> None:
        option, paths = self._option, canvas.paths
        for bounds in canvas.runs(
            self._until, 0, int(option.fixings[-1]), _BONDS_AT_ONCE // len(option.fixings) + 1
        ):
            self._add_unfixed(canvas, bounds)
        for period, (fixing, value_day) in enumerate(
            zip(option.fixings.tolist(), option.value_days.tolist(), strict=True)
        ):
            chosen = np.flatnonzero(self._periods == period)
            present = PresentValues(self._claims.where(chosen), self._until[chosen])
            for bounds in canvas.runs(present.until, fixing, NEVER) if chosen.size else ():
                rows = canvas.rows[bounds[:-1]]
                values = collapse(present, rows, paths[option.currency]).values(
                    slice(None), canvas.shift(option.currency, rows.day)
                )
                rate = _fixing(paths, option.source, option.currency, fixing, value_day)
                canvas.add(bounds, canvas.rescaled(option.currency, rows.day, values), rate)

    def add_deltas(self, notionals: Notionals) -> None:
        """It has none of its own: its trade counts as a forward or a cross-currency swap."""

    def _add_unfixed(self, canvas: Canvas, bounds: Ints) -> None:
        option, claims, rows = self._option, self._claims, canvas.rows[bounds[:-1]]
        own, source = canvas.paths[option.currency], canvas.paths[option.source]
        nodes, days = own.days.searchsorted(rows.day), rows.day[:, None]
        values = claims.amount * rows.unpaid(self._until) * (option.fixings[self._periods] > days)
        by_period = values @ (self._periods[:, None] == np.arange(len(option.fixings)))
        waiting = np.maximum(option.value_days - days, 0)
        durations, states = (
            source.model.duration(waiting)[..., None],
            canvas.states(option.source, bounds[:-1])[:, None],
        )
        bonds = np.exp(-durations * (states + durations * source.variance[nodes, None, None] / 2))
        canvas.add_table(option.source, bounds, np.einsum("rc,rcs->rs", by_period, bonds))
        # To first order, a fixed rate also makes the periods depend on their own currency's state.
        beyond = (
            own.model.duration(np.maximum(claims.start - days, 0))
            - own.model.duration(waiting)[:, self._periods]
        )
        level = source.level(nodes)
        state = own.state[nodes] - (level * own.state[nodes]).mean(axis=1, keepdims=True)
        state += canvas.shift(option.currency, rows.day)[:, None]
        canvas.add(
            bounds,
            -(values * beyond).sum(axis=1, keepdims=True)
            * level
            * state
            * canvas.scale(option.source, rows.day),
        )
