"""A whole quote from the market engine."""

from fvadesk.solver.adjustments.answer import MarketAnswer, Solution
from fvadesk.solver.adjustments.sensitivities import sensitivities
from fvadesk.solver.adjustments.solve import range_of, solve, with_value
from fvadesk.solver.adjustments.terms import Market, QuoteTerms
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.answers import FUNDINGS, ByFunding, pecking_order
from fvadesk.solver.base import Memo, no_memo
from fvadesk.solver.curves.inputs import CreditIndex
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.kinds import MarketProject
from fvadesk.solver.trades.resolve import par_price, resolve_project

_DEFAULT_TERMS = QuoteTerms()
_MOST_TRADE_WARNINGS = 20


def price_market(
    project: MarketProject,
    market: Market,
    terms: QuoteTerms = _DEFAULT_TERMS,
    *,
    netting_set: Book | None = None,
    memo: Memo = no_memo,
) -> MarketAnswer:
    """The price at which shareholders break even, with the adjustments and the exposure behind it.

    breakeven = risk-free value − ∫ exp(−∫s) Q_C [s·N + λ_C (1−R_C) epe] dt
    """

    today = market.today(memo)

    def value(priced: MarketProject) -> Valuation:
        with inside("project"):
            book = resolve_project(priced, today)
        if not book.last_day:
            raise InvalidInput(
                "project", "has nothing left to pay", None, f"a payment after {market.curves.inputs.as_of}"
            )
        return Valuation(book, market, terms, netting_set, memo)

    if (field := terms.solve_for) is None:
        return answer(value(project), terms.price)
    with inside("project"):
        price = par_price(project, today) if terms.price is None else terms.price
    valuation, solution = solve(
        lambda rate: value(with_value(project, field, rate)), field, price, range_of(project, field, today)
    )
    return answer(valuation, price, solution)


def answer(valuation: Valuation, price: float | None, solution: Solution | None = None) -> MarketAnswer:
    market, terms = valuation.market, valuation.terms
    estimates = {way: valuation.estimates(way) for way in FUNDINGS}
    figures = {way: estimates[way].figures(way, valuation.risk_free_value, price) for way in FUNDINGS}
    curves, theirs = market.curves, market.counterparty
    warnings = [f"curves: {warning}" for warning in curves.fit.warnings]
    warnings += valuation.economy.warnings_for(valuation.currencies) + terms.rule_warnings()
    warnings += _few(list(dict.fromkeys(text for book in valuation.books for text in book.book.warnings)))
    if valuation.has_thin_tail:
        warnings.append(
            "simulation.paths: over this horizon few paths carry the discount factor, so exposure to low "
            "rates is understated by more than its standard error; use more paths"
        )
    if theirs is None:
        warnings.append("counterparty: none is given, so it never defaults and `xva.cva` is 0")
    return MarketAnswer(
        **dict(figures[terms.funding]),
        as_of=curves.inputs.as_of,
        currency=curves.inputs.currency,
        standard_error=estimates[terms.funding].standard_errors(),
        paths=terms.simulation.paths_used,
        by_funding=ByFunding(cash=figures["cash"], debt=figures["debt"], equity=figures["equity"]),
        pecking_order=pecking_order(figures),
        exposure=valuation.exposure(),
        standalone=valuation.standalone(price),
        solution=solution,
        sensitivities=sensitivities(valuation) if terms.sensitivities else None,
        proxies=curves.fit.proxies
        + ([f"counterparty: {theirs.name}"] if isinstance(theirs, CreditIndex) else []),
        warnings=warnings,
    )


def _few(warnings: list[str]) -> list[str]:
    rest = len(warnings) - _MOST_TRADE_WARNINGS
    return warnings[:_MOST_TRADE_WARNINGS] + [f"trades: {rest:,} more have warnings like these"] * (rest > 0)
