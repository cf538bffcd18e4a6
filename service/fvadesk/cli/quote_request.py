"""The request that `fvadesk quote` makes of its options."""

from argparse import Namespace
from typing import Any

from fvadesk.cli import shorthand
from fvadesk.cli.exits import Exit, Failure

# Repeated here, because importing the solver's calendars would add a second to each quote.
INDEX_OF = {"USD": "SOFR", "EUR": "ESTR", "GBP": "SONIA"}


def route(args: Namespace) -> str:
    return "/fva" if args.no_store else "/project/quote"


def index(firm: dict[str, Any]) -> str:
    currency = firm["valuation"]["currency"]
    if currency not in INDEX_OF:
        raise Failure(
            Exit.REFUSED, f"--firm: its curves are in {currency}; expected one of {', '.join(INDEX_OF)}"
        )
    return INDEX_OF[currency]


def request(args: Namespace, project: dict[str, Any]) -> dict[str, Any]:
    """All but the firm. A swap, loan or deposit without a rate is solved for it."""
    body = {
        "project": project,
        "funding": args.funding,
        "simulation": {"paths": args.paths, "seed": args.seed},
        "sensitivities": args.sensitivities,
        "netting_set": args.netting_set,
        "reference": args.reference,
        "tags": args.tag,
        "price": args.price and shorthand.amount("--price", args.price),
    }
    if args.counterparty:
        body["counterparty"] = {
            "name": args.counterparty,
            "credit": {"kind": "stored", "curves": args.counterparty},
        }
    is_floating = project["kind"] != "swap" and "floating_spread" in project
    if project["kind"] in ("swap", "loan", "deposit") and "fixed_rate" not in project and not is_floating:
        body["solve_for"] = "fixed_rate"
    return {name: value for name, value in body.items() if value is not None}
