"""Swaptions, caps and floors: closed forms under Hull-White, today and along paths."""

from collections.abc import Sequence

import numpy as np
from scipy.special import ndtr

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.exposure import kernels
from fvadesk.solver.exposure.collapse import Collapser
from fvadesk.solver.exposure.timeline import Rows
from fvadesk.solver.models.grid import NODES
from fvadesk.solver.models.hull_white import HullWhite
from fvadesk.solver.models.paths import Paths
from fvadesk.solver.roots import root_between
from fvadesk.solver.trades.book import Book, Caplets, SwapOption

_TABLE_POINTS = 129
_TINY = 1e-300


def risk_free_value(book: Book, rate: StepCurve, model: HullWhite) -> float:
    """What the book is worth today if nobody defaults."""
    today, origin = Rows.on(np.zeros(1, dtype=np.int64)), np.zeros((1, 1))
    options = sum(_priced(option, rate, model).before_fixing(today, origin)[0, 0] for option in book.options)
    expired = sum(
        option.quantity * max(option.claims.present_values(rate).sum(), 0)
        for option in book.options
        if isinstance(option, SwapOption) and option.expiry == 0
    )
    return float(book.linear.present_values(rate).sum() + options + expired)


class OptionValues:
    """The discounted value of options on given rows, added to that of the linear trades."""

    def __init__(
        self, options: Sequence[SwapOption | Caplets], rate: StepCurve, rows: Rows, paths: Paths
    ) -> None:
        self._options = [_priced(option, rate, paths.model) for option in options]
        self._rows, self._paths = rows, paths

    def add_to(self, out: Floats, part: slice, shift: Floats) -> None:
        """Until it fixes, an option is a function of the state: all such share one table per row."""
        rows, paths = self._rows[part], self._paths
        nodes = paths.days.searchsorted(rows.day)
        states = paths.state[nodes]
        low = states.min(axis=1).astype(np.float64)
        step = np.maximum(states.max(axis=1) - low, 1e-12) / (_TABLE_POINTS - 1)
        grid = (low + shift)[:, None] + step[:, None] * np.arange(_TABLE_POINTS)
        table = np.zeros_like(grid)
        for option in self._options:
            table += option.before_fixing(rows, grid)
            option.add_after_fixing(out, rows, paths, shift)
        kernels.add_tabulated(table, low, step, nodes, paths.state, paths.deflator, out)


def _bonds(model: HullWhite, day: Ints, fix: Ints, states: Floats) -> Floats:
    """Bond prices over their forward prices, by row, claim and state."""
    duration = model.duration(np.maximum(fix - day[:, None], 0))[..., None]
    variance = model.variance(0, day)[:, None, None]
    return np.exp(-duration * (states[:, None, :] + duration * variance / 2))


class _Swaption:
    """Jamshidian's decomposition: the option is exercised on one side of a critical state."""

    def __init__(self, option: SwapOption, rate: StepCurve, model: HullWhite) -> None:
        self._option, self._model = option, model
        self._values = option.claims.present_values(rate)
        self._durations = model.duration(np.maximum(option.claims.fix - option.expiry, 0))
        self._variance = float(model.variance(0, option.expiry))
        reach = 12 * self._variance**0.5 + 1e-9
        ends = [self._swap_value(-reach), self._swap_value(reach)]
        if ends[0] * ends[1] < 0:
            self._side = 1.0 if ends[1] > 0 else -1.0
            self._critical = root_between(self._swap_value, -reach, reach, 1e-15)
        else:
            self._side, self._critical = 1.0, -1e3 if ends[0] > 0 else 1e3

    def _swap_value(self, state: float) -> float:
        exponent = -self._durations * (state + self._durations * self._variance / 2)
        return float(self._values @ np.exp(exponent - exponent.max()))

    def _unpaid(self, rows: Rows) -> Floats:
        option = self._option
        return rows.unpaid(
            option.claims.pay if option.physical else np.full(len(self._values), option.expiry)
        )

    def before_fixing(self, rows: Rows, states: Floats) -> Floats:
        option, model = self._option, self._model
        table = np.zeros_like(states)
        live = np.flatnonzero(rows.day < option.expiry)
        if not live.size:
            return table
        day, states = rows.day[live], states[live]
        fade = model.decay(option.expiry - day)
        drift = fade * model.variance(0, day) * model.duration(option.expiry - day)
        variance = model.variance(day, option.expiry)[:, None, None]
        # The mean of the state at expiry, under each bond's own forward measure.
        mean = (fade[:, None] * states + drift[:, None])[:, None, :] - self._durations[:, None] * variance
        chance = ndtr(self._side * (mean - self._critical) / np.sqrt(variance + 1e-40))
        weights = option.quantity * self._values * self._unpaid(rows[live])
        table[live] = np.einsum("rc,rcs->rs", weights, chance * _bonds(model, day, option.claims.fix, states))
        return table

    def add_after_fixing(self, out: Floats, rows: Rows, paths: Paths, shift: Floats) -> None:
        option = self._option
        live = np.flatnonzero((rows.day >= option.expiry) & (rows.start < option.payments[-1]))
        if not live.size:
            return
        exercised = self._side * (paths.state[paths.days.searchsorted(option.expiry)] - self._critical) > 0
        # A cash amount is fixed on expiry, also for a row whose state is sampled later.
        valued = rows[live] if option.physical else Rows.on(np.full(len(live), option.expiry))
        swap = Collapser(option.claims, valued, paths).collapse(option.quantity * self._values)
        values = swap.values(slice(None), shift[live], np.empty((len(live), out.shape[1])))
        if not option.physical:
            values *= rows[live].unpaid(option.payments)
        out[live] += values * exercised


