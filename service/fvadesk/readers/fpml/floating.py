"""A stream's floating rate: its index, how it is fixed or compounded, and its stubs."""

from fvadesk.readers.fpml.dates import (
    LONGEST_LAG,
    read_centres,
    read_fixing_offset,
    read_lag,
    read_period,
    read_rule,
)
from fvadesk.readers.fpml.elements import Element, quoted
from fvadesk.readers.fpml.reading import Reading, Terms, given
from fvadesk.readers.fpml.schedules import Schedule, check_own, read_frequency
from fvadesk.readers.fpml.steps import read_constant
from fvadesk.solver.conventions.indices import RateIndex

# Of a lookback, an observation shift or a lockout that gives no number, in the 2021 ISDA Definitions.
_USUAL_OFFSET_DAYS = 5
_AVERAGING = {"Compounding": "compounded", "CompoundedIndex": "compounded", "Averaging": "simple"}
_IS_IN_ARREARS = {"CalculationPeriodStartDate": False, "CalculationPeriodEndDate": True}


def read_index(holder: Element, currency: str, reading: Reading) -> RateIndex:
    """An overnight rate may come with a tenor, which then only repeats the length of the periods."""
    element, find = holder.need("floatingRateIndex"), reading.conventions.find_index
    name, period = element.text()[:128], holder.find("indexTenor")
    tenor = "{}{}".format(*read_period(period)) if period else ""
    full_name = f"{name} {tenor}".strip()
    index = find(full_name) or find(name)
    if index is None or tenor.startswith("-") or (tenor and index.tenor and index.days != _days(tenor)):
        accepted = (
            f"an index that GET /indices lists, or one from POST /indices with the alias {quoted(full_name)}"
        )
        raise element.refusal(f"{quoted(full_name)} is not a known index", accepted)
    if index.currency != currency:
        raise element.refusal(
            f"{index.name} is a {index.currency} index", f"one of {currency}, the notional's"
        )
    return index


def _days(tenor: str) -> int:
    """As `RateIndex.days` counts them."""
    return int(tenor[:-1]) * {"D": 1, "W": 7, "M": 30}.get(tenor[-1], 0)


def floating_terms(
    stream: Element, rate: Element, index: RateIndex, schedule: Schedule, reading: Reading
) -> Terms:
    """`rate` is the `floatingRateCalculation`."""
    terms: Terms = {}
    if initial := rate.find("initialRate"):
        terms["first_fixing"] = initial.rate()
        if schedule.has_front_stub:
            cause = "is for the first regular period, and only the very first can have an agreed rate"
            raise initial.refusal(cause, "a `stubRate`, if the stub's rate is meant")
    if multiplier := rate.find("floatingRateMultiplierSchedule"):
        factor = read_constant(multiplier, lambda value: value.number(0.01, 100))
        terms |= {"multiplier": factor} if factor != 1 else {}
    if fallback := rate.find("fallbackRate"):
        if (since := fallback.find("effectiveDate")) and since.day() < schedule.ends[-1]:
            raise fallback.refusal("replaces the index during the term, which is not priced")
        fallback.settle()
        reading.warn(fallback, "the index is taken to be published to the end")
    if resets := stream.find("resetDates"):
        check_own(resets, "calculationPeriodDatesReference", reading)
    if index.tenor:
        return terms | _term_resets(stream, rate, schedule, reading)
    return terms | _overnight(stream, rate, index, reading)


def _term_resets(stream: Element, rate: Element, schedule: Schedule, reading: Reading) -> Terms:
    resets = stream.need("resetDates")
    if (relative := resets.find("resetRelativeTo")) and relative.choice(_IS_IN_ARREARS):
        raise relative.refusal("a term rate fixed in arrears is not priced", "CalculationPeriodStartDate")
    frequency = resets.need("resetFrequency")
    per_year = read_frequency(frequency, schedule.start, schedule.end)
    if per_year != schedule.terms["frequency"]:
        raise frequency.refusal("an average of term rates is not priced", "one reset for each period")
    if averaging := rate.find("averagingMethod"):
        averaging.expect("Weighted", "Unweighted")
    lag, centres = offset = read_fixing_offset(resets.need("fixingDates"), reading, stream)
    if initial := resets.find("initialFixingDate"):
        if rate.has("initialRate"):
            initial.settle()
        elif read_fixing_offset(initial, reading, stream) != offset:
            raise initial.refusal(
                "a first fixing on a day of its own is not priced", "an `initialRate` beside it"
            )
    if (cut_off := resets.find("rateCutOffDaysOffset")) and read_lag(cut_off, -1):
        raise cut_off.refusal("applies only to an overnight rate")
    if adjustments := resets.find("resetDatesAdjustments"):
        rule = read_rule(adjustments, reading)
        if rule != schedule.rule and not rule.adjustment == schedule.rule.adjustment == "none":
            reading.warn(adjustments, "differ from the periods', whose starts are the reset dates here")
    return given(fixing_lag=lag, fixing_calendars=list(centres))


