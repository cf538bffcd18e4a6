"""`fvadesk quote`"""

from argparse import Namespace
from typing import Any

from fvadesk.cli import output, shorthand, ticket
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.remote import Service

# Repeated here, because importing the solver's calendars would add a second to each quote.
INDEX_OF = {"USD": "SOFR", "EUR": "ESTR", "GBP": "SONIA"}


def quote(args: Namespace) -> Exit:
    if args.file:
        if args.trade:
            raise Failure(Exit.USAGE, "give a trade or --file, not both")
        from fvadesk.cli import quote_file

        return quote_file.quote_rows(args)
    if args.demo:
        answer = _demo(args)
    else:
        swap = shorthand.read_swap(args.trade)
        service = Service(args)
        firm = service.market_firm(args.firm)
        body = request(args, swap | {"index": index(firm)}) | {"firm": args.firm or firm["name"]}
        answer = service.post(route(args), body)
        if not args.json:
            ticket.show_trade(body["project"])
    if args.json:
        output.as_json(answer)
    else:
        ticket.show(answer)
    return Exit.OK


def _demo(args: Namespace) -> Any:
    from fvadesk.desk.examples import demo_quote, example

    if args.netting_set or args.counterparty:
        raise Failure(Exit.USAGE, "--demo has one client, without a netting set")
    project = (
        shorthand.read_swap(args.trade) | {"index": "SOFR"} if args.trade else example("swap")["project"]
    )
    trade = (
        " ".join(args.trade)
        or f"pay {project['end']} {project['notional']:,.0f} @{project['fixed_rate']:.2%}"
    )
    output.notice(f"{trade}, on made-up market data")
    return demo_quote(request(args, project)).model_dump(mode="json")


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
