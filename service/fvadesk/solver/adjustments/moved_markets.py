"""A valuation's market with each of its quotes moved in turn."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.base import BASIS_POINT, Memo
from fvadesk.solver.curves.basis_inputs import BasisSpreads
from fvadesk.solver.curves.bumps import Bump, bumps
from fvadesk.solver.curves.curve_set import Credit, Curves
from fvadesk.solver.curves.inputs import CreditInput
from fvadesk.solver.curves.moved import CurveQuote, MovedCurves, hazards
from fvadesk.solver.curves.rate_inputs import RatePoint
from fvadesk.solver.curves.steps import StepCurves
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.models.economy import Economy, ForeignCurrency, with_curves, with_models

_MARKET_FIELDS = [field.name for field in fields(Market)]


class MarketQuote(NamedTuple):
    field: str
    label: str
    size: float
    moved: Callable[[float], Market]


@dataclass(frozen=True, eq=False, kw_only=True)
class _BuiltMarket(Market):
    """Comes with what a market otherwise builds from its quotes."""

    built_economy: Economy
    built_credit: Credit | None
    """The counterparty's. None if it is still to be built."""

    def economy(self, memo: Memo) -> Economy:
        return self.built_economy

    def counterparty_credit(self, memo: Memo) -> Credit:
        return self.built_credit or super().counterparty_credit(memo)


def _built(market: Market, economy: Economy, credit: Credit | None, **changes: Any) -> Market:
    given = {name: getattr(market, name) for name in _MARKET_FIELDS}
    return _BuiltMarket(**(given | changes), built_economy=economy, built_credit=credit)


def moved_markets(valuation: Valuation) -> Iterator[MarketQuote]:
    """Nothing is built until a quote is moved."""
    market, memo = valuation.market, valuation.memo

    def with_volatility(by: float) -> Market:
        model = market.rates_model.shifted(by)
        economy = with_models(valuation.economy, market.curves, model, market.currencies, memo)
        return _built(market, economy, market.counterparty_credit(memo), rates_model=model)

    yield from _HomeQuotes(valuation)
    yield MarketQuote(
        "rates_model.volatility",
        "all volatilities",
        BASIS_POINT,
        with_volatility,
    )
    for currency in sorted(valuation.currencies & market.currencies.foreign.keys()):
        yield from _foreign_quotes(valuation, currency)


class _HomeQuotes:
    """Those of the firm's own curves, and of the counterparty's credit, which is built on its rates."""

    def __init__(self, valuation: Valuation) -> None:
        self._valuation, self._market = valuation, valuation.market
        self._curves = MovedCurves(self._market.curves, valuation.memo, with_credit=True)
        self._theirs = list(bumps(self._market.counterparty)) if self._market.counterparty else []

    def __iter__(self) -> Iterator[MarketQuote]:
        for quote in self._curves.quotes:
            yield MarketQuote(
                f"{quote.part}.{quote.bump.field}",
                quote.bump.label,
                quote.bump.size,
                partial(self._own, quote),
            )
        for row, bump in enumerate(self._theirs, start=len(self._curves.quotes) + 1):
            yield MarketQuote(
                f"counterparty.credit.{bump.field}", bump.label, bump.size, partial(self._their, bump, row)
            )

    def _own(self, quote: CurveQuote, by: float) -> Market:
        market, economy = self._market, self._valuation.economy
        curves = self._curves.at(quote, by)
        if quote.part not in ("credit", "liquidity"):
            economy = with_curves(economy, curves, self._foreign, (economy.token, curves.token))
        credit = self._credit(quote.row) if curves.moved else None
        return _built(market, economy, credit, curves=curves)

    def _their(self, bump: Bump[CreditInput], row: int, by: float) -> Market:
        credit = self._credit(row) if by == bump.size else None
        return _built(self._market, self._valuation.economy, credit, counterparty=bump.moved(by))

    @cached_property
    def _foreign(self) -> dict[str, ForeignCurrency]:
        """The currencies that the quote holds."""
        valuation = self._valuation
        held = valuation.currencies.union(*(book.book.currencies for book in valuation.books))
        return {
            currency: given for currency, given in self._market.currencies.foreign.items() if currency in held
        }

    def _credit(self, row: int) -> Credit | None:
        source, found = self._market.counterparty, self._hazards
        if source and found and row not in found.failed:
            return Credit(found.variant(row), source.recovery)
        return None

    @cached_property
    def _hazards(self) -> StepCurves | None:
        """The counterparty's, under each of the firm's quotes and then under each of its own."""
        market, memo = self._market, self._valuation.memo
        source, curves = market.counterparty, market.counterparty_curves or market.curves
        if source is None or market.counterparty_shift:
            return None

        def build() -> StepCurves:
            moves = [*[None] * (len(self._curves.quotes) + 1), *self._theirs]
            rates = np.tile(curves.rate.rates, (len(moves), 1))
            if market.counterparty_curves is None:
                rates[: len(self._curves.quotes) + 1] = self._curves.variants["risk_free"].rates
            hazard = market.counterparty_credit(memo).hazard
            return hazards(hazard, source, moves, StepCurves(curves.rate, rates), curves.as_of)

        under = market.counterparty_curves and market.counterparty_curves.token
        return memo(("credit variants", market.curves.token, under, source.model_dump_json()), build)


