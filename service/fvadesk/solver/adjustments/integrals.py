"""The time integrals that turn a profile into adjustments. docs/methodology.md gives the formulas."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fvadesk.solver.adjustments.answer import Adjustments
from fvadesk.solver.adjustments.terms import FundingOptions
from fvadesk.solver.answers import Figures, Funding, Fva, Xva
from fvadesk.solver.base import YEAR, Floats
from fvadesk.solver.curves.curve_set import Credit, Curves
from fvadesk.solver.curves.steps import mean_decay
from fvadesk.solver.exposure.profile import Mean, Profile
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.models.credit import Decay, Intensity

FIELDS = tuple(Adjustments.model_fields)
# Shareholders discount at the spread that they pay: none on cash, and their own hazard rate on equity.
_SHAREHOLDERS_DECAY: dict[Funding, Decay] = {
    "cash": Decay.COUNTERPARTY,
    "debt": Decay.DEBT,
    "equity": Decay.BOTH,
}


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


class RowIntegrals(NamedTuple):
    """∫ decay·rate dt over each row, for four rates."""

    time: Floats
    liquidity: Floats
    own_hazard: Floats
    their_hazard: Floats


class Integrator:
    """Exact integrals of the curves over each row, against which a profile is held constant."""

    def __init__(self, rows: Rows, curves: Curves, counterparty: Credit, options: FundingOptions) -> None:
        own = curves.credit
        self._options, self._own_loss, self._their_loss = options, 1 - own.recovery, 1 - counterparty.recovery
        self._debt_share = options.debt_share(own)
        pillars = np.concatenate((curves.liquidity.days, own.hazard.days, counterparty.hazard.days))
        knots = np.sort(np.concatenate((rows.start, rows.stop[-1:], pillars[pillars < rows.stop[-1]])))
        ends, years = knots[1:], (knots[1:] - knots[:-1]) / YEAR
        liquidity, own_hazard, their_hazard = (
            curve.rate(ends) for curve in (curves.liquidity, own.hazard, counterparty.hazard)
        )
        rates = np.array((np.ones(len(years)), liquidity, own_hazard, their_hazard))
        by_decay = np.array((own_hazard, 0 * own_hazard, self._debt_share * own_hazard + liquidity))
        steps = (by_decay + their_hazard) * years
        decays = np.exp(steps - steps.cumsum(axis=1)) * mean_decay(steps) * years
        self.integrals = list(
            map(
                RowIntegrals._make,
                np.add.reduceat(decays[:, None] * rates, knots.searchsorted(rows.start), axis=2),
            )
        )

    def credit_loss(self, profile: Profile, decay: Decay) -> Floats:
        """−∫ decay · λ_C (1−R_C) · epe dt"""
        epe = profile.weighted(decay, Intensity.COUNTERPARTY)[Mean.EPE]
        return np.asarray(-self._their_loss * self.integrals[decay].their_hazard @ epe)

    def own_default_gain(self, profile: Profile) -> Floats:
        """−∫ Q_F Q_C · λ_F (1−R_F) · ene dt"""
        ene = profile.weighted(Decay.BOTH, Intensity.FIRM)[Mean.ENE]
        return np.asarray(-self._own_loss * self.integrals[Decay.BOTH].own_hazard @ ene)

    def capital_years(self, profile: Profile) -> Floats:
        """∫ Q_F Q_C · E[D·K] dt"""
        capital = profile.weighted(Decay.BOTH, Intensity.NONE)[Mean.CAPITAL]
        return np.asarray(self.integrals[Decay.BOTH].time @ capital)

    def funding_costs(
        self, profile: Profile, funding: Funding, decay: Decay
    ) -> tuple[Floats, Floats, Floats]:
        """−∫ decay · s · N dt for a positive need, a negative one, and initial margin."""
        integrals, options, buffer = self.integrals[decay], self._options, self._options.liquidity_buffer
        plain = profile.weighted(decay, Intensity.NONE)
        over_time = integrals.time @ plain
        at_spread = np.zeros_like(over_time)
        if funding != "cash":
            at_spread = integrals.own_hazard @ profile.weighted(decay, Intensity.FIRM)
        if funding == "debt":
            at_spread = self._debt_share * at_spread + integrals.liquidity @ plain
        borrowing = at_spread[Mean.NEED] * (1 + buffer.share) + buffer.amount * at_spread[Mean.UNIT]
        lending = at_spread[Mean.SURPLUS]
        if funding == "debt" and options.lending_spread is not None:
            lending = options.lending_spread * over_time[Mean.SURPLUS]
        return (
            -borrowing - over_time[Mean.REPO_CARRY] - over_time[Mean.STEPS],
            -lending,
            -at_spread[Mean.MARGIN],
        )

    def breakeven(self, profile: Profile, funding: Funding) -> Floats:
        """Less the risk-free value."""
        decay = _SHAREHOLDERS_DECAY[funding]
        return sum(self.funding_costs(profile, funding, decay), self.credit_loss(profile, decay))

    def estimates(self, profile: Profile, funding: Funding) -> Estimates:
        cva, dva = self.credit_loss(profile, Decay.BOTH), self.own_default_gain(profile)
        fca, fba, mva = self.funding_costs(profile, funding, Decay.BOTH)
        by_field = {
            "cva": cva,
            "dva": dva,
            "fca": fca,
            "fba": fba,
            "mva": mva,
            "fva_promised": sum(self.funding_costs(profile, funding, Decay.COUNTERPARTY)),
            "fva_expected": fca + fba + mva,
            "fair_value": cva + dva,
            "breakeven_price": self.breakeven(profile, funding),
        }
        return Estimates(np.array([by_field[name] for name in FIELDS]))
