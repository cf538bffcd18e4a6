"""Moureaux's holistic model: indices in place of the firm's own CDS and bonds."""

import numpy as np

from fvadesk.solver.base import YEAR, Floats, Ints
from fvadesk.solver.conventions.dates import add_tenor
from fvadesk.solver.curves.bootstrap import Instrument
from fvadesk.solver.curves.inputs import CdsQuote, CreditIndex, LiquidityIndex, check_cds_tenor
from fvadesk.solver.curves.steps import StepCurve, mean_decay
from fvadesk.solver.errors import inside

_LEVEL_TENOR = "5Y"


def _scaled(index: CreditIndex | LiquidityIndex) -> list[tuple[str, str, float]]:
    """The field, tenor and scaled spread of each of the index's quotes."""
    if isinstance(index.spread, list):
        return [(f"spread[{i}]", q.tenor, q.spread * index.scaling) for i, q in enumerate(index.spread)]
    return [("spread", _LEVEL_TENOR, index.spread * index.scaling)]


def index_cds_quotes(index: CreditIndex) -> dict[str, CdsQuote]:
    """The par CDS that the index stands in for, by field."""
    quotes = {}
    for field, tenor, spread in _scaled(index):
        with inside(field):
            check_cds_tenor(tenor)
        quotes[field] = CdsQuote.model_construct(tenor=tenor, spread=spread)
    return quotes


def bond_index_instruments(
    index: LiquidityIndex, rate: StepCurve, hazard: StepCurve, recovery: float, as_of: int
) -> list[Instrument]:
    """An index spread is the mean of (1−R)λ + γ over its tenor, weighted by risky discount factors.

    That is the spread over the risk-free rate of a floating-rate bond priced at par.
    """
    quotes = _scaled(index)
    pillars = [add_tenor(as_of, tenor) - as_of for _, tenor, _ in quotes]
    knots = np.unique(np.concatenate(([0], rate.days, hazard.days, pillars)))

    def instrument(field: str, tenor: str, spread: float, days: Ints) -> Instrument:
        years = np.diff(days) / YEAR
        known = rate.integral(days) + hazard.integral(days)
        if index.credit_spread is None:
            credit = (1 - recovery) * np.diff(hazard.integral(days))
        else:
            credit = index.credit_spread * index.scaling * years

        def par_spread(liquidity: Floats) -> float:
            exponent = known + liquidity
            weights = np.exp(-exponent[:-1]) * mean_decay(np.diff(exponent))
            return float(weights @ (credit + np.diff(liquidity)) / (weights @ years))

        return Instrument(field, f"{tenor} index spread", spread, int(days[-1]), days, par_spread, spread)

    return [instrument(*quote, knots[knots <= pillar]) for quote, pillar in zip(quotes, pillars, strict=True)]
