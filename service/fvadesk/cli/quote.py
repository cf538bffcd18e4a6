"""`fvadesk quote`"""

from argparse import Namespace
from typing import Any

from fvadesk.cli import output, shorthand, ticket
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.quote_request import index, request, route
from fvadesk.cli.remote import Service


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
