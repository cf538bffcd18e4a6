"""The time integrals that turn a profile into adjustments. docs/methodology.md gives the formulas."""

from dataclasses import dataclass

import numpy as np

from fvadesk.solver.adjustments.answer import Adjustments
from fvadesk.solver.adjustments.terms import FundingOptions
from fvadesk.solver.answers import Figures, Funding, Fva, Xva
from fvadesk.solver.base import YEAR, Floats
from fvadesk.solver.curves.curve_set import Credit, Curves
from fvadesk.solver.curves.steps import mean_decay
from fvadesk.solver.exposure.profile import Mean, Profile
from fvadesk.solver.exposure.rows import Rows

# The weights under the integrals: both survive; the counterparty survives; it survives, discounted at s.
_BOTH, _COUNTERPARTY, _AT_DEBT_SPREAD = range(3)
_ONE, _BORROWING, _LENDING, _OWN_HAZARD, _THEIR_LOSS, _NOTHING = range(6)
_RATES: dict[Funding, tuple[int, int, int]] = {
    "cash": (_NOTHING, _NOTHING, _COUNTERPARTY),
    "debt": (_BORROWING, _LENDING, _AT_DEBT_SPREAD),
    "equity": (_OWN_HAZARD, _OWN_HAZARD, _BOTH),
}
FIELDS = tuple(Adjustments.model_fields)


@dataclass(frozen=True, eq=False)
class Estimates:
    """The fields of `Adjustments`, by batch of paths. The two prices are less the risk-free value."""

    by_batch: Floats

    def means(self) -> dict[str, float]:
        return dict(zip(FIELDS, (self.by_batch.mean(axis=1) + 0.0).tolist(), strict=True))

    def standard_errors(self) -> Adjustments:
        return Adjustments(**dict(zip(FIELDS, standard_error(self.by_batch).tolist(), strict=True)))

    def figures(self, funding: Funding, risk_free_value: float, price: float | None) -> Figures:
        mean = self.means()
        fair_value = risk_free_value + mean["fair_value"]
        breakeven = risk_free_value + mean["breakeven_price"]
        price = fair_value if price is None else price
        return Figures(
            funding=funding,
            risk_free_value=risk_free_value,
            xva=Xva(**{name: mean[name] for name in Xva.model_fields}),
            fair_value=fair_value,
            price=price,
            breakeven_price=breakeven,
            fva=Fva(
                promised=mean["fva_promised"], expected=mean["fva_expected"], breakeven=breakeven - price
            ),
        )


def standard_error(by_batch: Floats) -> Floats:
    error: Floats = by_batch.std(axis=-1, ddof=1) / np.sqrt(by_batch.shape[-1])
    return error


class Integrator:
    """Exact integrals of the curves over each row, against which a profile is held constant."""

    def __init__(self, rows: Rows, curves: Curves, counterparty: Credit, options: FundingOptions) -> None:
        own = curves.credit
        spread = curves.funding_spread if options.spread == "par" else curves.gross_funding_spread
        pillars = np.concatenate((spread.days, counterparty.hazard.days))
        knots = np.sort(np.concatenate((rows.start, rows.stop[-1:], pillars[pillars < rows.stop[-1]])))
        ends, years = knots[1:], (knots[1:] - knots[:-1]) / YEAR

        rates = np.zeros((6, len(years)))
        rates[_ONE] = 1.0
        rates[_BORROWING] = spread.rate(ends)
        rates[_LENDING] = rates[_BORROWING] if options.lending_spread is None else options.lending_spread
        rates[_OWN_HAZARD] = own.hazard.rate(ends)
        their_hazard = counterparty.hazard.rate(ends)
        rates[_THEIR_LOSS] = (1 - counterparty.recovery) * their_hazard

        steps = (rates[[_OWN_HAZARD, _NOTHING, _BORROWING]] + their_hazard) * years
        decays = np.exp(steps - steps.cumsum(axis=1)) * mean_decay(steps) * years
        self._weights = np.add.reduceat(decays[:, None] * rates, knots.searchsorted(rows.start), axis=2)
        self._own_loss, self._buffer = 1 - own.recovery, options.liquidity_buffer

    def estimates(self, profile: Profile, funding: Funding) -> Estimates:
        """Each integral is `weights[decay, rate]` against one of the profile's means."""
        weights, means = self._weights, profile.means
        borrowing, lending, breakeven_decay = _RATES[funding]
        need = means[Mean.NEED]
        if self._buffer.share or self._buffer.amount:
            need = need * (1 + self._buffer.share) + self._buffer.amount * means[Mean.UNIT]
        cost = -weights[:, borrowing] @ need - weights[:, _ONE] @ means[Mean.REPO_CARRY]
        benefit = -weights[:, lending] @ means[Mean.SURPLUS]
        margin = -weights[:, borrowing] @ means[Mean.MARGIN]
        funded = cost + benefit + margin
        credit = -weights[:, _THEIR_LOSS] @ means[Mean.EPE]
        cva, dva = credit[_BOTH], -self._own_loss * weights[_BOTH, _OWN_HAZARD] @ means[Mean.ENE]
        by_field = {
            "cva": cva,
            "dva": dva,
            "fca": cost[_BOTH],
            "fba": benefit[_BOTH],
            "mva": margin[_BOTH],
            "fva_promised": funded[_COUNTERPARTY],
            "fva_expected": funded[_BOTH],
            "fair_value": cva + dva,
            "breakeven_price": funded[breakeven_decay] + credit[breakeven_decay],
        }
        return Estimates(np.array([by_field[name] for name in FIELDS]))
