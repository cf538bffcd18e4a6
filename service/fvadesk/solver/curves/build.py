"""From quotes to curves, in Moureaux's order: risk-free rates, hazard rates, liquidity spreads."""

import datetime as dt

from fvadesk.solver.base import YEAR
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.curves.bonds import bond_instruments, by_maturity
from fvadesk.solver.curves.bootstrap import Built, Instrument, bootstrap, one_per_pillar, stepped
from fvadesk.solver.curves.cds import HIGHEST_HAZARD, cds_instruments
from fvadesk.solver.curves.curve_set import Credit, CurveFit, Curves, Pillar, Pillars, Repricing
from fvadesk.solver.curves.indices import bond_index_instruments, index_cds_quotes
from fvadesk.solver.curves.inputs import (
    BondCurve,
    CdsCurve,
    CdsQuote,
    CreditIndex,
    CreditInput,
    CurveInputs,
    HazardRates,
    LiquidityIndex,
    LiquiditySpreads,
)
from fvadesk.solver.curves.outliers import outlier_warnings
from fvadesk.solver.curves.rates import build_rates, risk_free_index
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput, NoSolution, inside

LIQUIDITY_RANGE = (-1.0, 3.0)


def bootstrap_curves(inputs: CurveInputs) -> Curves:
    """Build the curves that reprice the quotes.

    Raises `NoSolution` with the quote at fault and the range that would fit.
    """
    as_of = inputs.as_of.toordinal()
    _check_fixings(inputs)
    with inside("conventions"):
        inputs.conventions.check_calendars()
    parts = build_rates(inputs)
    rate = parts["risk_free"].curve
    credit = None
    if inputs.credit:
        with inside("credit"):
            parts["credit"] = build_hazard(inputs.credit, rate, as_of)
        credit = Credit(parts["credit"].curve, inputs.credit.recovery)
    if inputs.liquidity:
        if credit is None and not isinstance(inputs.liquidity, LiquiditySpreads):
            cause = "is missing, and the liquidity spread is what remains of a bond's spread after credit"
            raise InvalidInput("credit", cause, None, "cds, hazard_rates or index")
        with inside("liquidity"):
            parts["liquidity"] = build_liquidity(inputs, rate, credit)

    def pillars(curve: StepCurve) -> list[Pillar]:
        pairs = zip(curve.days.tolist(), curve.rates.tolist(), strict=True)
        return [Pillar(date=to_date(as_of + day), rate=value) for day, value in pairs]

    warnings = [f"{name}.{warning}" for name, part in parts.items() for warning in part.warnings]
    if inputs.fixings and risk_free_index(inputs) is None:
        warnings.append(
            f"fixings: {inputs.currency} has no overnight index for them to belong to, so they are not used"
        )
    fit = CurveFit(
        pillars=Pillars(
            forward_rate=pillars(rate),
            hazard_rate=pillars(parts["credit"].curve) if inputs.credit else None,
            liquidity_spread=pillars(parts["liquidity"].curve) if inputs.liquidity else None,
            projections={
                inputs.conventions.index(name).name: pillars(parts[f"projections.{name}"].curve)
                for name in inputs.projections
            },
        ),
        repricing=[
            repricing(name, instrument, part.curve, as_of)
            for name, part in parts.items()
            for instrument in part.instruments
        ],
        proxies=[
            f"{name}: {part.name}"
            for name, part in (("credit", inputs.credit), ("liquidity", inputs.liquidity))
            if isinstance(part, CreditIndex | LiquidityIndex)
        ],
        warnings=warnings,
    )
    return Curves(inputs, fit)


def bootstrap_credit(credit: CreditInput, curves: Curves) -> Credit:
    """Another name's credit curve, on these curves' date and risk-free rates."""
    return Credit(build_hazard(credit, curves.rate, curves.as_of).curve, credit.recovery)


def cds_quotes(credit: CdsCurve | CreditIndex) -> dict[str, CdsQuote]:
    if isinstance(credit, CreditIndex):
        return index_cds_quotes(credit)
    return {f"quotes[{i}]": quote for i, quote in enumerate(credit.quotes)}


def build_hazard(source: CreditInput, rate: StepCurve, as_of: int) -> Built:
    if isinstance(source, HazardRates):
        return stepped(source.points, as_of)
    quotes = cds_quotes(source)
    swaps = cds_instruments(list(quotes.values()), source.recovery, rate, as_of, fields=list(quotes))
    try:
        curve = bootstrap(one_per_pillar(swaps), "hazard rate", 0.0, HIGHEST_HAZARD)
    except NoSolution as refusal:
        # A spread that is too high shows only at the next one.
        spreads = [swap for swap, quote in zip(swaps, quotes.values(), strict=True) if quote.upfront is None]
        for warning in outlier_warnings(spreads, [swap.quote for swap in spreads], relative=0.35):
            refusal.cause += "" if warning.startswith(refusal.field) else f"; the fault may lie in {warning}"
        raise
    # Upfronts and spreads are compared as the mean loss rate up to each maturity.
    levels = [
        (1 - source.recovery) * float(curve.integral(swap.pillar)) * YEAR / swap.pillar for swap in swaps
    ]
    return Built(curve, swaps, outlier_warnings(swaps, levels, relative=0.35))


def build_liquidity(inputs: CurveInputs, rate: StepCurve, credit: Credit | None) -> Built:
    source, as_of = inputs.liquidity, inputs.as_of.toordinal()
    if isinstance(source, LiquiditySpreads):
        return stepped(source.points, as_of)
    assert source
    assert credit
    if not isinstance(source, BondCurve):
        quotes = bond_index_instruments(source, rate, credit.hazard, credit.recovery, as_of)
        return Built(bootstrap(one_per_pillar(quotes), "liquidity spread", *LIQUIDITY_RANGE), quotes)
    bonds = bond_instruments(source.bonds, rate, credit.hazard, credit.recovery, inputs)
    groups = by_maturity(bonds)
    curve = bootstrap(groups, "liquidity spread", *LIQUIDITY_RANGE)
    warnings = [
        f"{group[0].field}: matures with {', '.join(bond.field for bond in group[1:])}, so they share one "
        "spread, fitted by least squares; `repricing` has the residuals"
        for group in groups
        if len(group) > 1
    ]
    ends = [group[-1] for group in groups]
    levels = [float(curve.integral(bond.pillar)) * YEAR / bond.pillar for bond in ends]
    return Built(
        curve, bonds, warnings + outlier_warnings(ends, levels, relative=0.35, verb="implies a spread")
    )


def _check_fixings(inputs: CurveInputs) -> None:
    seen: dict[dt.date, float] = {}
    for i, fixing in enumerate(inputs.fixings):
        if fixing.date > inputs.as_of:
            raise InvalidInput(
                f"fixings[{i}].date", "is in the future", fixing.date, f"{inputs.as_of} or earlier"
            )
        if seen.setdefault(fixing.date, fixing.rate) != fixing.rate:
            raise InvalidInput(
                f"fixings[{i}].date", "has two different rates", fixing.date, "one rate per date"
            )


def repricing(part: str, instrument: Instrument, curve: StepCurve, as_of: int) -> Repricing:
    model = instrument.implied(curve)
    return Repricing(
        field=f"{part}.{instrument.field}",
        label=instrument.label,
        pillar=to_date(as_of + instrument.pillar),
        quote=instrument.quote,
        model=model,
        error=model - instrument.quote,
    )
