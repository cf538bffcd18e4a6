"""One quote, for a reader."""

from collections.abc import Callable
from typing import Any

from fvadesk.cli import output


def show_trade(project: dict[str, Any]) -> None:
    terms = {name: value for name, value in project.items() if value and isinstance(value, str | float | int)}
    output.line(
        ", ".join(
            f"{name} {value:,.12g}" if isinstance(value, float) else f"{name} {value}"
            for name, value in terms.items()
        )
    )


def show(quote: dict[str, Any]) -> None:
    is_market = quote["engine"] == "market"

    def money(amount: float | None) -> str:
        return output.money(amount, fine=not is_market)

    if "id" in quote:
        output.line(
            f"Quote {quote['id']}, by {quote['created_by']} at {output.moment(quote['created_at'])} UTC"
        )
    market = f"{quote['currency']} as of {quote['as_of']}, " if is_market else ""
    output.line(f"{market}{quote['funding']} funding. A price is what the firm pays; a cost is negative.")
    print()
    ways = {name: figures for name, figures in (quote.get("by_funding") or {}).items() if figures}
    columns = ways or {quote["funding"]: quote}
    if quote.get("standalone"):
        columns[f"alone ({quote['funding']})"] = quote["standalone"]
    rows: dict[str, Callable[[dict[str, Any]], float]] = {
        "risk-free value": lambda f: f["risk_free_value"],
        "CVA": lambda f: f["xva"]["cva"],
        "DVA": lambda f: f["xva"]["dva"],
        "fair value": lambda f: f["fair_value"],
        "FCA": lambda f: f["xva"]["fca"],
        "FBA": lambda f: f["xva"]["fba"],
        "MVA": lambda f: f["xva"]["mva"],
        "price": lambda f: f["price"],
        "breakeven price": lambda f: f["breakeven_price"],
    }
    output.table(
        ["", *columns], [[name, *(money(pick(f)) for f in columns.values())] for name, pick in rows.items()]
    )
    print()
    error = f" ± {money(quote['standard_error']['breakeven_price'])}" if is_market else ""
    output.line(f"Breakeven price: {money(quote['breakeven_price'])}{error}")
    if solution := quote.get("solution"):
        name = solution["field"].replace("_", " ")
        par = (
            f" (risk-free par {output.percent(solution['par_value'])})"
            if solution["par_value"] is not None
            else ""
        )
        output.line(f"Breakeven {name}: {output.percent(solution['value'])}{par}")
    if quote.get("sensitivities"):
        print()
        moved = [
            [s["label"], s["field"], money(s["change"])]
            for s in quote["sensitivities"]
            if round(s["change"], 2)
        ]
        output.table(["quote", "field", "breakeven per bp"], moved, texts=2)
    notices(quote)


def notices(answer: dict[str, Any]) -> None:
    for proxy in answer.get("proxies", ()):
        output.notice(f"proxy: {proxy}")
    for warning in answer.get("warnings", ()):
        output.notice(f"warning: {warning}")
