"""A trade in one line, as a blotter shows it."""

import datetime as dt
from collections.abc import Sequence
from typing import Any, NamedTuple

from fvadesk.solver.conventions.currencies import market_pair
from fvadesk.solver.conventions.table import Conventions
from fvadesk.solver.trades.fx_terms import CrossCurrencySwap, FxForward, FxOption, FxSwap
from fvadesk.solver.trades.kinds import AnyTrade
from fvadesk.solver.trades.option_terms import Swaption
from fvadesk.solver.trades.terms import BasisSwap, CashFlows

_OF_DEBT = {"loan": "lend", "deposit": "borrow"}


class Summary(NamedTuple):
    direction: str
    notional: float | None
    notional_currency: str | None
    start: dt.date | None
    end: dt.date | None
    rate: float | None


def summary(trades: Sequence[AnyTrade], conventions: Conventions) -> Summary:
    """Of trades with their dates. Several show what they have in common, and their total notional."""
    lines = [_line(trade, conventions) for trade in trades]
    if len(lines) == 1:
        return lines[0]
    direction, notionals, currencies, starts, ends, rates = zip(*lines, strict=True)
    currency = _common(currencies)
    return Summary(
        _common(direction) or "mixed",
        sum(filter(None, notionals)) if currency else None,
        currency,
        min(filter(None, starts), default=None),
        max(filter(None, ends), default=None),
        _common(rates),
    )


def _common(values: Sequence[Any]) -> Any:
    return values[0] if len(set(values)) == 1 else None


def _line(trade: AnyTrade, conventions: Conventions) -> Summary:
    if isinstance(trade, Swaption):
        line = _line(trade.swap, conventions)
        return line._replace(
            direction=f"{trade.position} {line.direction}", start=line.start or _date(trade.expiry)
        )
    if isinstance(trade, CashFlows):
        total, dates = sum(flow.amount for flow in trade.flows), [flow.date for flow in trade.flows]
        return Summary(
            "pay" if total < 0 else "receive", abs(total), trade.currency, min(dates), max(dates), None
        )
    if isinstance(trade, FxForward | FxOption | FxSwap):
        return _exchange(trade)
    term = _date(trade.start), _date(trade.end)
    if isinstance(trade, BasisSwap | CrossCurrencySwap):
        legs = trade.receive, trade.pay
        rates = [leg.fixed_rate for leg in legs] + [leg.floating_spread or None for leg in legs] + [0.0]
        rate = next(rate for rate in rates if rate is not None)
        if isinstance(trade, CrossCurrencySwap):
            return Summary(
                f"receive {trade.receive.currency}",
                trade.receive.notional,
                trade.receive.currency,
                *term,
                rate,
            )
        currency = conventions.index(legs[0].index or legs[1].index or "").currency
        return Summary(f"receive {legs[0].index or 'fixed'}", trade.notional, currency, *term, rate)
    terms = trade.__dict__
    quoted = next(
        (terms[name] for name in ("fixed_rate", "strike", "floating_spread") if terms.get(name) is not None),
        None,
    )
    direction = terms.get("direction") or terms.get("position") or _OF_DEBT[trade.kind]
    return Summary(direction, trade.notional, conventions.index(trade.index).currency, *term, quoted)


def _exchange(trade: FxForward | FxOption | FxSwap) -> Summary:
    """In the first currency of the pair as the market quotes it. An FX swap shows its far exchange."""
    sides = trade.far if isinstance(trade, FxSwap) else trade
    buys_first = market_pair(sides.buy.currency, sides.sell.currency).startswith(sides.buy.currency)
    first, second = (sides.buy, sides.sell) if buys_first else (sides.sell, sides.buy)
    rate = second.amount / first.amount if first.amount and second.amount else None
    if isinstance(sides, FxOption):
        direction = f"{sides.position} {first.currency} {'call' if buys_first else 'put'}"
        return Summary(direction, first.amount, first.currency, None, _date(sides.expiry), rate)
    start = _date(trade.near.date) if isinstance(trade, FxSwap) else None
    direction = f"{'buy' if buys_first else 'sell'} {first.currency}"
    return Summary(direction, first.amount, first.currency, start, _date(sides.date), rate)


def _date(when: object) -> dt.date | None:
    return when if isinstance(when, dt.date) else None
