"""`fvadesk funding-sets`"""

from argparse import Namespace
from typing import Any

from fvadesk.cli import fields, output, units, waiting
from fvadesk.cli.remote import Service, segment

_BAR_WIDTH = 30


def create(args: Namespace) -> None:
    steps = fields.pairs("--step", args.step, "AMOUNT=SPREAD, such as 2m=40bp")
    body = fields.given(
        name=args.name,
        netting_sets=args.netting_set or None,
        cash=args.cash and units.amount("--cash", args.cash),
        lending_spread=args.lending_spread and units.rate("--lending-spread", args.lending_spread),
        steps=[
            {"above": units.amount("--step", above), "extra_spread": units.rate("--step", extra)}
            for above, extra in steps.items()
        ],
    )
    _show_version(Service(args).post("/funding-sets", body), args)


def refresh(args: Namespace) -> None:
    _show_version(Service(args).post(f"/funding-sets/{segment(args.name)}/refresh"), args)


def _show_version(stored: dict[str, Any], args: Namespace) -> None:
    if args.json:
        output.as_json(stored)
    else:
        output.line(f"{output.version(stored)}: {len(stored['members']):,} netting sets")


def find(args: Namespace) -> None:
    found = Service(args).every("/funding-sets")
    if args.json:
        output.as_json(found)
    else:
        rows = [
            [each["name"], each["member_count"], output.size(each["cash"]), each["version"]] for each in found
        ]
        output.table(["name", "netting sets", "cash", "version"], rows)


def show(args: Namespace) -> None:
    service = Service(args)
    body = {
        "firm": args.firm or service.market_firm(None)["name"],
        "simulation": {"paths": args.paths, "seed": args.seed},
    }
    position = waiting.post_when_built(service, f"/funding-sets/{segment(args.name)}/position", body)
    if args.json:
        output.as_json(position)
    else:
        _show_position(position)
    output.warnings(position)
    latest = {each["name"]: each["id"] for each in service.every("/netting-sets")}
    if changed := [
        part["netting_set"]
        for part in position["netting_sets"]
        if latest[part["netting_set"]] != part["netting_set_id"]
    ]:
        more = f", like {len(changed) - 1:,} more," * (len(changed) > 1)
        output.warning(f"stale: `{changed[0]}`{more} has a newer version; refresh the funding set")


def _show_position(position: dict[str, Any]) -> None:
    fva, error, fca, fba = (output.money(position[name]) for name in ("fva", "standard_error", "fca", "fba"))
    output.line("{currency} as of {as_of}. A cost is negative.".format_map(position))
    output.line(f"FVA: {fva} ± {error}, of which FCA {fca} and FBA {fba}")
    print()
    output.table(
        ["netting set", "FVA"],
        [[part["netting_set"], output.money(part["fva"])] for part in position["netting_sets"]],
    )
    print()
    points = position["borrowing"]
    highest = max([1.0, *(max(point["expected"], point["worst_case"]) for point in points)])

    def bar(point: dict[str, Any]) -> str:
        expected, worst = (
            round(_BAR_WIDTH * max(point[name], 0) / highest) for name in ("expected", "worst_case")
        )
        return str("#" * expected).ljust(worst, "-").ljust(_BAR_WIDTH) + "|"

    rows = [
        [
            p["date"],
            f"{p['expected']:,.0f}",
            f"{p['worst_case']:,.0f}",
            f"{p['probability_of_borrowing']:.0%}",
            bar(p),
        ]
        for p in points
    ]
    output.table(
        [
            "date",
            "expected borrowing",
            "worst case",
            "chance of any",
            "# expected, - worst case",
        ],
        rows,
    )
