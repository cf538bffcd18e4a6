"""European and Bermudan swaptions: backward induction on the state, and exercise path by path."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from fvadesk.solver.base import YEAR, Flags, Floats, Ints, sum_by
from fvadesk.solver.exposure.collapse import PresentValues, collapse
from fvadesk.solver.exposure.notionals import (
    FACTORS,
    RATE_VOLATILITY,
    Notionals,
    Timing,
    supervisory_delta,
)
from fvadesk.solver.exposure.options import kernels
from fvadesk.solver.exposure.options.canvas import Canvas
from fvadesk.solver.exposure.present_values import coupon_values
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.roots import root_between
from fvadesk.solver.trades.claims import NEVER, Claims
from fvadesk.solver.trades.contingent import SwapOption

_GRID = np.linspace(-7, 7, 225)
"""In standard deviations of the state."""


class _Decision(NamedTuple):
    """On an exercise day, by point of a grid of the state. Values are discounted, over the deflator."""

    states: Floats
    gain: Floats
    """Of exercising over waiting."""
    value: Floats
    """Of the option, just before."""


class PricedSwaption:
    def __init__(self, option: SwapOption, economy: Economy) -> None:
        self._option, self._model = option, economy.model.rates(option.currency)
        self._curves = economy.curves[option.currency]
        self._claims, periods = coupon_values(option.coupons, economy.curves[option.currency])
        self._rights: Ints = option.exercises.searchsorted(periods, "right") - 1
        """By claim: the last exercise that delivers it."""

    def value(self) -> float:
        if len(self._option.exercises) == 1:
            return self._option.quantity * self._european_value()
        today = np.zeros(1, dtype=np.int64)
        return self._option.quantity * float(
            self._waiting(0, self._decisions[0], today, np.zeros((1, 1)))[0, 0]
        )

    def _bonds(self, right: int) -> tuple[Floats, Floats]:
        """What an exercise delivers, as bonds: their values today, and their durations then."""
        claims = self._claims.where(np.flatnonzero(self._rights >= right))
        days, place = np.unique(
            np.maximum(claims.start - self._option.exercises[right], 0), return_inverse=True
        )
        return sum_by(place, claims.amount), self._model.duration(days)

    def _european_value(self) -> float:
        """Jamshidian's decomposition: the option is exercised on one side of a critical state."""
        (values, durations), variance = (
            self._bonds(0),
            float(self._model.variance(0, self._option.exercises[0])),
        )

        def swap_value(state: float) -> float:
            exponent = -durations * (state + durations * variance / 2)
            return float(values @ np.exp(exponent - exponent.max()))

        reach = 12 * variance**0.5 + 1e-9
        low, high = swap_value(-reach), swap_value(reach)
        if low * high >= 0:
            return max(float(values.sum()), 0.0)
        critical = root_between(swap_value, -reach, reach, 1e-15)
        return float(
            values @ ndtr(np.sign(high) * (-durations * variance - critical) / np.sqrt(variance + 1e-40))
        )

    @cached_property
    def _decisions(self) -> list[_Decision]:
        exercises, found = self._option.exercises, list[_Decision]()
        for right, variance in reversed(list(enumerate(self._model.variance(0, exercises).tolist()))):
            states = _GRID * max(variance**0.5, 1e-9)
            values, durations = self._bonds(right)
            swap = np.exp(-durations * (states[:, None] + durations * variance / 2)) @ values
            waiting = (
                self._waiting(right + 1, found[-1], exercises[right : right + 1], states[None])[0]
                if found
                else 0.0
            )
            gain = swap - waiting
            found.append(_Decision(states, gain, waiting + _smoothed_positive_part(gain)))
        return found[::-1]

    def _waiting(self, right: int, decision: _Decision, days: Ints, states: Floats) -> Floats:
        """The option's value on earlier days, by day and state, if `right` is its next exercise."""
        model, day = self._model, int(self._option.exercises[right])
        duration, variance = model.duration(day - days)[:, None], model.variance(0, days)[:, None]
        # The mean of the state on the exercise day, under that day's forward measure.
        means = model.decay(day - days)[:, None] * (states + variance * duration)
        low, step = decision.states[0], decision.states[1] - decision.states[0]
        chances = kernels.expected(decision.value, low, step, means, model.variance(days, day))
        values: Floats = chances * np.exp(-duration * (states + duration * variance / 2))
        return values

    def add_to(self, canvas: Canvas) -> None:
        option, paths = self._option, canvas.paths[self._option.currency]
        exercises, rows = option.exercises.tolist(), canvas.rows
        last_payment = np.minimum(option.payments.max(keepdims=True), option.until)
        exercised, taken_by = np.zeros(canvas.paths.count), []
        for right, (day, decision) in enumerate(zip(exercises, self._decisions, strict=True)):
            for bounds in canvas.runs(last_payment, exercises[right - 1] if right else 0, day):
                firsts = bounds[:-1]
                table = self._waiting(
                    right, decision, rows.day[firsts], canvas.states(option.currency, firsts)
                )
                table *= option.quantity * rows[firsts].unpaid(last_payment)
                if right:
                    canvas.add(bounds, canvas.interpolated(option.currency, firsts, table), 1 - exercised)
                else:
                    canvas.add_table(option.currency, bounds, table)
            if day > rows.day[-1] or (not option.physical and rows.start[0] >= last_payment[0]):
                break
            gain = np.interp(paths.state_on(day), decision.states, decision.gain) * (1 - exercised)
            exercised = exercised + (gain > 0)
            taken_by.append(exercised)
            if not option.physical and day == exercises[-1]:
                # The amount is fixed on the day, also for a row before it whose state is sampled later.
                for bounds in canvas.runs(last_payment, day, NEVER):
                    some = rows[bounds[:-1]]
                    values = (
                        option.quantity
                        * paths.level(paths.days.searchsorted(some.day))
                        * some.unpaid(last_payment)
                    )
                    canvas.add(bounds, values, np.maximum(gain, 0))
        if option.physical:
            self._add_swaps(canvas, taken_by)

    def add_deltas(self, notionals: Notionals) -> None:
        """An option on the swap rate up to its last exercise, and its swap on the paths where it was
        exercised."""
        option, rows, currency = self._option, notionals.rows, self._option.currency
        legs = [
            [part for part in option.coupons if (part.index is None) == is_fixed]
            for is_fixed in (False, True)
        ]
        grown = Claims.join(
            [part.claims.where(np.flatnonzero(part.claims.end > part.claims.start)) for part in legs[0]]
        )
        if not grown.size:
            return
        start, end = max(int(grown.start.min()), int(option.exercises[0])), int(grown.end.max())
        notional = float(np.average(grown.amount, weights=grown.end - grown.start))
        timing = Timing(
            rows,
            np.array([start]),
            np.array([end]),
            np.minimum(option.payments.max(keepdims=True), option.until),
        )
        states, days, model = notionals.states(currency), rows.day[:, None], self._model
        # The rate moves with the state as the swap's forward curve does on average.
        annuity = (
            notional
            * self._curves.price
            * float(self._curves.discount.decay(np.linspace(start, end, 9)).mean())
            * (end - start)
            / YEAR
        )
        forward, strike = (
            float(coupon_values(leg, self._curves)[0].amount.sum()) / annuity if leg else 0.0 for leg in legs
        )
        since = np.maximum(start, days)
        slope = (
            (model.duration(np.maximum(end - days, 0)) - model.duration(since - days))
            * YEAR
            / np.maximum(end - since, 1)
        )
        years = (option.exercises[-1] - timing.day) / YEAR
        table = supervisory_delta(forward + slope * states, np.array(-strike), years, RATE_VOLATILITY) - (
            notional < 0
        )
        deltas = notionals.on_paths(currency, states, table * (years > 0))
        paths = notionals.paths[currency]
        for day, decision in zip(option.exercises.tolist(), self._decisions, strict=True):
            if day <= rows.day[-1]:
                taken = np.interp(paths.state_on(day), decision.states, decision.gain) > 0
                deltas[np.ix_(timing.day[:, 0] >= day, taken)] = np.sign(notional) * option.physical
        notionals.add(
            currency,
            currency,
            timing.weights(is_rates=True) * (FACTORS["rates"] * option.quantity * abs(notional) * deltas),
        )

    def _add_swaps(self, canvas: Canvas, taken_by: list[Floats]) -> None:
        """`taken_by` says for each exercise on which paths the swap has been taken by then."""
        ends = [*self._option.exercises[1:].tolist(), NEVER]
        for right, taken in enumerate(taken_by):
            day, end = int(self._option.exercises[right]), ends[right]
            self._add_claims(canvas, self._rights >= right, day, end, taken)
            if end != NEVER:
                # A later exercise no longer delivers these, but they may still be unpaid.
                self._add_claims(canvas, self._rights == right, end, NEVER, taken)

    def _add_claims(self, canvas: Canvas, chosen: Flags, first_day: int, end_day: int, taken: Floats) -> None:
        option, claims = self._option, self._claims.where(np.flatnonzero(chosen))
        if not claims.size:
            return
        until = np.minimum(claims.pay, option.until)
        for bounds in canvas.runs(until, first_day, end_day):
            rows = canvas.rows[bounds[:-1]]
            swap = collapse(
                PresentValues(claims.times(option.quantity), until), rows, canvas.paths[option.currency]
            )
            values = swap.values(slice(None), canvas.shift(option.currency, rows.day))
            canvas.add(bounds, canvas.rescaled(option.currency, rows.day, values), taken)


def _smoothed_positive_part(gain: Floats) -> Floats:
    """With the Euler-Maclaurin term for each kink, so that sums over the grid do not depend on where it
    falls."""
    value = np.maximum(gain, 0)
    for i in np.flatnonzero((gain[:-1] > 0) != (gain[1:] > 0)).tolist():
        rise = abs(gain[i + 1] - gain[i])
        place = abs(gain[i]) / rise
        value[i : i + 2] += rise * (place**2 - place + 1 / 6) / 2 * np.array([1 - place, place])
    return value
