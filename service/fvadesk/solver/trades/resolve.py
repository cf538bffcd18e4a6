"""From trade terms to a book of claims."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from fvadesk.solver import limits
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.conventions.indices import check_index
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.trades.book import Book, Caplets, Claims, SwapOption
from fvadesk.solver.trades.coupons import check_horizon, compounded, periods, term
from fvadesk.solver.trades.terms import (
    AnyTrade,
    BondPosition,
    Cap,
    CashFlows,
    Deposit,
    Floor,
    Leg,
    Loan,
    MarketProject,
    Portfolio,
    Scheduled,
    Swap,
    Swaption,
)


def resolve_project(project: MarketProject, curves: Curves) -> Book:
    if isinstance(project, Portfolio):
        return Book.join(resolve_trades(project.trades, curves))
    return Book.join([resolve_trade(project, curves)])


def resolve_trades(trades: Sequence[AnyTrade], curves: Curves) -> list[Book]:
    books, claims, options = [], 0, 0
    for i, trade in enumerate(trades):
        with inside(f"trades[{i}]"):
            book = resolve_trade(trade, curves)
        books.append(book)
        claims += len(book.hedged) + len(book.unsecured)
        options += len(book.options)
        limits.check("trades", "cash flows", claims, limits.CLAIMS)
        limits.check("trades", "options", options, limits.OPTIONS)
    return books


def resolve_trade(trade: AnyTrade, curves: Curves) -> Book:
    """What is still to be paid after `as_of`. Only the curves' date, currency and fixings are read."""
    check_complete(trade)
    if isinstance(trade, Scheduled):
        check_index(trade.index, curves.inputs.currency)
    if isinstance(trade, Swap):
        return _swap(trade, curves)
    if isinstance(trade, Swaption):
        return _swaption(trade, curves)
    if isinstance(trade, Cap | Floor):
        return _strip(trade, curves)
    if isinstance(trade, CashFlows):
        return _cash_flows(trade, curves)
    return _debt(trade, curves)


def check_complete(trade: AnyTrade) -> None:
    """Refuse a trade without its rate, which the schema allows for the sake of `solve_for`."""
    if isinstance(trade, Swaption):
        with inside("swap"):
            check_complete(trade.swap)
    elif isinstance(trade, Loan | Deposit | BondPosition):
        trade.exactly_one_of("fixed_rate", "floating_spread")
    elif not isinstance(trade, CashFlows):
        name = "fixed_rate" if isinstance(trade, Swap) else "strike"
        if getattr(trade, name) is None:
            raise InvalidInput(name, "is missing", None, "a decimal rate, unless `solve_for` names it")


def check_dated(trade: AnyTrade) -> None:
    """Refuse a trade whose dates would move with the valuation date, or make no schedule on any."""
    if isinstance(trade, Swaption):
        with inside("swap"):
            check_dated(trade.swap)
            _underlying_end(trade, trade.expiry.toordinal())
    elif isinstance(trade, Scheduled):
        if not isinstance(trade.start, dt.date):
            raise InvalidInput("start", "must be a date in a stored trade", trade.start, "YYYY-MM-DD")
        for name, leg in trade:
            if isinstance(leg, Leg):
                periods(trade, leg, name, trade.start.toordinal())


def with_dates(trade: AnyTrade, as_of: dt.date) -> AnyTrade:
    """The trade with spot and tenors replaced by the dates that they mean on `as_of`."""
    if isinstance(trade, Swaption):
        return trade.model_copy(update={"swap": with_dates(trade.swap, as_of)})
    if isinstance(trade, CashFlows):
        return trade
    start, end = term(trade, as_of.toordinal())
    return trade.model_copy(update={"start": to_date(start), "end": to_date(end)})


def par_price(project: MarketProject, curves: Curves) -> float:
    """Zero, but for debt that has started: its principal is then part of the price, not a cash flow."""
    if not isinstance(project, Loan | Deposit | BondPosition):
        return 0.0
    leg = periods(project, project.leg, "leg", curves.as_of)
    return _side(project) * float(leg.repayments().amount.sum()) if leg.start[0] <= 0 else 0.0