def _foreign_quotes(valuation: Valuation, currency: str) -> Iterator[MarketQuote]:
    market, economy, memo = valuation.market, valuation.economy, valuation.memo
    given, prefix = market.currencies.foreign[currency], f"currencies.{currency}."
    fx, moved_curves = given.fx, MovedCurves(given.curves, memo, with_credit=False)

    def quote(field: str, label: str, size: float, changes: Callable[[float], dict[str, Any]]) -> MarketQuote:
        def moved(by: float) -> Market:
            currencies = market.currencies.changed(currency, **changes(by))
            if field.endswith("volatility"):
                built = with_models(economy, market.curves, market.rates_model, currencies, memo)
            else:
                foreign = {currency: currencies.foreign[currency]}
                built = with_curves(economy, market.curves, foreign, (economy.token, currency, field, by))
            return _built(market, built, market.counterparty_credit(memo), currencies=currencies)

        return MarketQuote(prefix + field, label, size, moved)

    def with_quote(quoted: CurveQuote, by: float) -> dict[str, Any]:
        return {"curves": moved_curves.at(quoted, by)}

    def with_basis(bump: Bump[Any], by: float) -> dict[str, Any]:
        return {"fx": fx.model_copy(update={"basis": bump.moved(by)})}

    for quoted in moved_curves.quotes:
        yield quote(
            f"{quoted.part}.{quoted.bump.field}",
            quoted.bump.label,
            quoted.bump.size,
            partial(with_quote, quoted),
        )
    yield quote(
        "rates_model.volatility",
        "all volatilities",
        BASIS_POINT,
        lambda by: {"rates_model": given.rates_model.shifted(by)},
    )
    yield quote(
        "fx.spot",
        f"{fx.pair} spot",
        BASIS_POINT * fx.spot,
        lambda by: {"fx": fx.model_copy(update={"spot": fx.spot + by})},
    )
    for bump in bumps(fx.basis or flat_basis(market.curves)):
        field, label = (f"fx.basis.{bump.field}", bump.label) if fx.basis else ("fx.basis", "basis")
        yield quote(field, label, bump.size, partial(with_basis, bump))
    yield quote(
        "fx.volatility",
        f"all {fx.pair} volatilities",
        BASIS_POINT,
        lambda by: {"fx": fx.with_volatility_moved(by)},
    )


def flat_basis(curves: Curves) -> BasisSpreads:
    return BasisSpreads(points=[RatePoint(date=curves.date(1), rate=0.0)])
