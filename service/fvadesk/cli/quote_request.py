"""The request that `fvadesk quote` and `fvadesk unwind` make of their options."""

from argparse import Namespace
from typing import Any

from fvadesk.cli import agreements, fields, shorthand, units


def route(args: Namespace) -> str:
    return "/fva" if args.no_store else "/project/quote"


def request(args: Namespace, project: dict[str, Any]) -> dict[str, Any]:
    """All but the firm. A trade that leaves its rate open is solved for it."""
    added = project.get("add") or [project]
    body = fields.given(
        project=project,
        funding=args.funding,
        simulation={"paths": args.paths, "seed": args.seed},
        sensitivities=args.sensitivities,
        netting_set=args.netting_set,
        reference=args.reference,
        tags=args.tag,
        price=args.price and units.amount("--price", args.price),
        counterparty=args.counterparty and agreements.client(args.counterparty),
        solve_for=args.solve_for or (shorthand.solved_field(added[0]) if len(added) == 1 else None),
        solve_target="hurdle" if args.hurdle else None,
        funding_set=args.funding_set,
    )
    terms = agreements.terms(args, weights_in="capital") | agreements.capital(args)
    return fields.changed(body, terms | fields.read("--set", args.set))
