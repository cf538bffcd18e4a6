"""`fvadesk firms`"""

from argparse import Namespace
from typing import Any

from fvadesk.cli import agreements, fields, output, units
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.remote import Service, segment


def _rates_model(args: Namespace) -> dict[str, Any]:
    flags: fields.Flags = {
        "rates_model.mean_reversion": ("--mean-reversion", units.rate),
        "rates_model.volatility": ("--volatility", units.rate),
    }
    return fields.given(curves=args.curves) | fields.from_flags(args, flags)


def _given(args: Namespace) -> dict[str, Any]:
    return _rates_model(args) | agreements.capital(args) | fields.read("--set", args.set)


def create(args: Namespace) -> None:
    service, given = Service(args), _given(args)
    if not args.replace and service.find(f"/firm/{segment(args.name)}"):
        raise Failure(Exit.REFUSED, f"name: firm `{args.name}` exists; expected `firms change`, or --replace")
    store(service, args, {"name": args.name, "model": {"kind": "market"}}, given)


def change(args: Namespace) -> None:
    if not (given := _given(args)):
        raise Failure(Exit.USAGE, "nothing is changed; expected an option such as --volatility")
    service = Service(args)
    store(service, args, service.market_firm(args.name), given)


def add_currency(args: Namespace) -> None:
    ((pair, spot),) = fields.spots([args.spot]).items()
    fx = {"pair": pair, "spot": spot, "volatility": units.rate("--fx-volatility", args.fx_volatility)}
    terms, service = fields.changed({"fx": fx}, _rates_model(args)), Service(args)
    currency = service.get(f"/curves/{segment(args.curves)}")["currency"]
    store(service, args, service.market_firm(args.name), {f"currencies.{currency}": terms})


def store(service: Service, args: Namespace, firm: dict[str, Any], changes: dict[str, Any]) -> None:
    """The firm's next version, with `changes` to its model."""
    model = fields.changed(firm["model"], changes)
    show_version(service.post("/firm", {"name": firm["name"], "model": model}), args)


def refresh(args: Namespace) -> None:
    body = {"spots": fields.spots(args.spot)}
    show_version(Service(args).post(f"/firm/{segment(args.name)}/refresh", body), args)


def show_version(firm: dict[str, Any], args: Namespace) -> None:
    if args.json:
        output.as_json(firm)
    else:
        output.line(_heading(firm))
    output.warnings(firm["valuation"])


def _heading(firm: dict[str, Any]) -> str:
    if (kind := firm["model"]["kind"]) != "market":
        return f"{output.version(firm)}: of kind {kind}"
    currencies = ", ".join([firm["valuation"]["currency"], *firm["model"].get("currencies", ())])
    return f"{output.version(firm)}: {currencies} as of {firm['valuation']['as_of']}"


def find(args: Namespace) -> None:
    output.records(
        Service(args).every("/firm"), ["name", "kind", "id", "version"], texts=3, is_json=args.json
    )


def show(args: Namespace) -> None:
    service = Service(args)
    firm = service.get(f"/firm/{segment(args.name)}")
    model, valuation = firm["model"], firm["valuation"]
    if args.json:
        show_version(firm, args)
        return
    output.line(_heading(firm))
    print()
    if model["kind"] != "market":
        names = ["assets", "debt", "equity", "distress_costs", "default_probability"]
        output.table(
            ["", "value"],
            [[name.replace("_", " "), output.money(valuation[name], fine=True)] for name in names],
        )
        output.warnings(valuation)
        return
    parts = {valuation["currency"]: model} | model.get("currencies", {})
    curves = [service.get(f"/curves/{part['curves']}") for part in parts.values()]
    rows = [
        [currency, f"{used['name']} version {used['version']}", *_models(part)]
        for (currency, part), used in zip(parts.items(), curves, strict=True)
    ]
    output.table(
        ["currency", "curves", "mean reversion", "volatility", "spot", "FX volatility"], rows, texts=2
    )
    print()
    costs = ["risk_free", "credit", "liquidity", "cost_of_funding"]
    rows = [
        [cost["end"], *(output.percent(cost[name]) for name in costs)] for cost in valuation["term_costs"]
    ]
    output.table(["borrowing until", *(name.replace("_", " ") for name in costs)], rows)
    for name in ("capital", "credit_model"):
        if terms := {
            field: value for field, value in model.get(name, {}).items() if isinstance(value, float)
        }:
            said = ", ".join(f"{field} {output.short_percent(value)}" for field, value in terms.items())
            output.line(f"{name.capitalize()}: {said}".replace("_", " "))
    output.warnings(valuation)
    for used in curves:
        if (latest := service.get("/curves", name=used["name"], limit=1)["items"][0])["id"] != used["id"]:
            output.warning(
                "stale: curves `{name}` have a version {version}, as of {as_of}; refresh the firm".format_map(
                    latest
                )
            )


def _models(part: dict[str, Any]) -> list[str]:
    rates, fx = part["rates_model"], part.get("fx")
    exchange = [f"{fx['pair']} {fx['spot']:.7g}", _volatility(fx["volatility"])] if fx else []
    return [output.short_percent(rates["mean_reversion"]), _volatility(rates["volatility"]), *exchange]


def _volatility(given: Any) -> str:
    """One number, or the range of its steps or quotes."""
    steps = given["quotes"] if isinstance(given, dict) else given
    levels = [step["volatility"] for step in steps] if isinstance(steps, list) else [steps]
    return " to ".join(dict.fromkeys(f"{level:.3%}" for level in (min(levels), max(levels))))
