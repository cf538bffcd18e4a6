"""The breakeven's change per basis point of each market quote, on common random numbers."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from fvadesk.solver.adjustments.answer import Sensitivity
from fvadesk.solver.adjustments.linear import Linearised, has_slopes
from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.base import BASIS_POINT, Memo
from fvadesk.solver.curves.basis_inputs import BasisSpreads
from fvadesk.solver.curves.bumps import Bump, bumps
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.curves.inputs import CreditInput
from fvadesk.solver.curves.moved import moved_curves
from fvadesk.solver.curves.rate_inputs import RatePoint
from fvadesk.solver.errors import NoSolution
from fvadesk.solver.supervision import checkpoint


class _Quote(NamedTuple):
    field: str
    label: str
    size: float
    moved: Callable[[float], Market]


def check_sensitivities(valuation: Valuation) -> None:
    fields = [quote.field for quote in _quotes(valuation)]
    if not valuation.market.spreads_move:
        fields = [field for field in fields if not field.startswith(("credit", "liquidity", "counterparty"))]
    has_options = any(book.book.options for book in valuation.books)
    repeats = 1 + (
        sum("volatility" in field for field in fields)
        if has_slopes(valuation) and not has_options
        else len(fields)
    )
    valuation.check_work(repeats, of_set=repeats)


def sensitivities(valuation: Valuation) -> list[Sensitivity]:
    linearised, base = Linearised(valuation) if has_slopes(valuation) else None, valuation.breakeven_price()

    def change(market: Market) -> float:
        checkpoint()
        moved = valuation.under(market)
        if linearised and _has_same_paths(moved, valuation):
            return linearised.breakeven_price(moved) - linearised.base_price
        return moved.breakeven_price() - base

    found = []
    for field, label, size, moved in _quotes(valuation):
        try:
            per_bump = change(moved(size))
        except NoSolution:  # The quote sits at the top of the range that fits, so move it down.
            per_bump = -change(moved(-size))
        found.append(Sensitivity(field=field, label=label, bump=size, change=per_bump))
    return found


def _has_same_paths(moved: Valuation, base: Valuation) -> bool:
    ours, theirs = moved.economy.model, base.economy.model
    return all(
        ours.process(factor) == theirs.process(factor)
        for factor in ours.factors_of(base.currencies | {ours.home})
    )


def _quotes(valuation: Valuation) -> Iterator[_Quote]:
    market, memo = valuation.market, valuation.memo

    def with_counterparty(bump: Bump[CreditInput], by: float) -> Market:
        return replace(market, counterparty=bump.moved(by))

    yield from _curve_quotes(
        market.curves, "", lambda curves: replace(market, curves=curves), memo, with_credit=True
    )
    for bump in bumps(market.counterparty) if market.counterparty else ():
        yield _Quote(
            f"counterparty.credit.{bump.field}", bump.label, bump.size, partial(with_counterparty, bump)
        )
    yield _Quote(
        "rates_model.volatility",
        "all volatilities",
        BASIS_POINT,
        lambda by: replace(market, rates_model=market.rates_model.shifted(by)),
    )
    for currency in sorted(valuation.currencies & market.currencies.foreign.keys()):
        yield from _foreign_quotes(market, currency, memo)


def _curve_quotes(
    curves: Curves, prefix: str, using: Callable[[Curves], Market], memo: Memo, *, with_credit: bool
) -> Iterator[_Quote]:
    inputs = curves.inputs
    parts: dict[str, Any] = {"risk_free": inputs.risk_free} | {
        f"projections.{name}": source for name, source in inputs.projections.items()
    }
    for part, source in (
        parts | ({"credit": inputs.credit, "liquidity": inputs.liquidity} if with_credit else {})
    ).items():
        for bump in bumps(source):
            moved = partial(
                lambda part, bump, by: using(moved_curves(curves, part, bump, by, memo)), part, bump
            )
            yield _Quote(f"{prefix}{part}.{bump.field}", bump.label, bump.size, moved)


def _foreign_quotes(market: Market, currency: str, memo: Memo) -> Iterator[_Quote]:
    given, prefix = market.currencies.foreign[currency], f"currencies.{currency}."
    fx = given.fx

    def changed(**changes: object) -> Market:
        return replace(market, currencies=market.currencies.changed(currency, **changes))

    def with_fx(**changes: object) -> Market:
        return changed(fx=fx.model_copy(update=changes))

    yield from _curve_quotes(
        given.curves, prefix, lambda curves: changed(curves=curves), memo, with_credit=False
    )
    yield _Quote(
        f"{prefix}rates_model.volatility",
        "all volatilities",
        BASIS_POINT,
        lambda by: changed(rates_model=given.rates_model.shifted(by)),
    )
    yield _Quote(
        f"{prefix}fx.spot", f"{fx.pair} spot", BASIS_POINT * fx.spot, lambda by: with_fx(spot=fx.spot + by)
    )
    for bump in bumps(fx.basis or flat_basis(market.curves)):
        moved = partial(lambda bump, by: with_fx(basis=bump.moved(by)), bump)
        yield _Quote(
            f"{prefix}fx.basis{'.' + bump.field if fx.basis else ''}",
            bump.label if fx.basis else "basis",
            bump.size,
            moved,
        )
    yield _Quote(
        f"{prefix}fx.volatility",
        f"all {fx.pair} volatilities",
        BASIS_POINT,
        lambda by: changed(fx=fx.with_volatility_moved(by)),
    )


def flat_basis(curves: Curves) -> BasisSpreads:
    return BasisSpreads(points=[RatePoint(date=curves.date(1), rate=0.0)])
