"""The commands and their options."""

import argparse
import math
import os
from typing import Any

import fvadesk
from fvadesk.cli.exits import EPILOG

_UNITS = ["decimal", "percent", "bp"]
SHEET_OPTIONS: dict[str, dict[str, Any]] = {
    "rate_unit": {"choices": _UNITS, "help": "of rates without %% or bp"},
    "spread_unit": {"choices": _UNITS, "help": "of spreads without %% or bp"},
    "date_order": {"choices": ["dmy", "mdy"], "help": "of dates such as 03/04/2027"},
    "decimal_mark": {"choices": ["point", "comma"], "help": "of numbers such as 1,250"},
    "encoding": {"help": "of a CSV file that is not Unicode"},
    "worksheet": {"help": "the tab to read"},
    "other_columns": {"choices": ["refuse", "ignore"], "help": "columns that are not known"},
}
FILTERS = {
    "firm": "a name or an id",
    "counterparty": "its name",
    "netting_set": "a name or an id",
    "kind": "the project's kind, such as swap",
    "caller": "the name of the key that made the quote",
    "reference": "the caller's own reference",
    "since": "a date or time, UTC unless it has a zone",
    "until": "a date or time, not included",
}
_QUOTE_EXAMPLES = """\
examples:
  fvadesk quote --demo                                    no server is needed
  fvadesk quote pay 10Y 25m --netting-set demo-client     the breakeven rate
  fvadesk quote receive 2Yx5Y 10m @3.85% --counterparty demo-client
  fvadesk quote --file examples/trades.csv --netting-set demo-client
"""


