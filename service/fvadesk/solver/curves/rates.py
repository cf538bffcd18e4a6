"""From interest rate quotes to the risk-free curve and the projection curves."""

from collections.abc import Callable, Mapping
from graphlib import CycleError, TopologicalSorter

import numpy as np

from fvadesk.solver.base import YEAR
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.conventions.indices import RateIndex
from fvadesk.solver.curves import short_end
from fvadesk.solver.curves.bootstrap import Built, Instrument, bootstrap, in_order, one_per_pillar
from fvadesk.solver.curves.inputs import CurveInputs
from fvadesk.solver.curves.outliers import outlier_warnings
from fvadesk.solver.curves.rate_inputs import (
    DiscountFactors,
    IndexQuotes,
    OisCurve,
    RatePoint,
    RateSource,
    ZeroRates,
)
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.curves.swaps import Quoting, basis_swap_instrument, swap_instrument
from fvadesk.solver.errors import InvalidInput, NoSolution, inside

FORWARD_RANGE = (-1.0, 3.0)


def index_in(inputs: CurveInputs, name: str, field: str = "index") -> RateIndex:
    index = inputs.conventions.index(name, field)
    if index.currency != inputs.currency:
        cause = f"{index.name} is a {index.currency} index, but the curves are in {inputs.currency}"
        raise InvalidInput(field, cause, name, f"an index of {inputs.currency}")
    return index


def risk_free_index(inputs: CurveInputs) -> RateIndex | None:
    """The index that the risk-free curve projects: that of its quotes, or else the currency's overnight
    one."""
    source = inputs.risk_free
    if isinstance(source, ZeroRates | DiscountFactors):
        usual = inputs.conventions.find_usual_index(inputs.currency)
        return usual if usual and usual.tenor is None else None
    if source.index is None:
        raise InvalidInput("index", "is missing", None, "the index that the quotes are on")
    return index_in(inputs, source.index)


def build_rates(inputs: CurveInputs) -> dict[str, Built]:
    """By the curve's place in the request: `risk_free`, then each `projections.NAME`."""
    with inside("risk_free"):
        own = risk_free_index(inputs)
        built = {"risk_free": build_rate(inputs.risk_free, inputs, own, None, {})}
    discount = built["risk_free"].curve
    curves = {own.name: discount} if own else {}
    for name in in_building_order(inputs):
        with inside(f"projections.{name}"):
            index, source = index_in(inputs, name, ""), inputs.projections[name]
            if index.name in curves:
                cause = f"{index.name} has a curve already" + (": the risk-free one" if index == own else "")
                raise InvalidInput("", cause, name, "one curve for each index")
            if (stated := getattr(source, "index", None)) and index_in(inputs, stated) != index:
                raise InvalidInput(
                    "index", "is not the index that the curve stands under", stated, index.name
                )
            built[f"projections.{name}"] = projection = build_rate(source, inputs, index, discount, curves)
            curves[index.name] = projection.curve
    return built


def with_futures_fixings(inputs: CurveInputs, history: Callable[[str], Mapping[int, float]]) -> CurveInputs:
    """The inputs with the past fixings that their running futures need, taken from each index's history."""
    as_of = inputs.as_of.toordinal()

    def filled(source: RateSource, name: str | None) -> RateSource:
        index = inputs.conventions.find_index(name or "")
        if isinstance(source, ZeroRates | DiscountFactors) or not source.futures or not index or index.tenor:
            return source
        first = min(short_end.future_period(quote, is_overnight=True)[0] for quote in source.futures)
        first = inputs.conventions.calendar(index.calendars).adjust(first, "preceding")
        past = history(index.name) if first < as_of else {}
        found = {to_date(day): past[day] for day in range(max(first, as_of - 370), as_of) if day in past}
        found |= {point.date: point.rate for point in source.fixings}
        return source.model_copy(
            update={"fixings": [RatePoint(date=date, rate=rate) for date, rate in sorted(found.items())]}
        )

    risk_free = filled(inputs.risk_free, getattr(inputs.risk_free, "index", None))
    projections = {name: filled(source, name) for name, source in inputs.projections.items()}
    return inputs.model_copy(update={"risk_free": risk_free, "projections": projections})


def in_building_order(inputs: CurveInputs) -> list[str]:
    """A curve that is quoted against another comes after it."""
    find = inputs.conventions.find_index
    needs = {
        name: [
            other
            for swap in getattr(source, "basis_swaps", ())
            for other in inputs.projections
            if find(other) == find(swap.against)
        ]
        for name, source in inputs.projections.items()
    }
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as circle:
        cause = f"the basis swaps go in a circle: {' against '.join(circle.args[1])}"
        raise InvalidInput(
            "projections", cause, None, "one of these curves built from other quotes"
        ) from None


