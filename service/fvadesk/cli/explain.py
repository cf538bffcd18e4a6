"""`fvadesk quotes explain` and `fvadesk runs explain`"""

from argparse import Namespace
from typing import Any

from fvadesk.cli import fields, output, waiting
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.quotes import path, quote_id
from fvadesk.cli.remote import Service, segment

_CAUSES = {
    "firm_spread": "the firm's spread",
    "client_spread": "the client's spread",
    "set_trades": "the set's trades",
    "set_terms": "the set's terms",
    "trade": "the trade itself",
}


def _cause(name: str) -> str:
    return _CAUSES.get(name, name.replace("_", " "))


def quotes(args: Namespace) -> None:
    service = Service(args)
    body = fields.given(to=args.to and quote_id(service, args.to))
    found = waiting.post_when_built(service, f"{path(service, args.id)}/explain", body)
    if args.json:
        output.as_json(found)
    else:
        output.line(f"In {found['currency']}. The steps add up to the move.")
        print()
        steps = [
            _row(_cause(step["cause"]), step["risk_free_change"], step["change"]) for step in found["steps"]
        ]
        before, after = (
            _row(f"{end['id'] or 'now'} as of {end['as_of']}", end["risk_free_value"], end["breakeven_price"])
            for end in (found["before"], found["after"])
        )
        output.table(["", "risk-free value", "adjustments", "breakeven price"], [before, *steps, after])
        print()
        output.line(f"The breakeven price moved by {output.money(found['change'])}")
    output.warnings(found)


def _row(label: str, risk_free: float, breakeven: float) -> list[str]:
    return [label, *map(output.money, (risk_free, breakeven - risk_free, breakeven))]


def runs(args: Namespace) -> Exit:
    service = Service(args)
    first, second = args.ids if len(args.ids) == 2 else _last_two(service, args.ids)
    items: list[dict[str, Any]] = []
    request = fields.given(to=second, netting_sets=args.netting_set or None)
    while True:
        page = service.post(f"/runs/{segment(first)}/explain", request)
        items += page["items"]
        if not page["next_cursor"]:
            break
        request["cursor"] = page["next_cursor"]
    if args.json:
        output.as_json(items)
    else:
        output.line(f"The breakeven price of each netting set, from {first} to {second}")
        print()
        _show_sets(items)
    failed = [item for item in items if item.get("error")]
    for item in failed:
        output.notice(f"{item['netting_set']}: {output.plainly(item['error']['detail'])}")
    return Exit.PARTLY if failed else Exit.OK


def _last_two(service: Service, given: list[str]) -> list[str]:
    if given:
        raise Failure(Exit.USAGE, "id: expected two runs, or none for the last two")
    finished = [run["id"] for run in service.get("/runs")["items"] if run["status"] == "finished"]
    if len(finished) < 2:
        raise Failure(Exit.REFUSED, "two runs are needed, and fewer have finished; `fvadesk run` starts one")
    return [finished[1], finished[0]]


def _show_sets(items: list[dict[str, Any]]) -> None:
    causes = list(dict.fromkeys(step["cause"] for item in items for step in item["steps"] if step["change"]))
    figures = []
    for item in items:
        changes = {step["cause"]: step["change"] for step in item["steps"]}
        figures.append([item["before"], *map(changes.get, causes), item["after"]])
    totals = [sum(filter(None, column)) for column in zip(*figures, strict=True)]
    rows = [
        [item["netting_set"], *map(output.money, each)] for item, each in zip(items, figures, strict=True)
    ]
    # A set that could not be explained would keep the totals from adding up.
    if len(items) > 1 and not any(item.get("error") for item in items):
        rows.append(["total", *map(output.money, totals)])
    output.table(["netting set", "before", *map(_cause, causes), "after"], rows)
