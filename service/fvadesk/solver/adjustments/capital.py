"""The cost of the capital that a trade ties up: kva = −∫ Q_F Q_C · excess_return · E[D·K] dt."""

import numpy as np

from fvadesk.solver.adjustments.answer import CapitalCost
from fvadesk.solver.adjustments.integrals import standard_error
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.answers import Figures
from fvadesk.solver.exposure.profile import Mean
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.timeline import NO_DAYS, Timeline


def capital_cost(valuation: Valuation, figures: Figures) -> CapitalCost | None:
    if (terms := valuation.terms.capital) is None:
        return None
    excess_return = terms.excess_return or 0.0
    today = Timeline(Rows.on(np.zeros(1, dtype=np.int64)), valuation.timelines.integrated.days, NO_DAYS)
    now = (
        valuation.profiles_on(valuation.stage(today), valuation.agreements, capital=True)
        .change.means[:, 0]
        .mean(axis=1)
    )
    by_batch = valuation.integrator.capital_years(valuation.change)
    years = float(by_batch.mean())
    return CapitalCost(
        terms=terms,
        exposure_at_default=float(now[Mean.EXPOSURE_AT_DEFAULT]),
        capital=float(now[Mean.CAPITAL]),
        kva=-excess_return * years + 0.0,
        kva_standard_error=excess_return * float(standard_error(by_batch)),
        hurdle_price=figures.breakeven_price - excess_return * years,
        return_on_capital=(figures.breakeven_price - figures.price) / years
        if years > 1e-12 * abs(figures.breakeven_price)
        else None,
    )
