"""A lender's rate from the borrower's chance of default (ACCA, "How lenders set their rates")."""

import math
from dataclasses import replace
from typing import Literal

from scipy.special import ndtr

from fvadesk.solver.base import YEAR, Model, PositiveSize, Rate, Share, Size
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.structural.firm import ReadyFirm
from fvadesk.solver.structural.inputs import AssetVolatility, Years
from fvadesk.solver.structural.merton import Merton
from fvadesk.solver.structural.states import Economy

_PERIODS_A_YEAR = {"day": 252, "week": 52, "month": 12, "quarter": 4, "year": 1}


class NormalBorrower(Model):
    """Assets that are normally distributed around today's value."""

    kind: Literal["normal"] = "normal"
    asset_value: PositiveSize
    debt: Size
    volatility: AssetVolatility
    """Of the assets, as a share of their value, over `volatility_period`."""
    volatility_period: Literal["day", "week", "month", "quarter", "year"] = "year"
    """A year has 252 days."""


class KnownBorrower(Model):
    kind: Literal["probability"] = "probability"
    default_probability: Share
    probability_period: Literal["term", "year"] = "term"
    """Whether the probability is for the loan's whole term, or for each year of it."""


class LoanTerms(Model):
    recovery: Share
    """The share of principal and interest that the lender gets in a default."""
    funding_rate: Rate
    """The lender's own, compounded yearly."""
    risk_premium: Rate = 0.0
    """Added to `funding_rate` by a lender that is averse to risk."""
    term: Years = 1.0
    """Years until principal and interest are due."""


class LoanRate(Model):
    rate: float
    """Compounded yearly."""
    spread: float
    """Over `funding_rate`."""
    default_probability: float
    """Over the term."""
    expected_loss_rate: float
    distance_to_default: float | None
    """In standard deviations, where the borrower has one."""


def loan_rate(borrower: NormalBorrower | KnownBorrower | ReadyFirm | Curves, terms: LoanTerms) -> LoanRate:
    """(1 + rate)^T · (1 − PD·(1 − recovery)) = (1 + funding rate + risk premium)^T"""
    probability, distance = _default_probability(borrower, terms.term)
    loss = probability * (1 - terms.recovery)
    if loss >= 1 or -math.log1p(-loss) / terms.term > 50:
        cause = f"the lender expects to lose {loss:.2%} of the loan, which no rate makes up for"
        raise NoSolution("recovery", cause, terms.recovery, "some recovery, or a borrower that may survive")
    rate = (1 + terms.funding_rate + terms.risk_premium) / (1 - loss) ** (1 / terms.term) - 1
    return LoanRate(
        rate=rate,
        spread=rate - terms.funding_rate,
        default_probability=probability,
        expected_loss_rate=loss,
        distance_to_default=distance,
    )


def _default_probability(
    borrower: NormalBorrower | KnownBorrower | ReadyFirm | Curves, term: float
) -> tuple[float, float | None]:
    if isinstance(borrower, NormalBorrower):
        spread = borrower.volatility * math.sqrt(term * _PERIODS_A_YEAR[borrower.volatility_period])
        distance = (1 - borrower.debt / borrower.asset_value) / spread
        return float(ndtr(-distance)), distance
    if isinstance(borrower, KnownBorrower):
        given = borrower.default_probability
        return given if borrower.probability_period == "term" else 1 - (1 - given) ** term, None
    if isinstance(borrower, Merton):
        at_term = replace(borrower, horizon=term)
        return at_term.default_probability, at_term.distance
    if isinstance(borrower, Curves):
        return 1 - float(borrower.credit.hazard.decay(term * YEAR)), None
    by_year = (
        [borrower.credit.default_probability]
        if isinstance(borrower, Economy)
        else borrower.default_probabilities()
    )
    if term not in range(1, len(by_year) + 1):
        accepted = f"a whole number of years from 1 to {len(by_year)}"
        raise InvalidInput(
            "term", "this firm can default only at the end of a period, taken as a year", term, accepted
        )
    return by_year[int(term) - 1], None
