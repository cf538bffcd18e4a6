"""`fvadesk run`"""

import time
from argparse import Namespace
from typing import Any

from fvadesk.cli import output, shorthand
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.remote import Service, segment

_SHIFTS = ("rate", "credit", "liquidity", "counterparty", "volatility")
_POLL_SECONDS = 0.3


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
        return Exit.OK
    output.notice(f"Run {state['id']}")
    state = _wait(service, state)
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
        if name not in _SHIFTS:
            raise Failure(
                Exit.USAGE, f"--scenario: `{name}` is not known; expected one of {', '.join(_SHIFTS)}"
            )
        scenario[f"{name}_shift"] = shorthand.rate("--scenario", size)
    return scenario


def _wait(service: Service, state: Any) -> Any:
    said = None
    with output.progress() as bar:
        task = bar.add_task("", total=state["progress"]["total"])
        while state["status"] in ("queued", "running"):
            time.sleep(_POLL_SECONDS)
            state = service.get(f"/runs/{state['id']}")
            bar.update(task, completed=state["progress"]["done"] + state["progress"]["failed"])
            if state["message"] not in (None, said):
                said = state["message"]
                output.notice(f"waiting: {said}")
    return state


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
            output.notice(f"{result['netting_set']}: {result['error']['detail']}")
    output.notice(
        "{status}: {done} of {total} done, {failed} failed".format(
            status=state["status"], **state["progress"]
        )
    )
