"""`fvadesk quote` and `fvadesk unwind`"""

from argparse import Namespace
from collections.abc import Callable
from typing import Any

from fvadesk.cli import fields, output, shorthand, ticket, units, waiting
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.quote_request import request, route
from fvadesk.cli.remote import Service
from fvadesk.cli.words import UsualIndex


def quote(args: Namespace) -> Exit:
    if args.file:
        if args.trade:
            raise Failure(Exit.USAGE, "give a trade or --file, not both")
        from fvadesk.cli import quote_file

        return quote_file.quote_rows(args)
    if args.demo:
        _demo(args)
    else:
        shorthand.read_trade(args.trade, lambda _: "")  # Wrong usage shows without a service.
        _price(args, lambda usual: shorthand.read_trade(args.trade, usual))
    return Exit.OK


def unwind(args: Namespace) -> None:
    share = fields.given(share=args.share and units.rate("--share", args.share))

    def project(usual: UsualIndex) -> dict[str, Any]:
        added = [shorthand.read_trade([words], usual) for words in args.add]
        return {"kind": "unwind", "trades": args.trades, **share, "add": added}

    _price(args, project)


def _price(args: Namespace, read: Callable[[UsualIndex], dict[str, Any]]) -> None:
    service = Service(args)
    firm = service.market_firm(args.firm)
    project = read(lambda currency: service.usual_index(currency or firm["valuation"]["currency"]))
    body = request(args, project) | {"firm": args.firm or firm["name"]}
    answer = waiting.post_when_built(service, route(args), body)
    if not (args.json or args.brief):
        ticket.show_trade(body["project"])
    _show(args, answer, body["project"])


def _show(args: Namespace, answer: dict[str, Any], project: dict[str, Any]) -> None:
    if args.json:
        output.as_json(answer)
        output.warnings(answer)
    elif args.brief:
        ticket.show_briefly(answer, project)
    else:
        ticket.show(answer, project, with_exposure=args.exposure)


def _demo(args: Namespace) -> None:
    from fvadesk.desk.examples import demo_quote, example
    from fvadesk.solver.conventions.table import BUILT_IN

    if args.netting_set or args.counterparty or args.funding_set:
        raise Failure(Exit.USAGE, "--demo has one client, without a netting set or a funding set")
    project = example("swap")["project"]
    trade = f"pay {project['end']} {project['notional']:,.0f} @{project['fixed_rate']:.2%}"
    if args.trade:
        project = shorthand.read_trade(
            args.trade, lambda currency: BUILT_IN.usual_index(currency or "USD").name
        )
        trade = " ".join(args.trade)
    output.notice(f"{trade}, on made-up market data")
    _show(args, demo_quote(request(args, project)).model_dump(mode="json"), project)