class _Caplets:
    """Each caplet is the option to exchange two log-normal martingales, so Margrabe's formula prices it."""

    def __init__(self, strip: Caplets, rate: StepCurve, model: HullWhite) -> None:
        self._strip, self._model = strip, model
        self._start, self._end = strip.start.fix, strip.end.fix
        self._first, self._second = strip.start.present_values(rate), strip.end.present_values(rate)

    def _variance(self, day: Ints | int, start: Ints, end: Ints) -> Floats:
        """Of the rest of the period's accrual, seen from `day`."""
        model, start = self._model, np.minimum(np.maximum(start, day), end)
        return model.duration(end - start) ** 2 * model.variance(day, start) + model.accrual_variance(
            start, end
        )

    def before_fixing(self, rows: Rows, states: Floats) -> Floats:
        live = np.flatnonzero(self._start >= rows.day.min())
        start, end, day = self._start[live], self._end[live], rows.day[:, None]
        first = self._first[live, None] * _bonds(self._model, rows.day, start, states)
        second = self._second[live, None] * _bonds(self._model, rows.day, end, states)
        weights = self._strip.quantity * rows.unpaid(self._strip.payments[live]) * (start >= day)
        values = _positive_part(first, second, self._variance(day, start, end)[..., None])
        table: Floats = np.einsum("rc,rcs->rs", weights, values)
        return table

    def add_after_fixing(self, out: Floats, rows: Rows, paths: Paths, shift: Floats) -> None:
        weights = self._strip.quantity * rows.unpaid(self._strip.payments) * (self._start < rows.day[:, None])
        row, caplet = np.nonzero(weights)
        variances = self._variance(rows.day[row], self._start[caplet], self._end[caplet])
        for r, c, variance in zip(row, caplet, variances, strict=True):
            day = int(rows.day[r])
            first = self._first[c] * _martingale(paths, day, int(self._start[c]), shift[r])
            second = self._second[c] * _martingale(paths, day, int(self._end[c]), shift[r])
            out[r] += weights[r, c] * _positive_part(first, second, variance)


def _martingale(paths: Paths, day: int, fix: int, shift: float) -> Floats:
    """On each path, the discounted value on `day` of a claim fixed on `fix`, over its value today."""
    row = int(paths.days.searchsorted(day))
    if fix >= day:
        duration = paths.model.duration(fix - day)
        state = paths.state[row].astype(np.float64) + shift
        bond: Floats = paths.deflator[row] * np.exp(-duration * (state + duration * paths.variance[row] / 2))
        return bond
    anchor = int(NODES.searchsorted(fix, "right")) - 1
    left, right = NODES[anchor], min(NODES[anchor + 1], day)
    before, after = paths.deflator[paths.days.searchsorted([left, right])].astype(np.float64)
    between: Floats = before + (fix - left) / (right - left) * (after - before)
    return between


def _positive_part(first: Floats, second: Floats, variance: Floats) -> Floats:
    """E[(first + second)⁺], where the log of their ratio has this variance."""
    spread = np.sqrt(variance) + 1e-20
    up, down = np.maximum(first, second), np.minimum(first, second)
    distance = (np.log(np.maximum(up, _TINY)) - np.log(np.maximum(-down, _TINY))) / spread
    value: Floats = up * ndtr(distance + spread / 2) + down * ndtr(distance - spread / 2)
    return value


def _priced(option: SwapOption | Caplets, rate: StepCurve, model: HullWhite) -> _Swaption | _Caplets:
    return _Swaption(option, rate, model) if isinstance(option, SwapOption) else _Caplets(option, rate, model)
