"""`fvadesk clients`"""

import csv
import io
from argparse import Namespace
from typing import Any

from fvadesk.cli import fields, output, units
from fvadesk.cli.exits import reworded
from fvadesk.cli.remote import Service, segment


def add(args: Namespace) -> None:
    spreads = fields.pairs("spreads", args.spreads, "TENOR=SPREAD, such as 5Y=140bp")
    for tenor, spread in spreads.items():
        units.rate(tenor, spread)
    sheet = io.StringIO()
    csv.writer(sheet, quoting=csv.QUOTE_ALL).writerows([["name", *spreads], [args.name, *spreads.values()]])
    service = Service(args)
    body = sheet.getvalue().encode(errors="replace")
    with reworded(r"row 2, column \w+ \((.*?)\)", r"\1"):
        _show(service.post(_route(service, args), body, recovery=units.recovery(args.recovery)), args)


def import_sheet(args: Namespace) -> None:
    service = Service(args)
    _show(service.post_sheet(_route(service, args), args, recovery=units.recovery(args.recovery)), args)


def _route(service: Service, args: Namespace) -> str:
    return (
        f"/curves/{segment(args.curves or service.market_firm(args.firm)['model']['curves'])}/credit/import"
    )


def _show(stored: dict[str, Any], args: Namespace) -> None:
    if args.json:
        output.as_json(stored)
    else:
        output.records(stored["items"], ["name", "id", "version"], texts=2, is_json=False)
    output.warnings(stored)
    for client in stored["items"]:
        for warning in client["warnings"]:
            output.warning(f"{client['name']}: {warning}")


def find(args: Namespace) -> None:
    service = Service(args)
    models = [
        service.get(f"/firm/{firm['id']}")["model"]
        for firm in service.every("/firm")
        if firm["kind"] == "market"
    ]
    used = {each["curves"] for model in models for each in (model, *model.get("currencies", {}).values())}
    own = {service.get(f"/curves/{curves_id}")["name"] for curves_id in used}

    def has_credit(curves: dict[str, Any]) -> bool:
        """Release 1.0 did not note it in a set's summary."""
        known = curves.get("has_credit")
        return bool(service.get(f"/curves/{curves['id']}")["credit"] if known is None else known)

    found = [
        curves for curves in service.every("/curves") if curves["name"] not in own and has_credit(curves)
    ]
    found.sort(key=lambda curves: curves["name"].casefold())
    output.records(found, ["name", "as_of", "currency", "version"], texts=3, is_json=args.json)
