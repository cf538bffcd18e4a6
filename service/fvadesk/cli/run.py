"""`fvadesk run`"""

import re
from argparse import Namespace
from typing import Any

from fvadesk.cli import output, units, waiting
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.remote import Service, segment

_SHIFTS = (
    "rate",
    "credit",
    "liquidity",
    "counterparty",
    "volatility",
    "projection",
    "basis",
    "fx_volatility",
)


def run(args: Namespace) -> Exit:
    scenarios = [_scenario(text) for text in args.scenario]
    service = Service(args)
    if args.cancel:
        state = service.post(f"/runs/{segment(args.cancel)}/cancel")
    elif args.follow:
        state = service.get(f"/runs/{segment(args.follow)}")
    else:
        firm = service.market_firm(args.firm)["name"]
        simulation = {"paths": args.paths, "seed": args.seed}
        state = service.post(
            "/runs", {"firm": firm, "funding": args.funding, "simulation": simulation, "scenarios": scenarios}
        )
    if args.cancel or args.no_wait:
        if args.json:
            output.as_json(state)
        else:
            output.line(state["id"])
            output.warnings(state)
        return Exit.OK
    output.notice(f"Run {state['id']}")
    output.warnings(state)
    state = waiting.follow(service, state)
    results = sorted(service.every(f"/runs/{state['id']}/results"), key=lambda result: result["netting_set"])
    if args.json:
        output.as_json(state | {"results": results})
    else:
        _show(state, results)
    return Exit.PARTLY if state["status"] == "cancelled" or state["progress"]["failed"] else Exit.OK


def _scenario(text: str) -> dict[str, Any]:
    scenario: dict[str, Any] = {"name": text}
    for part in text.split(","):
        name, _, size = (word.strip() for word in part.partition("="))
        if re.fullmatch("[A-Z]{6}", name):
            scenario.setdefault("fx_shifts", {})[name] = units.rate("--scenario", size)
            continue
        if name not in _SHIFTS:
            raise Failure(
                Exit.USAGE,
                f"--scenario: `{name}` is not known; expected a pair, or one of {', '.join(_SHIFTS)}",
            )
        scenario[f"{name}_shift"] = units.rate("--scenario", size)
    return scenario


def find(args: Namespace) -> None:
    runs = Service(args).get("/runs", limit=args.limit)["items"]
    if args.json:
        output.as_json(runs)
        return
    counts = ["total", "done", "failed"]
    rows = [
        [
            run["id"],
            output.moment(run["created_at"]),
            run["request"]["firm"],
            run["status"],
            *(run["progress"][name] for name in counts),
        ]
        for run in runs
    ]
    output.table(["id", "started (UTC)", "firm", "status", *counts], rows, texts=4)


def _show(state: dict[str, Any], results: list[dict[str, Any]]) -> None:
    rows = []
    for result in results:
        for name, f in [("", result["base"]), *((s["name"], s) for s in result["scenarios"])]:
            figures = f and [
                f["risk_free_value"],
                f["xva"]["cva"],
                f["xva"]["dva"],
                f["fva"]["expected"],
                f["breakeven_price"],
            ]
            rows.append(
                [result["netting_set"], name, *(map(output.money, figures) if figures else ["failed"])]
            )
    headers = ["netting set", "scenario", "risk-free value", "CVA", "DVA", "expected FVA", "breakeven price"]
    output.table(headers, rows, texts=2)
    for result in results:
        if result["error"]:
            output.notice(f"{result['netting_set']}: {output.plainly(result['error']['detail'])}")
        for warning in result.get("warnings", ()):
            output.warning(f"{result['netting_set']}: {warning}")
    output.notice(
        "{status}: {done} of {total} done, {failed} failed".format(
            status=state["status"], **state["progress"]
        )
    )