def build_rate(
    source: RateSource,
    inputs: CurveInputs,
    index: RateIndex | None,
    discount: StepCurve | None,
    others: Mapping[str, StepCurve],
) -> Built:
    if isinstance(source, ZeroRates | DiscountFactors):
        return Built(_from_points(source, inputs.as_of.toordinal()))
    groups = rate_instruments(source, inputs, index, discount, others)
    instruments = [instrument for group in groups for instrument in group]
    curve = bootstrap(one_per_pillar(instruments), "forward rate", *FORWARD_RANGE)
    warnings = [
        warning
        for group in groups
        for warning in outlier_warnings(group, [i.target for i in group], relative=0.0)
    ]
    return Built(curve, instruments, warnings)


def _todays_fixings(inputs: CurveInputs) -> dict[str, float]:
    found = {}
    for name, source in (("", inputs.risk_free), *inputs.projections.items()):
        if isinstance(source, IndexQuotes) and source.fixing is not None:
            index = inputs.conventions.find_index(name or source.index or "")
            found[index.name if index else name] = source.fixing
    return found


def rate_instruments(
    source: OisCurve | IndexQuotes,
    inputs: CurveInputs,
    index: RateIndex | None,
    discount: StepCurve | None,
    others: Mapping[str, StepCurve],
) -> list[list[Instrument]]:
    """In groups whose quotes can be compared with each other."""
    assert index is not None
    quoting = Quoting(inputs.as_of.toordinal(), index, inputs.conventions, discount, _todays_fixings(inputs))
    own_fixings = inputs.fixings if quoting.discount is None else []
    fixings = {point.date.toordinal(): point.rate for point in (*source.fixings, *own_fixings)}
    futures = [
        short_end.future_instrument(f"futures[{i}]", quote, quoting, fixings)
        for i, quote in enumerate(source.futures)
    ]
    if isinstance(source, OisCurve):
        if quoting.index.tenor:
            raise InvalidInput(
                "index", "is a term rate", source.index, "an overnight index, or kind `quotes`"
            )
        from_spot, forward_starting = list[Instrument](), list[Instrument]()
        for i, ois in enumerate(source.quotes):
            make = short_end.one_day_instrument if ois.tenor in short_end.ONE_DAY_TENORS else swap_instrument
            (forward_starting if ois.start else from_spot).append(make(f"quotes[{i}]", ois, quoting))
        return [from_spot, forward_starting, futures]
    basis_swaps = []
    for i, quote in enumerate(source.basis_swaps):
        other = index_in(inputs, quote.against, f"basis_swaps[{i}].against")
        if other.name not in others:
            accepted = "the risk-free curve's index, or one in `projections`"
            raise InvalidInput(f"basis_swaps[{i}].against", "has no curve", quote.against, accepted)
        basis_swaps.append(
            basis_swap_instrument(f"basis_swaps[{i}]", quote, quoting, other, others[other.name])
        )
    single_periods = [
        short_end.fra_instrument(f"fras[{i}]", quote, quoting) for i, quote in enumerate(source.fras)
    ]
    if source.fixing is not None:
        single_periods.insert(0, short_end.fixing_instrument("fixing", source.fixing, quoting))
    swaps = [swap_instrument(f"swaps[{i}]", quote, quoting) for i, quote in enumerate(source.swaps)]
    return [single_periods, futures, swaps, basis_swaps]


def _from_points(source: ZeroRates | DiscountFactors, as_of: int) -> StepCurve:
    """Refuses the first point that implies an absurd forward rate, with the range that would fit."""
    if isinstance(source, ZeroRates):
        order, days = in_order([point.date for point in source.points], as_of)
        given = np.array([point.rate for point in source.points])[order]
        exponents, noun = given * days, "zero rate"
    else:
        points = source.points
        todays = [i for i, p in enumerate(points) if (p.date.toordinal(), p.discount_factor) == (as_of, 1)]
        order, days = in_order([p.date for p in points], as_of, todays if len(todays) < len(points) else ())
        given = np.array([point.discount_factor for point in points])[order]
        exponents, noun = -np.log(given) * YEAR, "discount factor"
    gaps = np.diff(days, prepend=0)
    forwards = np.diff(exponents, prepend=0) / gaps
    for i in np.flatnonzero((forwards < FORWARD_RANGE[0]) | (forwards > FORWARD_RANGE[1]))[:1]:
        ends = exponents[i] + (np.array(FORWARD_RANGE) - forwards[i]) * gaps[i]
        least, most = sorted(ends / days[i] if isinstance(source, ZeroRates) else np.exp(-ends / YEAR))
        cause = f"the {noun} of {given[i]:g} implies a forward rate of {forwards[i]:.0%}"
        raise NoSolution(f"points[{order[i]}]", cause, given[i], f"a value from {least:.8g} to {most:.8g}")
    return StepCurve(days, forwards)
