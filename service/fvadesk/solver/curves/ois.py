"""Quoted overnight-index swaps."""

import numpy as np

from fvadesk.solver import dates
from fvadesk.solver.base import Floats
from fvadesk.solver.curves.bootstrap import Instrument
from fvadesk.solver.curves.inputs import OisCurve, OisQuote
from fvadesk.solver.errors import inside


def ois_instruments(curve: OisCurve, as_of: int) -> list[Instrument]:
    return [_swap(f"quotes[{i}]", quote, curve.index, as_of) for i, quote in enumerate(curve.quotes)]


def _swap(field: str, quote: OisQuote, name: dates.IndexName, as_of: int) -> Instrument:
    """The par rate is Σ P(pay)·(P(start)/P(end) − 1) over Σ P(pay)·accrual."""
    index = dates.INDICES[name]
    with inside(f"{field}.tenor"):
        periods = dates.ois_schedule(as_of, quote.tenor, name)
    payments = dates.add_business_days(periods[1:], index.payment_lag, index.currency)
    accruals = dates.year_fractions(periods[:-1], periods[1:], index.day_count)
    count = len(payments)

    def par_rate(integrals: Floats) -> float:
        discount = np.exp(-integrals[count + 1 :])
        growth = np.expm1(integrals[1 : count + 1] - integrals[:count])
        return float(growth @ discount / (accruals @ discount))

    days = np.concatenate((periods, payments)) - as_of
    return Instrument(field, f"{quote.tenor} rate", quote.rate, int(days[-1]), days, par_rate, quote.rate)
