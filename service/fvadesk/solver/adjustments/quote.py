"""A whole quote from the market engine."""

from collections.abc import Sequence
from dataclasses import replace

from fvadesk.solver.adjustments import reports
from fvadesk.solver.adjustments.answer import Adjustments, MarketAnswer, SetExposure, Solution
from fvadesk.solver.adjustments.capital import capital_cost
from fvadesk.solver.adjustments.funding_sets import FundingPosition
from fvadesk.solver.adjustments.integrals import Estimates
from fvadesk.solver.adjustments.sensitivities import check_sensitivities, sensitivities
from fvadesk.solver.adjustments.solve import SEARCH_STEPS, range_of, solve, with_value
from fvadesk.solver.adjustments.terms import Market, QuoteTerms
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.answers import FUNDINGS, ByFunding, Figures, pecking_order
from fvadesk.solver.base import Memo, no_memo
from fvadesk.solver.curves.inputs import CreditIndex
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.exposure.profile import Profile
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.kinds import AnyTrade, MarketProject, Unwind
from fvadesk.solver.trades.resolve import par_price, resolve_project, resolve_trades

_DEFAULT_TERMS = QuoteTerms()
_MOST_TRADE_WARNINGS = 20


def price_market(
    project: MarketProject,
    market: Market,
    terms: QuoteTerms = _DEFAULT_TERMS,
    *,
    netting_set: Book | None = None,
    memo: Memo = no_memo,
    unwound: Sequence[AnyTrade] = (),
    funding_set: FundingPosition | None = None,
) -> MarketAnswer:
    """The price at which shareholders break even, with the adjustments and the exposure behind it.

    breakeven = risk-free value − ∫ exp(−∫s) Q_C [s·N + λ_C (1−R_C) epe] dt

    `unwound` are the netting set's trades that a project of kind `unwind` names.
    """
    valuation, price, solution = solved(project, market, terms, netting_set, memo, unwound, funding_set)
    return answer(valuation, price, solution)


def solved(
    project: MarketProject,
    market: Market,
    terms: QuoteTerms,
    netting_set: Book | None,
    memo: Memo,
    unwound: Sequence[AnyTrade],
    funding_set: FundingPosition | None,
) -> tuple[Valuation, float | None, Solution | None]:
    """The valuation at the rate that `solve_for` finds, if it names one, and the price."""
    terms.check_capital()
    today, removed = replace(market.today(memo), with_risks=terms.needs_risks), []
    if isinstance(project, Unwind):
        with inside("project"):
            removed = [
                Book.join(resolve_trades(unwound, replace(today, is_stored=True))).unwound(project.share)
            ]

    def value(priced: MarketProject) -> Valuation:
        with inside("project"):
            book = resolve_project(priced, today)
        if not (book.last_day or removed):
            raise InvalidInput(
                "project", "has nothing left to pay", None, f"a payment after {market.curves.inputs.as_of}"
            )
        return Valuation(
            Book.join([book, *removed]).merged() if removed else book,
            market,
            terms,
            netting_set,
            memo,
            funding_set,
        )

    field = terms.solve_for
    within = range_of(project, field, today) if field else None
    valuation = value(with_value(project, field, within.guess) if field and within else project)
    valuation.check_work(SEARCH_STEPS if field else 1)
    if terms.sensitivities:
        check_sensitivities(valuation)
    if field is None or within is None:
        return valuation, terms.price, None
    with inside("project"):
        price = par_price(project, today) if terms.price is None else terms.price
    valuation, solution = solve(lambda rate: value(with_value(project, field, rate)), field, price, within)
    return valuation, price, solution


def answer(valuation: Valuation, price: float | None, solution: Solution | None = None) -> MarketAnswer:
    market, terms = valuation.market, valuation.terms
    curves, theirs, funding = market.curves, market.counterparty, terms.funding
    estimates = {way: valuation.estimates(way) for way in FUNDINGS}
    figures = {way: estimates[way].figures(way, valuation.risk_free_value, price) for way in FUNDINGS}

    def apart_from_bank(profile: Profile | None) -> Figures | None:
        if profile is None:
            return None
        return valuation.integrator.estimates(profile, funding).figures(
            funding, valuation.risk_free_value, price
        )

    reported, own = reports.reported_profiles(valuation), None
    if valuation.existing or terms.exposure_limit:
        own = reports.set_exposure(valuation, reported)
    return MarketAnswer(
        **dict(figures[funding]),
        as_of=curves.inputs.as_of,
        currency=curves.inputs.currency,
        standard_error=estimates[funding].standard_errors(),
        paths=terms.simulation.paths_used,
        by_funding=ByFunding(cash=figures["cash"], debt=figures["debt"], equity=figures["equity"]),
        pecking_order=pecking_order(figures),
        exposure=reports.exposure(valuation, reported),
        netting_set_exposure=own,
        standalone=apart_from_bank(valuation.profiles.alone),
        without_funding_set=apart_from_bank(valuation.change if valuation.funding_set else None),
        covariance=_covariance(valuation, estimates[funding]) if market.spreads_move else None,
        capital=capital_cost(valuation, figures[funding]),
        solution=solution,
        sensitivities=sensitivities(valuation) if terms.sensitivities else None,
        proxies=curves.fit.proxies
        + ([f"counterparty: {theirs.name}"] if isinstance(theirs, CreditIndex) else []),
        warnings=_warnings(valuation, own),
    )


def _covariance(valuation: Valuation, moving: Estimates) -> Adjustments:
    funding = valuation.terms.funding
    integrator, profile = valuation.funded(funding)
    return Adjustments(
        **Estimates(moving.by_batch - integrator.estimates(profile.plain(), funding).by_batch).means()
    )


def _warnings(valuation: Valuation, own: SetExposure | None) -> list[str]:
    market, stage = valuation.market, valuation.main_stage
    warnings = [f"curves: {warning}" for warning in market.curves.fit.warnings]
    warnings += valuation.economy.warnings_for(valuation.currencies) + valuation.terms.rule_warnings()
    of_trades = list(dict.fromkeys(text for book in valuation.books for text in book.book.warnings))
    warnings += of_trades[:_MOST_TRADE_WARNINGS]
    if len(of_trades) > _MOST_TRADE_WARNINGS:
        warnings.append(f"trades: {len(of_trades) - _MOST_TRADE_WARNINGS:,} more have warnings like these")
    if stage.paths.home.has_thin_tail(int(stage.paths.days.searchsorted(stage.rows.day[-1]))):
        warnings.append(
            "simulation.paths: over this horizon few paths carry the discount factor, so exposure to low "
            "rates is understated by more than its standard error; use more paths"
        )
    if market.counterparty is None:
        warnings.append("counterparty: none is given, so it never defaults and `xva.cva` is 0")
    if own and own.limit is not None and own.with_trade.peak_pfe > own.limit:
        warnings.append(
            f"exposure_limit: with this trade the peak PFE is {own.with_trade.peak_pfe:,.0f} on "
            f"{own.with_trade.peak_date}, above the limit of {own.limit:,.0f}; without it, it is "
            f"{own.without_trade.peak_pfe:,.0f}"
        )
    return warnings
