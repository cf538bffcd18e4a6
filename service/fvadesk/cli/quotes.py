"""`fvadesk quotes`"""

import json
import sys
from argparse import Namespace
from contextlib import closing
from pathlib import Path
from typing import Any, BinaryIO

import httpx

from fvadesk.cli import output, ticket
from fvadesk.cli.arguments import FILTERS
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.remote import Service, segment


def _filters(args: Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in (*FILTERS, "tag")}


def find(args: Namespace) -> None:
    page = Service(args).get("/quotes", limit=args.limit, cursor=args.cursor, **_filters(args))
    if args.json:
        output.as_json(page)
        return
    rows = [
        [
            q["id"],
            output.moment(q["created_at"]),
            q["kind"],
            q["counterparty"] or q["netting_set"],
            q["reference"],
            output.money(q["breakeven_price"], fine=not q["currency"]),
            output.percent(q["solved_value"]),
        ]
        for q in page["items"]
    ]
    output.table(
        ["id", "made (UTC)", "kind", "client", "reference", "breakeven price", "solved rate"], rows, texts=5
    )
    if page["next_cursor"]:
        output.notice(f"There are more: add --cursor {page['next_cursor']}")


def show(args: Namespace) -> None:
    quote = Service(args).get(f"/quotes/{segment(args.id)}")
    if args.json:
        output.as_json(quote)
        return
    ticket.show_trade(quote["request"]["project"])
    ticket.show(quote)


def replay(args: Namespace) -> Exit:
    result = Service(args).post(f"/quotes/{segment(args.id)}/replay")
    if args.json:
        output.as_json(result)
    else:
        versions = (
            f"stored by engine {result['stored_engine_version']}, recomputed by {result['engine_version']}"
        )
        output.line(f"{'identical' if result['identical'] else 'different'}: {versions}")
        if not result["identical"]:
            columns = ["field", "stored", "recomputed"]
            output.table(columns, [[found[name] for name in columns] for found in result["differences"]])
    return Exit.OK if result["identical"] else Exit.PARTLY


def book(args: Namespace) -> None:
    booked = Service(args).post(f"/quotes/{segment(args.id)}/book")
    if args.json:
        output.as_json(booked)
    else:
        output.line(
            f"{booked['name']}, version {booked['version']} ({booked['id']}): {len(booked['trades'])} trades"
        )


def export(args: Namespace) -> None:
    """A file appears only once it is whole."""
    service = Service(args)
    if not args.output:
        _write(service, args, sys.stdout.buffer)
        return
    partial = Path(f"{args.output}.part")
    try:
        with partial.open("wb") as file:
            _write(service, args, file)
        partial.replace(args.output)
    finally:
        partial.unlink(missing_ok=True)


def _write(service: Service, args: Namespace, file: BinaryIO) -> None:
    if args.json:
        file.write(json.dumps(service.every("/quotes", **_filters(args)), indent=2).encode() + b"\n")
        return
    try:
        with closing(service.send("GET", "/quotes/export", _filters(args), stream=True)) as response:
            file.writelines(response.iter_bytes())
    except httpx.TransportError as error:
        raise Failure(Exit.UNAVAILABLE, f"the export broke off: {error}") from None
