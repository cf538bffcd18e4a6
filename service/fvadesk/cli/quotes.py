"""`fvadesk quotes`"""

import json
import re
import sys
from argparse import Namespace
from contextlib import closing
from pathlib import Path
from typing import Any, BinaryIO

import httpx

from fvadesk.cli import fields, output, ticket, units
from fvadesk.cli.arguments.quotes import FILTERS
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.netting_sets import show_change
from fvadesk.cli.remote import Service, segment


def _filters(args: Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in (*FILTERS, "tag", "booked")} | {
        "currency": args.currency and args.currency.upper()
    }


def quote_id(service: Service, given: str) -> str:
    """An id, or the reference of exactly one quote."""
    if given.startswith("quo_"):
        return given
    found = [quote["id"] for quote in service.get("/quotes", reference=given, limit=5)["items"]]
    if len(found) > 1:
        cause = f"several quotes have the reference `{given}`; expected an id, such as the newest, {found[0]}"
        raise Failure(Exit.REFUSED, f"id: {cause}")
    return found[0] if found else given


def path(service: Service, given: str) -> str:
    return f"/quotes/{segment(quote_id(service, given))}"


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
            _rate(q, "solved_value"),
            q["direction"],
            f"{output.size(q['notional'])} {q['notional_currency'] or ''}",
            q["start"],
            q["end"],
            _rate(q, "rate"),
            q["as_of"],
            output.moment(q["booked_at"]) or "yes" * q["booked"],
        ]
        for q in page["items"]
    ]
    quoted = ["id", "made (UTC)", "kind", "client", "reference", "breakeven price", "solved rate"]
    traded = ["direction", "notional", "start", "end", "rate", "as of", "booked (UTC)"]
    output.table([*quoted, *traded], rows, texts=5)
    if page["next_cursor"]:
        output.notice(f"There are more: add --cursor {page['next_cursor']}")


def _rate(row: dict[str, Any], column: str) -> str:
    """An unwind of an FX trade shows as one by its direction, such as `unwind buy EUR`."""
    is_fx = column == "rate" and re.search(r"\b(buy|sell|bought|sold) [A-Z]{3}\b", row["direction"] or "")
    return ticket.rate("fx_forward" if is_fx else row["kind"], row[column])


def show(args: Namespace) -> None:
    service = Service(args)
    quote = service.get(path(service, args.id))
    if args.json:
        output.as_json(quote)
        return
    ticket.show_trade(quote["request"]["project"])
    ticket.show(quote, quote["request"]["project"], with_exposure=args.exposure)


def replay(args: Namespace) -> Exit:
    service = Service(args)
    result = service.post(f"{path(service, args.id)}/replay")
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
    service = Service(args)
    guards = fields.given(
        max_age_seconds=args.max_age,
        if_set_unchanged=args.if_set_unchanged or None,
        dealt_price=args.dealt_price and units.amount("--dealt-price", args.dealt_price),
        trade_id=args.trade_id,
    )
    show_change(service.post(f"{path(service, args.id)}/book", guards or None, minimal=not args.json), args)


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
