"""A trade on one line, as a desk reads it."""

from typing import Any, NamedTuple

from fvadesk.cli import output
from fvadesk.solver.conventions.currencies import market_pair

_VERBS = {"payer": "pay", "receiver": "receive", "bought": "buy", "sold": "sell"}


class TradeLine(NamedTuple):
    kind: str
    direction: str = ""
    underlying: str = ""
    start: str = ""
    end: str = ""
    notional: str = ""
    rate: str = ""


def line(trade: dict[str, Any]) -> TradeLine:
    kind, position = (
        trade["kind"].replace("_", " ").replace("fx", "FX"),
        _VERBS.get(trade.get("position", ""), ""),
    )
    if "swap" in trade:
        start = (trade.get("exercise_dates") or [trade.get("expiry", "")])[0]
        return line(trade["swap"])._replace(
            kind=kind, direction=f"{position} {trade['swap']['direction']}", start=start
        )
    if "far" in trade:
        near, far = _exchange(kind, trade["near"]), _exchange(kind, trade["far"])
        return near._replace(start=near.end, end=far.end, rate=f"{near.rate} and {far.rate or 'open'}")
    if "buy" in trade:
        found = _exchange(kind, trade)
        right = "call" if found.direction == "buy" else "put"
        return found._replace(direction=f"{position} {right}", end=trade["expiry"]) if position else found
    if "flows" in trade:
        dates, total = (
            sorted(flow["date"] for flow in trade["flows"]),
            sum(flow["amount"] for flow in trade["flows"]),
        )
        return TradeLine(kind, "", trade["currency"], dates[0], dates[-1], output.size(total))
    dates = [trade.get("start") or "spot", trade.get("end") or ""]
    if "receive" in trade:
        received, paid = (_leg(trade[side]) for side in ("receive", "pay"))
        return TradeLine(
            kind,
            "receive",
            f"{received} against {paid}",
            dates[0],
            dates[1],
            output.size(trade.get("notional")),
        )
    direction = _VERBS.get(trade.get("direction", ""), position)
    return TradeLine(
        kind, direction, trade["index"], dates[0], dates[1], output.size(trade["notional"]), _rates(trade)
    )


def _rates(terms: dict[str, Any]) -> str:
    fixed = [
        output.short_percent(terms[name]) for name in ("fixed_rate", "strike") if terms.get(name) is not None
    ]
    spread = terms.get("floating_spread")
    return " against ".join(fixed + ([f"{spread * 1e4:+.8g}bp"] if spread else []))


def _leg(leg: dict[str, Any]) -> str:
    parts = output.size(leg.get("notional")), leg.get("currency"), leg.get("index"), _rates(leg)
    return " ".join(filter(None, parts))


def _exchange(kind: str, terms: dict[str, Any]) -> TradeLine:
    """In the pair as the market quotes it."""
    pair = market_pair(terms["buy"]["currency"], terms["sell"]["currency"])
    direction, other = ("buy", "sell") if terms["buy"]["currency"] == pair[:3] else ("sell", "buy")
    first, second = terms[direction].get("amount"), terms[other].get("amount")
    notional = f"{output.size(first)} {pair[:3]}" if first else f"{output.size(second)} {pair[3:]}"
    rate = f"{second / first:.7g}" if first and second else ""
    return TradeLine(kind, direction, pair, "", terms.get("date") or "spot", notional, rate)


def sentences(project: dict[str, Any]) -> list[str]:
    """Of the trades of a project. A structural firm's projects have none."""
    if project["kind"] in ("payoff", "factor_payoff", "exchange"):
        return []
    if project["kind"] == "unwind":
        share = output.short_percent(project.get("share", 1))
        return [f"Unwind {share} of {', '.join(project['trades'])}", *map(_sentence, project.get("add", ()))]
    return [_sentence(trade) for trade in project.get("trades", [project])]


def _sentence(trade: dict[str, Any]) -> str:
    kind, direction, underlying, start, end, notional, rate = line(trade)
    what = " ".join(filter(None, (direction, underlying)))
    is_length = start and end[-1:].isalpha() and "far" not in trade
    dates = f"{end} from {start}" if is_length else " to ".join(filter(None, (start, end)))
    parts = what, notional, dates, rate and f"at {rate}"
    return f"{kind[0].upper()}{kind[1:]}: {', '.join(filter(None, parts))}".replace("Fra:", "FRA:")
