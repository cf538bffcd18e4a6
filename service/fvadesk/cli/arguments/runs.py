"""The commands that value the whole bank."""

from typing import Any

from fvadesk.cli.arguments.common import (
    add_firm,
    add_group,
    add_remote,
    add_repeated,
    add_retry_key,
    add_simulation,
    add_storing,
    add_valuation,
    count,
)


def add(commands: Any) -> None:
    _add_run(commands)
    _add_runs(add_group(commands, "runs", "list runs, and explain the move between two"))
    _add_funding_sets(add_group(commands, "funding-sets", "treasury's view of the bank's net funding"))


def _add_run(commands: Any) -> None:
    command = add_remote(commands, "run", "run:run", "revalue every netting set, and wait for the results")
    add_valuation(command)
    command.add_argument(
        "--scenario",
        action="append",
        default=[],
        metavar="SHIFTS",
        help="such as rate=100bp,credit=25bp,EURUSD=-10%%; also liquidity, counterparty, volatility, "
        "projection, basis and fx_volatility; repeatable",
    )
    command.add_argument("--no-wait", action="store_true", help="print the run's id, and leave it running")
    existing = command.add_mutually_exclusive_group()
    existing.add_argument("--follow", metavar="ID", help="wait for a run that was started before")
    existing.add_argument("--cancel", metavar="ID", help="stop a run")
    add_retry_key(command)


def _add_runs(commands: Any) -> None:
    listing = add_remote(commands, "list", "run:find", "runs, newest first")
    listing.add_argument("--limit", type=count, default=20, metavar="N", help="(20)")
    explain = add_remote(commands, "explain", "explain:runs", "why each netting set's price has moved")
    explain.add_argument(
        "ids", nargs="*", metavar="id", help="two runs; by default the last two that finished"
    )
    add_repeated(explain, "--netting-set", "NAME", "by default all")


def _add_funding_sets(commands: Any) -> None:
    create = add_storing(
        commands, "create", "funding_sets:create", "store a funding set, or its next version"
    )
    create.add_argument("name")
    add_repeated(create, "--netting-set", "REF", "a member; by default all")
    create.add_argument("--cash", metavar="AMOUNT", help="spent before the bank borrows")
    create.add_argument("--lending-spread", metavar="SPREAD", help="earned on a surplus, such as 10bp")
    add_repeated(create, "--step", "AMOUNT=SPREAD", "extra on borrowing above an amount, such as 2m=40bp")
    add_remote(commands, "list", "funding_sets:find", "all funding sets")
    show = add_remote(commands, "show", "funding_sets:show", "the cost, who causes it, and future borrowing")
    show.add_argument("name")
    add_firm(show)
    add_simulation(show)
    summary = "take in the latest version of each netting set and of its credit"
    add_storing(commands, "refresh", "funding_sets:refresh", summary).add_argument("name")
