"""Quoted overnight-index swaps."""

import math

import numpy as np

from fvadesk.solver.base import Floats
from fvadesk.solver.compiled import compiled
from fvadesk.solver.conventions.calendars import add_business_days
from fvadesk.solver.conventions.day_counts import year_fractions
from fvadesk.solver.conventions.indices import INDICES, IndexName
from fvadesk.solver.conventions.schedules import ois_schedule
from fvadesk.solver.curves.bootstrap import Instrument
from fvadesk.solver.curves.inputs import OisCurve, OisQuote
from fvadesk.solver.errors import inside


def ois_instruments(curve: OisCurve, as_of: int) -> list[Instrument]:
    return [_swap(f"quotes[{i}]", quote, curve.index, as_of) for i, quote in enumerate(curve.quotes)]


def _swap(field: str, quote: OisQuote, name: IndexName, as_of: int) -> Instrument:
    index = INDICES[name]
    with inside(f"{field}.tenor"):
        periods = ois_schedule(as_of, quote.tenor, name)
    payments = add_business_days(periods[1:], index.payment_lag, index.currency)
    accruals = year_fractions(periods[:-1], periods[1:], index.day_count)

    def par_rate(integrals: Floats) -> float:
        return _par_rate(integrals, accruals)

    days = np.concatenate((periods, payments)) - as_of
    return Instrument(field, f"{quote.tenor} rate", quote.rate, int(days[-1]), days, par_rate, quote.rate)


@compiled
def _par_rate(integrals: Floats, accruals: Floats) -> float:
    """Σ P(pay)·(P(start)/P(end) − 1) over Σ P(pay)·accrual. `integrals` are to the periods, then payments."""
    floating, annuity = 0.0, 0.0
    for i in range(len(accruals)):
        discount = math.exp(-integrals[len(accruals) + 1 + i])
        floating += discount * math.expm1(integrals[i + 1] - integrals[i])
        annuity += discount * accruals[i]
    return floating / annuity
