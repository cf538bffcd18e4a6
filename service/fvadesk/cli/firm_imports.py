"""The `fvadesk firms` commands that read a sheet."""

from argparse import Namespace

from fvadesk.cli import firms, output
from fvadesk.cli.exits import Exit, Failure
from fvadesk.cli.remote import Service, segment


def import_fx(args: Namespace) -> None:
    route = f"/firm/{segment(args.name)}/fx/import"
    firms.show_version(Service(args).post_sheet(route, args, volatility_unit=args.volatility_unit), args)


def import_correlations(args: Namespace) -> None:
    firms.show_version(
        Service(args).post_sheet(f"/firm/{segment(args.name)}/correlations/import", args), args
    )


def calibrate(args: Namespace) -> None:
    service = Service(args)
    firm = service.market_firm(args.name)
    own = firm["valuation"]["currency"]
    parts, currency = {own: firm["model"]} | firm["model"].get("currencies", {}), args.currency or own
    if currency not in parts:
        raise Failure(Exit.REFUSED, f"--currency: is not the firm's; expected one of {', '.join(parts)}")
    fitted = service.post_sheet(
        f"/curves/{parts[currency]['curves']}/calibrate/import",
        args,
        index=args.index,
        volatility_unit=args.volatility_unit,
        fit_mean_reversion=args.fit_mean_reversion,
        mean_reversion=None if args.fit_mean_reversion else parts[currency]["rates_model"]["mean_reversion"],
    )
    path = "rates_model" if currency == own else f"currencies.{currency}.rates_model"
    firms.store(service, args, firm, {path: fitted["rates_model"]})
    if not args.json:
        output.line(f"Mean reversion: {fitted['rates_model']['mean_reversion']:.3%}")
        print()
        figures = ("normal_volatility", "model_volatility", "error")
        rows = [
            [fit.get("expiry", "cap"), fit["tenor"], *(output.money(fit[name] * 1e4) for name in figures)]
            for fit in (*fitted["fit"], *fitted.get("cap_fit", ()))
        ]
        output.table(["expiry", "tenor", "quote (bp)", "model (bp)", "error (bp)"], rows, texts=2)
    output.warnings(fitted)
