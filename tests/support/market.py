"""Made-up market data, and short ways to price on it."""

import datetime as dt

from pydantic import TypeAdapter

from fvadesk.desk.examples import example
from fvadesk.solver import (
    CurveInputs,
    HazardRates,
    Market,
    QuoteTerms,
    RatesModel,
    bootstrap_curves,
    price_market,
)
from fvadesk.solver.base import no_memo
from fvadesk.solver.trades.kinds import MarketProject
from fvadesk.solver.trades.resolve import resolve_project

AS_OF = dt.date(2026, 12, 18)
FAR = "2061-12-18"
ZERO_RATES = {
    "2027-06-18": 0.0372,
    "2027-12-18": 0.0358,
    "2028-12-18": 0.0347,
    "2031-12-18": 0.0356,
    "2036-12-18": 0.0384,
    "2046-12-18": 0.0415,
    FAR: 0.0402,
}
REVERSION, VOLATILITY = 0.03, 0.01
_PROJECT = TypeAdapter(MarketProject)


def points(rates):
    return [{"date": str(date), "rate": rate} for date, rate in rates.items()]


def hazard(rate, recovery=0.4):
    return {"kind": "hazard_rates", "recovery": recovery, "points": points({FAR: rate})}


def plain_inputs(*, zero_rates=ZERO_RATES, own_hazard=0.012, liquidity=0.0025, **more):
    return {
        "as_of": str(AS_OF),
        "currency": "USD",
        "risk_free": {"kind": "zero_rates", "points": points(zero_rates)},
        "credit": hazard(own_hazard),
        "liquidity": {"kind": "spreads", "points": points({FAR: liquidity})},
        **more,
    }


def quoted_inputs(**changes):
    """OIS, CDS and bond quotes."""
    inputs = example("data/bank-curves") | changes
    del inputs["name"]
    return inputs


def build(inputs):
    return bootstrap_curves(CurveInputs.model_validate(inputs))


def market(curves=None, *, their_hazard=0.025, volatility=VOLATILITY, reversion=REVERSION):
    model = RatesModel.model_validate({"mean_reversion": reversion, "volatility": volatility})
    counterparty = HazardRates.model_validate(hazard(their_hazard))
    return Market(curves or build(plain_inputs()), model, counterparty)


def swap(**changes):
    terms = {"index": "SOFR", "direction": "payer", "notional": 1e7, "fixed_rate": 0.038}
    return {"kind": "swap", **terms, "start": "2026-12-22", "end": "2036-12-22", **changes}


def portfolio(*trades):
    return {"kind": "portfolio", "trades": list(trades)}


def csa(counterparty=0, firm=0, days=0, **more):
    return {
        "counterparty_threshold": counterparty,
        "firm_threshold": firm,
        "margin_period_of_risk_days": days,
        **more,
    }


def project(trade):
    return _PROJECT.validate_python(trade)


def price(trade, on=None, *, against=None, **terms):
    on = on or market()
    book = against and resolve_project(project(against), on.today(no_memo, is_stored=True))
    return price_market(project(trade), on, QuoteTerms.model_validate(terms), netting_set=book)


def adjustments(answer):
    """The figures that add up over trades, as a list."""
    return [
        answer.risk_free_value,
        *answer.xva.model_dump().values(),
        answer.fva.promised,
        answer.breakeven_price,
    ]


def day(days):
    return AS_OF + dt.timedelta(days=int(days))
