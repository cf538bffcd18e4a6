"""The variation margin that a CSA leaves with the firm."""

from collections.abc import Sequence

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.exposure import path_kernels
from fvadesk.solver.exposure.agreements import Csa
from fvadesk.solver.exposure.moves import Move
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.values import PositionValues
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.trades.claims import Part

_NEVER = 1e200


class Unit:
    """What one unit of a currency is worth on some rows, discounted in the firm's."""

    def __init__(self, currency: str, rows: Rows, economy: Economy, paths: JointPaths, move: Move) -> None:
        curves, self._paths = economy.curves[currency], paths[currency]
        self._nodes = paths.days.searchsorted(rows.day)
        self.mean = curves.price * curves.discount.decay(rows.day)
        if move.falls:
            self.mean *= np.exp(move.of(f"fx:{currency}", rows.day, paths.model))
        self._last: tuple[slice, Floats] | None = None

    def relative(self, block: slice) -> Floats:
        """Over its mean, by row and path."""
        return self._paths.level(self._nodes[block])

    def on(self, block: slice) -> Floats:
        """The last block is kept, since several positions ask for it."""
        if self._last is None or self._last[0] != block:
            level = self.relative(block)
            self._last = block, np.multiply(level, self.mean[block, None], out=level)
        return self._last[1]


class MarginAccount:
    """Follows the calls in order. Between calls the cash balance stands still: its interest is paid out."""

    def __init__(
        self,
        csa: Csa,
        values: PositionValues,
        parts: Sequence[Part],
        *,
        sign: float,
        rows: Rows,
        calls: Rows,
        held: Ints,
        unit: Unit,
        last_day: int,
        count: int,
    ) -> None:
        """The account secures `sign` times the `parts` of `values`. Those and `unit` are laid out on
        `calls`."""
        self.csa = csa
        self._values, self._parts, self._unit = values, parts, unit
        self._rows, self._calls, self._held, self._last_day = rows, calls, held, last_day
        self._scale: Floats = np.where(calls.start < last_day, float(sign), 0.0)
        theirs, ours = (
            _NEVER if level is None else level for level in (csa.counterparty_threshold, csa.firm_threshold)
        )
        self._terms = path_kernels.CallTerms(
            float(theirs),
            float(ours),
            float(csa.counterparty_minimum_transfer),
            float(csa.firm_minimum_transfer),
            float(csa.independent_amount_in_calls),
            float(csa.rounding),
        )
        self._balance = np.full(count, float(csa.balance or 0))
        self._made = 0

    def balance(self, block: slice) -> Floats:
        """In the CSA's currency, on the next block of rows; negative if the firm has posted."""
        held, count = self._held[block], len(self._balance)
        new = slice(self._made, int(held[-1]) + 1)
        history = np.empty((new.stop - new.start + 1, count))
        history[0] = self._balance
        if new.stop > new.start:
            values, units = self._values.of(self._parts, new), self._unit.on(new)
            path_kernels.call_margin(values, units, self._scale[new], self._terms, self._balance, history[1:])
            if self._calls.kind == "scattered" and self._calls.stop[new.stop - 1] > self._last_day:
                history[1:] *= self._calls[new].before(self._last_day, count)
        self._made = new.stop
        balances = history[held - new.start + 1] if self._calls.kind == "daily" else history[1:]
        if self.csa.balance is not None and self._rows.start[block.start] < self.csa.lag:
            return np.where(self._rows[block].before(self.csa.lag, count), self.csa.balance, balances)
        return balances

    def reusable(self, margin: Floats, open_unit: Floats | None) -> Floats:
        """The part of the discounted `margin` and independent amount that changes the firm's cash."""
        if not self.csa.rehypothecation:
            return np.minimum(margin, 0)
        return margin if open_unit is None else margin + self.csa.separate_amounts[0] * open_unit
