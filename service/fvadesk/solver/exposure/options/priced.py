"""A book's options, ready to be valued today and on the paths."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Protocol

import numpy as np

from fvadesk.solver.base import Floats
from fvadesk.solver.exposure.collapse import bond_spread
from fvadesk.solver.exposure.options.canvas import Canvas, Move
from fvadesk.solver.exposure.options.caplets import CapletBucket
from fvadesk.solver.exposure.options.exchange_rates import PricedConversion, PricedCurrencyOption
from fvadesk.solver.exposure.options.swaptions import PricedSwaption
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.trades.book import Caplets, Contingent, CurrencyOption, SwapOption


class Priced(Protocol):
    def value(self) -> float:
        """Today, in the firm's currency."""

    def add_to(self, canvas: Canvas) -> None: ...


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
        option.add_to(canvas)
    return canvas.finish()