def parser() -> argparse.ArgumentParser:
    root = argparse.ArgumentParser(
        prog="fvadesk",
        description="The price at which a bank's shareholders break even, once funding is paid for.",
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    root.add_argument("--version", action="version", version=fvadesk.__version__)
    commands = root.add_subparsers(required=True, metavar="COMMAND")
    _add_quote(commands)
    _add_curves(_group(commands, "curves", "import and show curve sets"))
    _add_quotes(_group(commands, "quotes", "find, show, replay, export and book stored quotes"))
    _add_run(commands)
    _add_serve(commands)
    _add_keys(_group(commands, "keys", "create, list and revoke API keys, directly in the database"))
    _add_idempotency_keys(_group(commands, "idempotency-keys", "expire them, directly in the database"))
    return root


def _group(commands: Any, name: str, summary: str) -> Any:
    return commands.add_parser(name, help=summary, description=summary).add_subparsers(
        required=True, metavar="COMMAND"
    )


def _local(commands: Any, name: str, target: str, summary: str) -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = commands.add_parser(
        name, help=summary, description=summary, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    command.set_defaults(command=target)
    return command


def _remote(commands: Any, name: str, target: str, summary: str) -> argparse.ArgumentParser:
    command = _local(commands, name, target, summary)
    command.add_argument("--json", action="store_true", help="print JSON, for scripts")
    service = command.add_argument_group(
        "service", "The key, if one is needed, is read from FVADESK_API_KEY."
    )
    url = os.environ.get("FVADESK_URL") or "http://127.0.0.1:8000"
    service.add_argument("--url", default=url, help="by default FVADESK_URL, or http://127.0.0.1:8000")
    service.add_argument("--timeout", type=_positive, default=60, metavar="SECONDS", help="per attempt (60)")
    service.add_argument("--retries", type=_count, default=3, metavar="N", help="after a failed attempt (3)")
    return command


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"`{text}` is not a positive number")


def _count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"`{text}` is not a whole number")
    return int(text)


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _add_sheet_options(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("what a sheet leaves open")
    for name, settings in SHEET_OPTIONS.items():
        group.add_argument(flag(name), **settings)


def _add_valuation(command: argparse.ArgumentParser) -> None:
    firm = os.environ.get("FVADESK_FIRM") or None
    command.add_argument("--firm", default=firm, help="by default FVADESK_FIRM, or the only market firm")
    command.add_argument("--funding", choices=["cash", "debt", "equity"], default="debt")
    command.add_argument("--paths", type=_count, default=4096, metavar="N", help="Monte Carlo paths (4096)")
    command.add_argument("--seed", type=_count, default=1, metavar="N")


def _add_retry_key(command: argparse.ArgumentParser) -> None:
    command.add_argument("--idempotency-key", metavar="TEXT", help="repeat it to store nothing twice")


def _add_quote(commands: Any) -> None:
    command = _remote(commands, "quote", "quote:quote", "price and store a swap, or a file of trades")
    command.epilog = _QUOTE_EXAMPLES
    command.add_argument(
        "trade", nargs="*", help="pay|receive TERM NOTIONAL [@RATE]; without a rate it is solved"
    )
    source = command.add_mutually_exclusive_group()
    source.add_argument("--file", help="a CSV or XLSX sheet with one trade in each row")
    source.add_argument(
        "--demo", action="store_true", help="price on the made-up example data, without a server"
    )
    client = command.add_mutually_exclusive_group()
    client.add_argument("--netting-set", metavar="REF", help="quote against this netting set")
    client.add_argument(
        "--counterparty", metavar="CURVES", help="a stored curve set with the client's credit"
    )
    _add_valuation(command)
    command.add_argument("--price", metavar="AMOUNT", help="paid up front; --price=-25k if received")
    command.add_argument("--sensitivities", action="store_true", help="per basis point of each quote")
    command.add_argument("--reference", metavar="TEXT")
    command.add_argument("--tag", action="append", default=[], metavar="TEXT", help="repeatable")
    command.add_argument("--no-store", action="store_true", help="price without storing")
    _add_retry_key(command)
    _add_sheet_options(command)


def _add_curves(commands: Any) -> None:
    command = _remote(commands, "import", "curves:import_sheet", "build and store curves from a quote sheet")
    command.add_argument("file", help="CSV or XLSX")
    command.add_argument("--name", required=True)
    command.add_argument("--as-of", required=True, metavar="YYYY-MM-DD")
    command.add_argument("--currency", required=True, type=str.upper, help="USD, EUR or GBP")
    command.add_argument("--recovery", help="of the CDS quotes, such as 0.4")
    _add_retry_key(command)
    _add_sheet_options(command)
    command = _remote(
        commands, "show", "curves:show", "the cost of funding by date; without a name, all sets"
    )
    command.add_argument("ref", nargs="?", help="a name or an id")
    command.add_argument("--date", action="append", default=[], metavar="YYYY-MM-DD", help="repeatable")


def _add_quotes(commands: Any) -> None:
    listing = _remote(commands, "list", "quotes:find", "stored quotes, newest first")
    listing.add_argument("--limit", type=_count, default=20, metavar="N", help="(20)")
    listing.add_argument("--cursor", help="where the page before ended")
    export = _remote(commands, "export", "quotes:export", "stored quotes as CSV")
    export.add_argument("--output", "-o", metavar="FILE", help="by default standard output")
    for command in (listing, export):
        for name, meaning in FILTERS.items():
            command.add_argument(flag(name), help=meaning)
        command.add_argument("--tag", action="append", default=[], help="repeatable")
    _remote(commands, "show", "quotes:show", "one stored quote").add_argument("id")
    _remote(commands, "replay", "quotes:replay", "recompute a stored quote, and compare").add_argument("id")
    book = _remote(commands, "book", "quotes:book", "add a quote's trade to its netting set")
    book.add_argument("id")
    _add_retry_key(book)


def _add_run(commands: Any) -> None:
    command = _remote(commands, "run", "run:run", "revalue every netting set, and wait for the results")
    _add_valuation(command)
    command.add_argument(
        "--scenario",
        action="append",
        default=[],
        metavar="SHIFTS",
        help="such as rate=100bp,credit=25bp; also liquidity, counterparty and volatility; repeatable",
    )
    command.add_argument("--no-wait", action="store_true", help="print the run's id, and leave it running")
    existing = command.add_mutually_exclusive_group()
    existing.add_argument("--follow", metavar="ID", help="wait for a run that was started before")
    existing.add_argument("--cancel", metavar="ID", help="stop a run")
    _add_retry_key(command)


def _add_serve(commands: Any) -> None:
    command = _local(commands, "serve", "serve:serve", "migrate the database, and run the service")
    command.epilog = "Other settings are FVADESK_* variables, such as FVADESK_DATABASE_URL."
    command.add_argument("--host", help="(127.0.0.1); any other than loopback needs a key to exist")
    command.add_argument("--port", type=_count, help="(8000); 0 picks a free one")
    command.add_argument("--path-prefix", metavar="PATH", help="also serve under it, such as /risk/fvadesk")
    command.add_argument("--workers", type=_count, metavar="N", help="processes (1)")
    command.add_argument("--examples", action="store_true", help="load made-up data into an empty database")


def _add_keys(commands: Any) -> None:
    create = _local(
        commands, "create", "keys:create", "print a new key, once; the first one closes the service"
    )
    create.add_argument("name", help="stored with all that the key makes")
    create.add_argument("--role", required=True, choices=["read", "price", "admin"])
    _local(commands, "list", "keys:show", "all keys, without their secrets").add_argument(
        "--json", action="store_true"
    )
    _local(commands, "revoke", "keys:revoke", "revoke a key by id, or all keys of a name").add_argument(
        "name"
    )


def _add_idempotency_keys(commands: Any) -> None:
    command = _local(commands, "expire", "idempotency_keys:expire", "forget old keys; their records stay")
    command.add_argument(
        "--older-than-days", required=True, type=_positive, metavar="DAYS", help="a later retry stores anew"
    )
