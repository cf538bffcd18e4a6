"""The breakeven's change per basis point of each market quote, on common random numbers."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from fvadesk.solver.adjustments.answer import Sensitivity
from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.base import BASIS_POINT, Memo, Model
from fvadesk.solver.curves.build import bootstrap_curves
from fvadesk.solver.curves.bumps import Bump, bumps
from fvadesk.solver.curves.inputs import CreditInput
from fvadesk.solver.errors import NoSolution

_Move = tuple[str, str, float, Callable[[float], Market]]


def sensitivities(valuation: Valuation) -> list[Sensitivity]:
    moves = list(_moves(valuation.market, valuation.memo))
    revaluations = sum(field.startswith(("risk_free", "rates_model")) for field, *_ in moves)
    valuation.check_work(valuation.timelines[0], len(valuation.books), repeats=revaluations)
    base = valuation.breakeven_price()
    found = []
    for field, label, size, moved in moves:
        try:
            change = valuation.under(moved(size)).breakeven_price() - base
        except NoSolution:  # The quote sits at the top of the range that fits, so move it down.
            change = base - valuation.under(moved(-size)).breakeven_price()
        found.append(Sensitivity(field=field, label=label, bump=size, change=change))
    return found


def _moves(market: Market, memo: Memo) -> Iterator[_Move]:
    curves = market.curves

    def with_curves(part: str, bump: Bump[Model], by: float) -> Market:
        key = ("bumped", curves.token, part, bump.field, by)
        bumped = memo(key, lambda: bootstrap_curves(curves.inputs.model_copy(update={part: bump.moved(by)})))
        return replace(market, curves=bumped)

    def with_counterparty(bump: Bump[CreditInput], by: float) -> Market:
        return replace(market, counterparty=bump.moved(by))

    def with_volatility(by: float) -> Market:
        return replace(market, rates_model=market.rates_model.shifted(by))

    for part in ("risk_free", "credit", "liquidity"):
        for bump in bumps(getattr(curves.inputs, part)):
            yield f"{part}.{bump.field}", bump.label, bump.size, partial(with_curves, part, bump)
    for theirs in bumps(market.counterparty) if market.counterparty else ():
        yield (
            f"counterparty.credit.{theirs.field}",
            theirs.label,
            theirs.size,
            partial(with_counterparty, theirs),
        )
    yield "rates_model.volatility", "all volatilities", BASIS_POINT, with_volatility