def _side(debt: Loan | Deposit | BondPosition) -> float:
    owes = isinstance(debt, Deposit) or (isinstance(debt, BondPosition) and debt.position == "sold")
    return -1.0 if owes else 1.0


def _swap(swap: Swap, curves: Curves) -> Book:
    fixed = periods(swap, swap.fixed_leg, "fixed_leg", curves.as_of)
    same = swap.floating_leg == swap.fixed_leg
    floating = fixed if same else periods(swap, swap.floating_leg, "floating_leg", curves.as_of)
    claims = Claims.join(
        [*compounded(floating, curves, -swap.floating_spread), fixed.fixed(-(swap.fixed_rate or 0))]
    )
    return Book(hedged=claims if swap.direction == "payer" else claims.times(-1), notional=fixed.repayments())


def _debt(debt: Loan | Deposit | BondPosition, curves: Curves) -> Book:
    leg = periods(debt, debt.leg, "leg", curves.as_of)
    coupons = [leg.fixed(debt.fixed_rate or 0)]
    if debt.floating_spread is not None:
        coupons = list(compounded(leg, curves, -debt.floating_spread))
    claims = Claims.join([*coupons, leg.repayments(), Claims.fixed(-leg.notional[:1], leg.start[:1])])
    claims = claims.times(_side(debt))
    if not isinstance(debt, BondPosition) or debt.repo is None:
        return Book(unsecured=claims)
    secured = claims.times(1 - debt.repo.haircut)
    return Book(
        unsecured=claims.times(debt.repo.haircut), secured=secured, repo_carry=secured.times(debt.repo.spread)
    )


def _cash_flows(trade: CashFlows, curves: Curves) -> Book:
    if trade.currency != curves.inputs.currency:
        raise InvalidInput("currency", "is not that of the curves", trade.currency, curves.inputs.currency)
    check_horizon("flows", max(flow.date for flow in trade.flows), curves.as_of)
    days = np.array([flow.date.toordinal() - curves.as_of for flow in trade.flows])
    return Book(unsecured=Claims.fixed(np.array([flow.amount for flow in trade.flows]), days))


def _underlying_end(option: Swaption, as_of: int) -> int:
    start, end = term(option.swap, as_of)
    if start < option.expiry.toordinal():
        raise InvalidInput(
            "start", "is before the option's expiry", to_date(start), f"{option.expiry} or later"
        )
    return end


def _swaption(option: Swaption, curves: Curves) -> Book:
    expiry = option.expiry.toordinal() - curves.as_of
    physical = option.settlement == "physical"
    with inside("swap"):
        check_index(option.swap.index, curves.inputs.currency)
        end = _underlying_end(option, curves.as_of)
    if expiry <= 0 and (not physical or end <= curves.as_of):
        return Book()
    if expiry < 0:
        accepted = "the swap itself if the option was exercised, and no trade if it lapsed"
        raise InvalidInput(
            "expiry", "has passed, and only the parties know the outcome", option.expiry, accepted
        )
    with inside("swap"):
        swap = _swap(option.swap, curves)
    claims = swap.hedged.merged()
    notional = (
        swap.notional if physical else Claims.fixed(np.array([option.swap.notional]), np.array([expiry]))
    )
    quantity = 1.0 if option.position == "bought" else -1.0
    return Book(notional=notional, options=(SwapOption(quantity, expiry, claims, physical),))


def _strip(strip: Cap | Floor, curves: Curves) -> Book:
    leg = periods(strip, strip.leg, "leg", curves.as_of)
    start, end = compounded(leg, curves, strip.strike or 0)
    if not len(start):
        return Book()
    sign = 1.0 if isinstance(strip, Cap) else -1.0
    caplets = Caplets(1.0 if strip.position == "bought" else -1.0, start.times(sign), end.times(sign))
    return Book(notional=leg.repayments(), options=(caplets,))
