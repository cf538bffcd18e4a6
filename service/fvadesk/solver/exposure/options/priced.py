"""A book's options, ready to be valued today and on the paths."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Protocol

import numpy as np

from fvadesk.solver.base import Floats
from fvadesk.solver.exposure.collapse import bond_spread
from fvadesk.solver.exposure.moves import Move
from fvadesk.solver.exposure.notionals import Notionals
from fvadesk.solver.exposure.options.canvas import Canvas
from fvadesk.solver.exposure.options.caplets import CapletBucket
from fvadesk.solver.exposure.options.exchange_rates import PricedConversion, PricedCurrencyOption
from fvadesk.solver.exposure.options.swaptions import PricedSwaption
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.supervision import checkpoint
from fvadesk.solver.trades.contingent import Caplets, Contingent, CurrencyOption, SwapOption

WINDOW_VALUES = 1 << 20


class Priced(Protocol):
    def value(self) -> float:
        """Today, in the firm's currency."""

    def add_to(self, canvas: Canvas) -> None: ...

    def add_deltas(self, notionals: Notionals) -> None:
        """Its effective notional under SA-CCR."""


def priced(options: Sequence[Contingent], economy: Economy) -> list[Priced]:
    last_day = max(int(option.payments.max()) for option in options)
    days = np.linspace(0, last_day, 9).astype(np.int64)
    for currency in {currency for option in options for currency in option.currencies}:
        model = economy.model.rates(currency)
        bond_spread(days, model.variance(0, days), last_day, model)
    found: list[Priced] = []
    strips = defaultdict(list)
    for option in options:
        if isinstance(option, Caplets):
            strips[option.index].append(option)
        elif isinstance(option, SwapOption):
            found.append(PricedSwaption(option, economy))
        elif isinstance(option, CurrencyOption):
            found.append(PricedCurrencyOption(option, economy))
        else:
            found.append(PricedConversion(option, economy))
    return [*found, *(CapletBucket(same_index, economy) for same_index in strips.values())]


def option_values(options: Sequence[Priced], rows: Rows, paths: JointPaths, move: Move) -> Floats:
    """Discounted, by row and path."""
    canvas = Canvas(rows, paths, move)
    for option in options:
        checkpoint()
        option.add_to(canvas)
    return canvas.finish()


def window_rows(paths: int) -> int:
    """On few paths, a row's tables are larger than its values."""
    return max(WINDOW_VALUES // max(paths, 1024), 1)


class OptionWindow:
    """Values many rows at once, since each option costs something however few they are."""

    def __init__(self, options: Sequence[Priced], paths: JointPaths, move: Move, rows: Rows) -> None:
        self._evaluate, self._rows = partial(option_values, options, paths=paths, move=move), rows
        self._size, self._first, self._values = window_rows(paths.count), 0, np.zeros((0, 0))

    def __call__(self, block: slice) -> Floats:
        if not self._first <= block.start <= block.stop <= self._first + len(self._values):
            self._first = block.start
            self._values = self._evaluate(self._rows[block.start : max(block.stop, block.start + self._size)])
        return self._values[block.start - self._first : block.stop - self._first]
