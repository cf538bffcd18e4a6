import datetime as dt
from functools import cache

import numpy as np
import pytest
import QuantLib as ql

from fvadesk.solver import InvalidInput
from fvadesk.solver.curves.lmn import HazardProcess, LiquidityProcess, spread_quantiles
from fvadesk.solver.curves.lmn_fit import LmnRequest, fit_lmn
from tests.support import oracle
from tests.support.market import AS_OF, FAR, build, plain_inputs, quoted_inputs

HAZARD = HazardProcess(initial=0.01, long_term_mean=0.03, mean_reversion=0.4, volatility=0.12)
LIQUIDITY = LiquidityProcess(initial=0.002, volatility=0.008)
RATE, YEARS, STEPS = 0.035, 5, 260


@cache
def simulated():
    """λ by its exact transition law, and γ, weekly."""
    rng, step, paths = np.random.default_rng(11), YEARS / STEPS, 40_000
    fade = np.exp(-HAZARD.mean_reversion * step)
    scale = HAZARD.volatility**2 * (1 - fade) / (4 * HAZARD.mean_reversion)
    freedom = 4 * HAZARD.mean_reversion * HAZARD.long_term_mean / HAZARD.volatility**2
    hazard = [np.full(paths, HAZARD.initial)]
    for _ in range(STEPS):
        hazard.append(scale * rng.noncentral_chisquare(freedom, hazard[-1] * fade / scale))
    moves = rng.normal(0, LIQUIDITY.volatility * np.sqrt(step), (STEPS, paths))
    return np.array(hazard), LIQUIDITY.initial + np.vstack((np.zeros(paths), moves.cumsum(axis=0)))


def decay(rates):
    return np.exp(-(rates.cumsum(axis=0) - (rates + rates[0]) / 2) * YEARS / STEPS)


def test_the_closed_forms_agree_with_simulation(close):
    hazard, liquidity = simulated()
    years = np.linspace(0, YEARS, STEPS + 1)
    survival, liquid = np.exp(-HAZARD.integral(years)), np.exp(-LIQUIDITY.integral(years))
    risky, discount = decay(hazard), np.exp(-RATE * years)
    halfway = np.sqrt(discount[1:] * discount[:-1])
    legs = {
        "principal": (risky[-1] * decay(liquidity)[-1], survival[-1] * liquid[-1]),
        "protection": (
            np.trapezoid(discount[:, None] * hazard * risky, years, axis=0),
            -halfway @ np.diff(survival),
        ),
    }
    for name, (samples, closed_form) in legs.items():
        close(closed_form, samples.mean(), 4 * samples.std() / np.sqrt(samples.size), name)


def test_survival_agrees_with_quantlibs_cir_bond(close):
    cir = ql.CoxIngersollRoss(HAZARD.initial, HAZARD.long_term_mean, HAZARD.mean_reversion, HAZARD.volatility)
    years = np.array([0.1, 1, 5, 30])
    close(np.exp(-HAZARD.integral(years)), [cir.discountBond(0, t, HAZARD.initial) for t in years], 1e-13)


def test_quantiles_of_the_spread_agree_with_simulation(close):
    hazard, liquidity = simulated()
    levels = np.array([0.05, 0.5, 0.95])
    below = (0.6 * hazard[-1] + liquidity[-1])[:, None] < spread_quantiles(
        HAZARD, LIQUIDITY, 0.6, YEARS, levels
    )
    close(below.mean(axis=0), levels, 4 * np.sqrt(levels * (1 - levels) / len(below)))


def quotes_of_the_known_parameters():
    """Priced here by daily sums, and by QuantLib, on the closed-form curves."""
    discount, today = oracle.zero_curve({FAR: RATE}), oracle.date(AS_OF)
    days = np.arange(4200)
    survival, liquid = np.exp(-HAZARD.integral(days / 365)), np.exp(-LIQUIDITY.integral(days / 365))
    knots = days[::7]
    rates = np.diff(-np.log(survival[knots]), prepend=0) * 365 / 7
    curve = ql.DefaultProbabilityTermStructureHandle(
        ql.HazardRateCurve([today + int(d) for d in knots], rates.tolist(), oracle.ACT_365)
    )
    spreads, bonds = [], []
    for years in (1, 2, 3, 5, 7, 10):
        cds = ql.MakeCreditDefaultSwap(
            ql.Period(years, ql.Years),
            0.01,
            pricingEngine=ql.IsdaCdsEngine(curve, 0.4, discount),
            dateGenerationRule=ql.DateGeneration.CDS2015,
        )
        spreads.append({"tenor": f"{years}Y", "spread": cds.fairSpread()})
        pay = [(dt.date(2026 + year, 12, 18) - AS_OF).days for year in range(1, years + 1)]
        funded = np.exp(-RATE * days / 365) * liquid
        recovered = (
            40 * -np.diff(survival[: pay[-1] + 1]) @ np.sqrt(funded[: pay[-1]] * funded[1 : pay[-1] + 1])
        )
        price = 5 * (funded * survival)[pay].sum() + 100 * (funded * survival)[pay[-1]] + recovered
        terms = {
            "coupon": 0.05,
            "frequency": 1,
            "day_count": "30/360",
            "settlement_days": 0,
            "dirty_price": float(price),
        }
        bonds.append({"issue_date": str(AS_OF), "maturity": f"{2026 + years}-12-18", **terms})
    credit = {"kind": "cds", "recovery": 0.4, "quotes": spreads}
    return plain_inputs(zero_rates={FAR: RATE}, credit=credit) | {
        "liquidity": {"kind": "bonds", "bonds": bonds}
    }


def test_the_prices_of_known_parameters_are_recovered(close):
    fit = fit_lmn(build(quotes_of_the_known_parameters()), LmnRequest())
    close([r.error for r in fit.residuals if r.field.startswith("credit")], 0, 1e-6, "CDS spread")
    close([r.error for r in fit.residuals if r.field.startswith("liquidity")], 0, 1e-3, "bond price")
    assert fit.hazard.initial == pytest.approx(HAZARD.initial, rel=0.02)
    assert fit.liquidity.volatility == pytest.approx(LIQUIDITY.volatility, rel=0.02)
    outlook = fit.cost_of_funding[1]
    assert outlook.mean == pytest.approx(RATE + 0.6 * simulated()[0][52].mean() + 0.002, abs=2e-4)
    assert outlook.quantiles[0] < outlook.mean < outlook.quantiles[2] < outlook.gross_quantiles[2]


def test_quotes_that_fix_only_the_drift_converge_with_a_warning():
    fit = fit_lmn(build(quoted_inputs()), LmnRequest())
    assert max(abs(r.error) for r in fit.residuals if r.field.startswith("credit")) < 2e-4
    named = [warning.partition(":")[0] for warning in fit.warnings]
    assert "hazard.mean_reversion" in named
    assert "hazard.initial" not in named


def test_curves_without_quotes_cannot_be_fitted():
    with pytest.raises(InvalidInput, match="CDS and bond quotes"):
        fit_lmn(build(plain_inputs()), LmnRequest())
