"""`fvadesk curves`"""

from argparse import Namespace
from pathlib import Path
from typing import Any

from fvadesk.cli import output, ticket
from fvadesk.cli.arguments import SHEET_OPTIONS
from fvadesk.cli.remote import Service, segment


def import_sheet(args: Namespace) -> None:
    query = {name: getattr(args, name) for name in ("name", "as_of", "currency", "recovery", *SHEET_OPTIONS)}
    curves = Service(args).post("/curves/import", Path(args.file).read_bytes(), **query)
    if args.json:
        output.as_json(curves)
    else:
        _describe(curves)
        ticket.notices(curves)


def show(args: Namespace) -> None:
    service = Service(args)
    if args.ref is None:
        _list(service.every("/curves"), args.json)
        return
    curves = service.get(f"/curves/{segment(args.ref)}")
    points = service.get(f"/curves/{curves['id']}/points", date=args.date)["points"]
    if args.json:
        output.as_json(curves | {"points": points})
        return
    _describe(curves)
    print()
    rates = ("forward_rate", "hazard_rate", "liquidity_spread", "funding_spread", "cost_of_funding")
    rows = [
        [p["date"], f"{p['discount_factor']:.6f}", *(output.percent(p[name]) for name in rates)]
        for p in points
    ]
    output.table(["date", "discount factor", *(name.replace("_", " ") for name in rates)], rows)
    ticket.notices(curves)


def _list(found: list[dict[str, Any]], as_json: bool) -> None:
    if as_json:
        output.as_json(found)
    else:
        columns = ["id", "name", "as_of", "currency", "version"]
        output.table(columns, [[item[name] for name in columns] for item in found], texts=4)


def _describe(curves: dict[str, Any]) -> None:
    output.line("{name}, version {version} ({id}): {currency} as of {as_of}".format_map(curves))
    if errors := [abs(quote["error"]) for quote in curves["repricing"]]:
        output.line(f"{len(errors)} quotes; the largest repricing error is {max(errors):.1e}")
