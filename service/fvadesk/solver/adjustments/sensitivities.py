"""The breakeven's change per basis point of each market quote, on common random numbers."""

from fvadesk.solver.adjustments.answer import Sensitivity
from fvadesk.solver.adjustments.linear import Linearised, has_slopes
from fvadesk.solver.adjustments.moved_markets import moved_markets
from fvadesk.solver.adjustments.terms import Market
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.errors import NoSolution
from fvadesk.solver.supervision import checkpoint


def check_sensitivities(valuation: Valuation) -> None:
    fields = [quote.field for quote in moved_markets(valuation)]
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
        if linearised and moved.economy.model == valuation.economy.model:
            return linearised.breakeven_price(moved) - linearised.base_price
        return moved.breakeven_price() - base

    found = []
    for field, label, size, moved in moved_markets(valuation):
        try:
            per_bump = change(moved(size))
        except NoSolution:  # The quote sits at the top of the range that fits, so move it down.
            per_bump = -change(moved(-size))
        found.append(Sensitivity(field=field, label=label, bump=size, change=per_bump))
    return found
