"""From quotes to curves, in Moureaux's order: risk-free rates, hazard rates, liquidity spreads."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from fvadesk.solver.base import BASIS_POINT, YEAR, Floats, Ints
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.conventions.indices import check_index
from fvadesk.solver.curves.bonds import bond_instruments, by_maturity
from fvadesk.solver.curves.bootstrap import Instrument, bootstrap, one_per_pillar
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
    HazardPoint,
    HazardRates,
    LiquidityIndex,
    LiquiditySpreads,
    RatePoint,
    ZeroRates,
)
from fvadesk.solver.curves.ois import ois_instruments
from fvadesk.solver.curves.outliers import find_outliers
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.errors import InvalidInput, NoSolution, inside

_FORWARD_RANGE = (-1.0, 3.0)
_LIQUIDITY_RANGE = (-1.0, 3.0)


@dataclass
class _Built:
    curve: StepCurve
    instruments: Sequence[Instrument] = ()
    warnings: list[str] = field(default_factory=list)


def bootstrap_curves(inputs: CurveInputs) -> Curves:
    """Build the curves that reprice the quotes.

    Raises `NoSolution` with the quote at fault and the range that would fit.
    """
    as_of = inputs.as_of.toordinal()
    _check_fixings(inputs)
    with inside("risk_free"):
        parts = {"risk_free": _risk_free(inputs, as_of)}
    rate = parts["risk_free"].curve
    credit = None
    if inputs.credit:
        with inside("credit"):
            parts["credit"] = _hazard(inputs.credit, rate, as_of)
        credit = Credit(parts["credit"].curve, inputs.credit.recovery)
    if inputs.liquidity:
        if credit is None and not isinstance(inputs.liquidity, LiquiditySpreads):
            cause = "is missing, and the liquidity spread is what remains of a bond's spread after credit"
            raise InvalidInput("credit", cause, None, "cds, hazard_rates or index")
        with inside("liquidity"):
            parts["liquidity"] = _liquidity(inputs, rate, credit)

    def pillars(curve: StepCurve) -> list[Pillar]:
        pairs = zip(curve.days.tolist(), curve.rates.tolist(), strict=True)
        return [Pillar(date=to_date(as_of + day), rate=value) for day, value in pairs]

    fit = CurveFit(
        pillars=Pillars(
            forward_rate=pillars(rate),
            hazard_rate=pillars(parts["credit"].curve) if inputs.credit else None,
            liquidity_spread=pillars(parts["liquidity"].curve) if inputs.liquidity else None,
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
        warnings=[f"{name}.{warning}" for name, part in parts.items() for warning in part.warnings],
    )
    return Curves(inputs, fit)


def bootstrap_credit(credit: CreditInput, curves: Curves) -> Credit:
    """Another name's credit curve, on these curves' date and risk-free rates."""
    return Credit(_hazard(credit, curves.rate, curves.as_of).curve, credit.recovery)


def cds_quotes(credit: CdsCurve | CreditIndex) -> dict[str, CdsQuote]:
    if isinstance(credit, CreditIndex):
        return index_cds_quotes(credit)
    return {f"quotes[{i}]": quote for i, quote in enumerate(credit.quotes)}


def _risk_free(inputs: CurveInputs, as_of: int) -> _Built:
    source = inputs.risk_free
    if isinstance(source, ZeroRates):
        order, days, zeros = _in_order(source.points, as_of)
        forwards = np.diff(zeros * days, prepend=0) / np.diff(days, prepend=0)
        low, high = _FORWARD_RANGE
        for i in np.flatnonzero((forwards < low) | (forwards > high))[:1]:
            least, most = zeros[i] + (np.array([low, high]) - forwards[i]) * (1 - days[i - 1] / days[i])
            cause = f"the zero rate of {zeros[i]:g} implies a forward rate of {forwards[i]:.0%}"
            raise NoSolution(
                f"points[{order[i]}]", cause, zeros[i], f"a value from {least:.8g} to {most:.8g}"
            )
        return _Built(StepCurve(days, forwards))
    check_index(source.index, inputs.currency)
    swaps = ois_instruments(source, as_of)
    curve = bootstrap(one_per_pillar(swaps), "forward rate", *_FORWARD_RANGE)
    return _Built(curve, swaps, _outlier_warnings(swaps, [swap.quote for swap in swaps], relative=0.0))


def _hazard(source: CreditInput, rate: StepCurve, as_of: int) -> _Built:
    if isinstance(source, HazardRates):
        return _Built(StepCurve(*_in_order(source.points, as_of)[1:]))
    quotes = cds_quotes(source)
    swaps = cds_instruments(list(quotes.values()), source.recovery, rate, as_of, fields=list(quotes))
    try:
        curve = bootstrap(one_per_pillar(swaps), "hazard rate", 0.0, HIGHEST_HAZARD)
    except NoSolution as refusal:
        # A spread that is too high shows only at the next one.
        spreads = [swap for swap, quote in zip(swaps, quotes.values(), strict=True) if quote.upfront is None]
        for warning in _outlier_warnings(spreads, [swap.quote for swap in spreads], relative=0.35):
            refusal.cause += "" if warning.startswith(refusal.field) else f"; the fault may lie in {warning}"
        raise
    # Upfronts and spreads are compared as the mean loss rate up to each maturity.
    levels = [
        (1 - source.recovery) * float(curve.integral(swap.pillar)) * YEAR / swap.pillar for swap in swaps
    ]
    return _Built(curve, swaps, _outlier_warnings(swaps, levels, relative=0.35))


def _liquidity(inputs: CurveInputs, rate: StepCurve, credit: Credit | None) -> _Built:
    source, as_of = inputs.liquidity, inputs.as_of.toordinal()
    if isinstance(source, LiquiditySpreads):
        return _Built(StepCurve(*_in_order(source.points, as_of)[1:]))
    assert source
    assert credit
    if not isinstance(source, BondCurve):
        quotes = bond_index_instruments(source, rate, credit.hazard, credit.recovery, as_of)
        return _Built(bootstrap(one_per_pillar(quotes), "liquidity spread", *_LIQUIDITY_RANGE), quotes)
    bonds = bond_instruments(source.bonds, rate, credit.hazard, credit.recovery, as_of, inputs.currency)
    groups = by_maturity(bonds)
    curve = bootstrap(groups, "liquidity spread", *_LIQUIDITY_RANGE)
    warnings = [
        f"{group[0].field}: matures with {', '.join(bond.field for bond in group[1:])}, so they share one "
        "spread, fitted by least squares; `repricing` has the residuals"
        for group in groups
        if len(group) > 1
    ]
    ends = [group[-1] for group in groups]
    levels = [float(curve.integral(bond.pillar)) * YEAR / bond.pillar for bond in ends]
    return _Built(
        curve, bonds, warnings + _outlier_warnings(ends, levels, relative=0.35, verb="implies a spread")
    )


def _in_order(points: Sequence[RatePoint | HazardPoint], as_of: int) -> tuple[Ints, Ints, Floats]:
    """The points' positions, days and rates, by date."""
    seen: set[dt.date] = set()
    for i, point in enumerate(points):
        if point.date.toordinal() <= as_of:
            accepted = f"a date after {to_date(as_of)}"
            raise InvalidInput(f"points[{i}].date", "is not after `as_of`", point.date, accepted)
        if point.date in seen:
            raise InvalidInput(f"points[{i}].date", "is given twice", point.date, "one point per date")
        seen.add(point.date)
    days = np.array([point.date.toordinal() - as_of for point in points])
    order = np.argsort(days)
    return order, days[order], np.array([point.rate for point in points])[order]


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


def _outlier_warnings(
    instruments: Sequence[Instrument], levels: list[float], *, relative: float, verb: str = "lies"
) -> list[str]:
    found = find_outliers([instrument.pillar for instrument in instruments], levels, relative=relative)
    return [
        f"{instruments[i].field}: the {instruments[i].label} of {instruments[i].quote:g} {verb} about "
        f"{abs(distance) / BASIS_POINT:.0f} bp {'above' if distance > 0 else 'below'} its neighbours"
        for i, distance in found.items()
    ]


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