def _overnight(stream: Element, rate: Element, index: RateIndex, reading: Reading) -> Terms:
    name, resets = rate.need("floatingRateIndex"), stream.find("resetDates")
    parameters, averaging = rate.find("calculationParameters"), rate.find("averagingMethod")
    compounds_itself = "COMPOUND" in name.content.upper()
    terms = _parameters(parameters, index, reading) if parameters else {}
    is_daily, is_in_arrears, lag = False, True, 0
    if resets:
        is_daily = read_period(resets.need("resetFrequency")) == (1, "D")
        relative, fixing = resets.find("resetRelativeTo"), resets.find("fixingDates")
        is_in_arrears = relative.choice(_IS_IN_ARREARS) if relative else True
        lag = read_fixing_offset(fixing, reading, stream)[0] if fixing else 0
        if adjustments := resets.find("resetDatesAdjustments"):
            read_rule(adjustments, reading)
        if cut_off := resets.find("rateCutOffDaysOffset"):
            lockout = _lockout(read_lag(cut_off, -1))
            if lockout and terms.get("lockout_days", lockout["lockout_days"]) != lockout["lockout_days"]:
                raise cut_off.refusal("disagrees with `lockout`")
            terms |= lockout
    if averaging:
        averaging.expect("Weighted")
    if parameters or compounds_itself:
        if compounds_itself and (terms.get("averaging") == "simple" or (averaging and is_daily)):
            raise name.refusal("compounds, but the stream averages it", "the name of the overnight rate")
        if resets and (lag or not is_in_arrears):
            reading.warn(resets, "do not move an overnight rate, which is observed over each period")
        return terms
    if is_daily and averaging:
        return terms | given(averaging="simple", lookback_days=lag or None)
    if is_daily or lag or averaging or not is_in_arrears:
        accepted = (
            "`calculationParameters`, a name that ends in COMPOUND, or daily resets with `averagingMethod`"
        )
        raise name.refusal("is an overnight rate, and the stream does not say how it accrues", accepted)
    reading.warn(name, "is an overnight rate with no method, and is taken to be compounded")
    return terms


def _lockout(days: int) -> Terms:
    """ISDA counts back to the day whose rate is kept, so one day fewer repeats a rate."""
    return {"lockout_days": days - 1} if days > 1 else {}


def _parameters(parameters: Element, index: RateIndex, reading: Reading) -> Terms:
    terms: Terms = {"averaging": parameters.need("calculationMethod").choice(_AVERAGING)}
    applicable = parameters.find("applicableBusinessDays")
    if applicable and set(read_centres(applicable, reading)) != set(index.calendars):
        reading.warn(applicable, f"are taken to be the business days of {index.name}")
    offset = parameters.find("lookback", "observationShift", "lockout")
    if offset is None:
        return terms
    stated = offset.find("offsetDays")
    days = stated.integer(0, LONGEST_LAG) if stated else _USUAL_OFFSET_DAYS
    if offset.name == "lockout":
        return terms | _lockout(days)
    if offset.name == "observationShift":
        if dates := offset.find("observationPeriodDates"):
            dates.expect("Standard")
        further = offset.find("additionalBusinessDays")
        if further and not set(read_centres(further, reading)) <= set(index.calendars):
            reading.warn(further, f"the shift is counted in the business days of {index.name} alone")
        terms["observation_shift"] = days > 0
    return terms | given(lookback_days=days or None)


def stub_indices(stub: Element, index: RateIndex, name: str, spread: float, reading: Reading) -> Terms | None:
    """None if the stub is on the leg's own index, which the document calls `name`."""
    indices = []
    for rate in stub.every("floatingRate", most=2):
        own_spread = rate.find("spreadSchedule")
        if own_spread and read_constant(own_spread, Element.rate) != spread:
            raise own_spread.refusal("a stub's own spread is not priced", "the leg's")
        if not rate.has("indexTenor") and rate.need("floatingRateIndex").text() == name:
            if index.tenor:
                reading.warn(stub, "names no tenor, so the leg's index is projected over the stub")
            continue
        other = read_index(rate, index.currency, reading)
        if other != index and not (other.tenor and index.tenor):
            raise rate.refusal(
                f"{other.name} cannot stand in for {index.name}", "another tenor of a term rate"
            )
        indices += [other.name] if other.tenor else []
    return {"indices": indices} if indices else None
