"""The commands that price trades, and work with stored quotes."""

import argparse
from typing import Any

from fvadesk.cli.arguments.common import (
    add_agreement,
    add_any_field,
    add_capital,
    add_group,
    add_remote,
    add_repeated,
    add_retry_key,
    add_sheet_options,
    add_storing,
    add_valuation,
    count,
    flag,
    positive,
)

FILTERS = {
    "firm": "a name or an id",
    "counterparty": "its name",
    "netting_set": "a name or an id",
    "kind": "the project's kind, such as swap",
    "caller": "the name of the key that made the quote",
    "reference": "the caller's own reference",
    "since": "a date or time, UTC unless it has a zone",
    "until": "a date or time, not included",
    "search": "a part of any name, reference, tag or trade id, in any case",
    "as_of": "the date of the curves",
    "currency": "such as EUR",
}
TRADES = """\
trades:
  pay 10Y 25m                          a swap; without a rate it is solved for
  receive 2Yx5Y 10m @3.85% EURIBOR6M   an index or a currency may follow any rates trade
  pay fra 3x9 50m EURIBOR6M
  loan 5Y 10m +175bp                   also deposit, buy bond, sell bond; fixed with @5%
  sell cap 4Y 20m @4.5%                also floor
  buy payer 1Yx5Y 10m @4%              a swaption; also receiver
  basis 5Y 50m EURIBOR3M EURIBOR6M     receives the first, plus a spread such as +7bp
  buy EURUSD 1Y 10m @1.119             a forward; `spot` as the term for a spot trade
  buy EURUSD swap 1Y 10m @1.10 @1.119  buys spot, and sells forward
  sell EURUSD call 1Y 5m @1.15         also put
  xccy 5Y receive EUR 10m @2.4% pay USD 11m +10bp

  Any other term follows as FIELD=VALUE, such as start=2027-03-17 or floating_leg.floor=0%.
"""
_QUOTE_EXAMPLES = """
examples:
  fvadesk quote --demo                                    no server is needed
  fvadesk quote pay 10Y 25m --netting-set demo-client     the breakeven rate
  fvadesk quote receive 2Yx5Y 10m @3.85% --counterparty demo-client
  fvadesk quote --file examples/trades.csv --netting-set demo-client
"""
_QUOTE = "its id, or its reference"


def add(commands: Any) -> None:
    _add_quote(commands)
    _add_unwind(commands)
    _add_quotes(add_group(commands, "quotes", "find, show, book, explain, replay and export stored quotes"))


def _add_quote(commands: Any) -> None:
    command = add_remote(commands, "quote", "quote:quote", "price and store a trade, or a file of trades")
    command.epilog = TRADES + _QUOTE_EXAMPLES
    command.add_argument("trade", nargs="*", help="as below")
    source = command.add_mutually_exclusive_group()
    source.add_argument("--file", help="a CSV or XLSX sheet with one trade in each row, or FpML")
    source.add_argument(
        "--demo", action="store_true", help="price on the made-up example data, without a server"
    )
    client = command.add_mutually_exclusive_group()
    client.add_argument("--netting-set", metavar="REF", help="quote against this netting set")
    client.add_argument(
        "--counterparty", metavar="CURVES", help="a stored curve set with the client's credit"
    )
    command.add_argument("--party", help="the firm's id in an FpML document")
    _add_pricing(command)
    add_sheet_options(command)


def _add_unwind(commands: Any) -> None:
    command = add_remote(commands, "unwind", "quote:unwind", "price and store an unwind or a restructuring")
    command.add_argument("netting_set")
    command.add_argument("trades", nargs="+", metavar="trade_id")
    command.add_argument("--share", metavar="PERCENT", help="of each trade, such as 50%%; by default all")
    add_repeated(command, "--add", "TRADE", "a trade that comes in, such as 'receive 10Y 40m'")
    command.set_defaults(counterparty=None)
    _add_pricing(command)


def _add_pricing(command: argparse.ArgumentParser) -> None:
    add_valuation(command)
    command.add_argument("--price", metavar="AMOUNT", help="paid up front; --price=-25k if received")
    command.add_argument("--sensitivities", action="store_true", help="per basis point of each quote")
    command.add_argument("--reference", metavar="TEXT")
    command.add_argument("--tag", action="append", default=[], metavar="TEXT", help="repeatable")
    command.add_argument("--brief", action="store_true", help="only the price, and its three parts")
    command.add_argument("--no-store", action="store_true", help="price without storing")
    command.add_argument("--solve-for", metavar="FIELD", help="such as floating_spread or pay.fixed_rate")
    command.add_argument("--hurdle", action="store_true", help="solve so that capital is paid for too")
    command.add_argument("--funding-set", metavar="REF", help="fund it within the bank's net position")
    _add_exposure(command)
    add_any_field(command, "funding_options.spread=gross")
    add_retry_key(command)
    add_agreement(command)
    add_capital(command)


def _add_exposure(command: argparse.ArgumentParser) -> None:
    command.add_argument("--exposure", action="store_true", help="show the exposure by date")


def _add_quotes(commands: Any) -> None:
    listing = add_remote(commands, "list", "quotes:find", "stored quotes, newest first")
    listing.add_argument("--limit", type=count, default=20, metavar="N", help="(20)")
    listing.add_argument("--cursor", help="where the page before ended")
    export = add_remote(commands, "export", "quotes:export", "stored quotes as CSV")
    export.add_argument("--output", "-o", metavar="FILE", help="by default standard output")
    for command in (listing, export):
        for name, meaning in FILTERS.items():
            command.add_argument(flag(name), help=meaning)
        command.add_argument("--tag", action="append", default=[], help="repeatable")
        command.add_argument(
            "--booked", action=argparse.BooleanOptionalAction, help="only those that are, or not"
        )
    show = add_remote(commands, "show", "quotes:show", "one stored quote")
    _add_exposure(show)
    replay = add_remote(commands, "replay", "quotes:replay", "recompute a stored quote, and compare")
    book = add_storing(commands, "book", "quotes:book", "change a quote's netting set as it was quoted")
    explain = add_remote(commands, "explain", "explain:quotes", "why a price has moved")
    for command in (show, replay, book, explain):
        command.add_argument("id", help=_QUOTE)
    explain.add_argument("to", nargs="?", help="another quote; by default the same trade now")
    book.add_argument("--trade-id", metavar="TEXT", help="the desk's own id for the trade")
    book.add_argument("--dealt-price", metavar="AMOUNT", help="paid up front; --dealt-price=-25k if received")
    book.add_argument(
        "--max-age", type=positive, metavar="SECONDS", help="fail if the quote is older, or stale"
    )
    book.add_argument("--if-set-unchanged", action="store_true", help="fail if the netting set has changed")
