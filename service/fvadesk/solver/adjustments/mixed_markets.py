"""A market of the later date in which some parts are still the earlier market's, carried tenor by tenor."""

import datetime as dt
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

from fvadesk.solver.adjustments.scenarios import as_fitted
from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.base import Memo
from fvadesk.solver.curves.curve_set import Curves, Pillar
from fvadesk.solver.models.economy import Currencies, ForeignCurrency


def _by_currency(market: Market, of: Callable[[ForeignCurrency], Any]) -> dict[str, Any]:
    return {currency: of(given) for currency, given in market.currencies.foreign.items()}


def _rate_quotes(curves: Curves) -> object:
    return curves.inputs.risk_free, curves.inputs.projections


MARKET_CAUSES: dict[str, Callable[[Market], object]] = {
    "time": lambda market: market.curves.as_of,
    "rates": lambda market: (
        _rate_quotes(market.curves),
        _by_currency(market, lambda c: _rate_quotes(c.curves)),
    ),
    "exchange_rates": lambda market: _by_currency(market, lambda c: c.fx.model_dump(exclude={"volatility"})),
    "firm_spread": lambda market: (market.curves.inputs.credit, market.curves.inputs.liquidity),
    "client_spread": lambda market: market.counterparty,
    "models": lambda market: (
        market.rates_model,
        _by_currency(market, lambda c: (c.rates_model, c.fx.volatility)),
        list(market.currencies.correlations),
        market.credit_model,
        market.counterparty_model,
    ),
}
"""The quotes and parameters behind each cause."""


def mixed(old: Market, new: Market, still_old: Collection[str], memo: Memo) -> Market:
    if (
        not MARKET_CAUSES.keys() & still_old
        and old.currencies.foreign.keys() <= new.currencies.foreign.keys()
    ):
        return new
    later = dt.timedelta(days=new.curves.as_of - old.curves.as_of)
    has_old_rates, models = "rates" in still_old, old if "models" in still_old else new
    curves = _with_rates(new.curves, old.curves, later) if has_old_rates else new.curves
    if "firm_spread" in still_old:
        pillars = old.curves.fit.pillars
        curves = replace(curves, inputs=curves.inputs.model_copy(update={"credit": old.curves.inputs.credit}))
        curves = curves.with_pillars(
            hazard_rate=_carried(pillars.hazard_rate, later),
            liquidity_spread=_carried(pillars.liquidity_spread, later),
        )
    foreign = dict(new.currencies.foreign)
    for currency, earlier in old.currencies.foreign.items():
        fit, now = old.economy(memo).fits[currency], foreign.get(currency)
        fx = as_fitted(earlier.fx, _carried(fit.basis, later), fit)
        if now is None:
            inputs = earlier.curves.inputs.model_copy(update={"as_of": new.curves.inputs.as_of})
            carried = _with_rates(Curves(inputs, earlier.curves.fit), earlier.curves, later)
            foreign[currency] = ForeignCurrency(carried, earlier.rates_model, fx)
            continue
        volatility = fx.volatility if models is old else now.fx.volatility
        foreign[currency] = ForeignCurrency(
            _with_rates(now.curves, earlier.curves, later) if has_old_rates else now.curves,
            (earlier if models is old else now).rates_model,
            (fx if "exchange_rates" in still_old else now.fx).model_copy(update={"volatility": volatility}),
        )
    client = old if "client_spread" in still_old else new
    return replace(
        new,
        curves=curves,
        rates_model=models.rates_model,
        currencies=Currencies(foreign, models.currencies.correlations),
        counterparty=client.counterparty,
        counterparty_curves=client.counterparty_curves or client.curves,
        credit_model=models.credit_model,
        counterparty_model=models.counterparty_model,
    )


def _carried(pillars: list[Pillar] | None, later: dt.timedelta) -> list[Pillar]:
    return [Pillar(date=pillar.date + later, rate=pillar.rate) for pillar in pillars or ()]


def _with_rates(curves: Curves, earlier: Curves, later: dt.timedelta) -> Curves:
    pillars = earlier.fit.pillars
    projections = {name: _carried(points, later) for name, points in pillars.projections.items()}
    return curves.with_pillars(
        forward_rate=_carried(pillars.forward_rate, later),
        projections=curves.fit.pillars.projections | projections,
    )
