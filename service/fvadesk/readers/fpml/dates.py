"""Dates as FpML gives them: adjustable, adjusted, or relative to others. Days are ordinals."""

import datetime as dt
from calendar import monthrange
from typing import NamedTuple

from fvadesk.readers.fpml.elements import Element, quoted
from fvadesk.readers.fpml.reading import Reading
from fvadesk.solver import limits
from fvadesk.solver.conventions.calendars import Adjustment, Calendar
from fvadesk.solver.conventions.dates import to_date
from fvadesk.solver.conventions.day_counts import DayCount
from fvadesk.solver.errors import InvalidInput

NEAR = 7
"""Two dates within this many days can be one date, adjusted in two ways."""
LONGEST_LAG = 10
_MOST_CENTRES = 8
_LONGEST_CHAIN = 12
_ADJUSTMENTS: dict[str, Adjustment] = {
    "NONE": "none",
    "NotApplicable": "none",
    "FOLLOWING": "following",
    "MODFOLLOWING": "modified_following",
    "PRECEDING": "preceding",
    "MODPRECEDING": "modified_preceding",
}
DAY_COUNTS: dict[str, DayCount] = {
    "ACT/360": "ACT/360",
    "ACT/365.FIXED": "ACT/365F",
    "ACT/ACT.ISDA": "ACT/ACT ISDA",
    "ACT/365.ISDA": "ACT/ACT ISDA",
    "ACT/ACT.ICMA": "ACT/ACT ICMA",
    "ACT/ACT.ISMA": "ACT/ACT ICMA",
    "30/360": "30/360",
    "30E/360": "30E/360",
    "30E/360.ISDA": "30E/360 ISDA",
}
_HOLDERS = (
    "adjustableDate", "adjustableDates", "relativeDate", "relativeDates", "expirationDate",
    "bermudaExerciseDates",
)  # fmt: skip


def iso(day: int) -> str:
    return to_date(day).isoformat()


class Rule(NamedTuple):
    """How a date leaves a holiday."""

    adjustment: Adjustment = "none"
    centres: tuple[str, ...] = ()

    def calendar(self, reading: Reading) -> Calendar:
        return reading.conventions.calendar(self.centres)

    def applied(self, day: int, reading: Reading) -> int:
        return day if self.adjustment == "none" else self.calendar(reading).adjust(day, self.adjustment)


class Date(NamedTuple):
    unadjusted: int
    adjusted: int
    rule: Rule = Rule()


def read_centres(holder: Element, reading: Reading, *, are_needed: bool = True) -> tuple[str, ...]:
    """Centres that move no date need no calendar."""
    if not are_needed and not (holder.has("businessCenters") or holder.has("businessCentersReference")):
        return ()
    listed = holder.need("businessCenters", "businessCentersReference")
    if listed.name == "businessCentersReference":
        listed = reading.target(listed, anywhere=True)
    listed.need("businessCenter")
    centres = listed.every("businessCenter", most=_MOST_CENTRES)
    codes = [centre.text() for centre in centres]
    for centre in centres if are_needed else ():
        try:
            reading.conventions.calendar([centre.content])
        except InvalidInput:
            accepted = "one that GET /indices lists, or one that has holidays from POST /holidays"
            raise centre.refusal(f"{quoted(centre.content)} is not a known calendar", accepted) from None
    return tuple(sorted(set(codes))) if are_needed else ()


def read_rule(holder: Element, reading: Reading, *, counts_days: bool = False) -> Rule:
    adjustment = holder.need("businessDayConvention").choice(_ADJUSTMENTS)
    return Rule(adjustment, read_centres(holder, reading, are_needed=counts_days or adjustment != "none"))


def read_period(holder: Element) -> tuple[int, str]:
    """Years become months."""
    count, unit = holder.need("periodMultiplier").integer(-9999, 9999), holder.need("period")
    return (12 * count, "M") if unit.expect("D", "W", "M", "Y", "T") == "Y" else (count, unit.content)


def add_period(day: int, count: int, unit: str, source: Element) -> int:
    if unit == "T":
        raise source.refusal("has the period T", "days, weeks, months or years")
    if unit != "M":
        return source.in_calendars(day + count * (7 if unit == "W" else 1))
    date = to_date(day)
    year, month = divmod(12 * date.year + date.month - 1 + count, 12)
    year = min(max(year, dt.MINYEAR), dt.MAXYEAR)
    return source.in_calendars(
        dt.date(year, month + 1, min(date.day, monthrange(year, month + 1)[1])).toordinal()
    )


def _is_in_business_days(offset: Element, count: int, unit: str) -> bool:
    day_type = offset.find("dayType")
    kind = day_type.expect("Business", "CurrencyBusiness", "Calendar") if day_type else None
    if count and unit == "D" and kind is None:
        offset.need("dayType")
    return bool(count) and unit == "D" and kind != "Calendar"


def read_lag(offset: Element, sign: int) -> int:
    """Business days after a date if `sign` is 1, and before it if it is −1."""
    count, unit = read_period(offset)
    if (not _is_in_business_days(offset, count, unit) and count) or not 0 <= sign * count <= LONGEST_LAG:
        accepted = f"0 to {sign * LONGEST_LAG} D, with the dayType Business"
        raise offset.refusal(f"an offset of {count}{unit} like this is not priced", accepted)
    return sign * count


def read_fixing_offset(offset: Element, reading: Reading, owner: Element) -> tuple[int, tuple[str, ...]]:
    """The business days from a fixing to the start of a period of `owner`, and their centres."""
    lag = read_lag(offset, -1)
    rule = read_rule(offset, reading, counts_days=lag > 0)
    if reference := offset.find("dateRelativeTo"):
        anchor = reading.target(reference)
        starts = ("resetDates", "calculationPeriodDates", "adjustedEffectiveDate", "effectiveDate")
        if anchor.name not in starts or owner not in (anchor.parent, anchor.parent and anchor.parent.parent):
            raise reference.refusal(f"refers to {quoted(anchor.name)}", "the reset dates of its own periods")
    if adjusted := offset.find("adjustedDate"):
        adjusted.day()
    return lag, rule.centres


def read_date(element: Element, reading: Reading) -> Date:
    first, *more = read_dates(element, reading)
    if more:
        raise element.refusal("holds several dates", "one")
    return first


def read_dates(element: Element, reading: Reading, depth: int = 0) -> list[Date]:
    """At least one."""
    if depth > _LONGEST_CHAIN:
        raise element.refusal("is relative to itself, or through too many other dates")
    if element in reading.schedules:
        return [Date(day, day) for day in reading.schedules[element]]
    if not element.children:
        return [Date(element.day(), element.day())]
    if inner := element.find(*_HOLDERS):
        return read_dates(inner, reading, depth + 1)
    dates = (
        _relative(element, reading, depth) if element.has("dateRelativeTo") else _adjustable(element, reading)
    )
    stated = element.every("adjustedDate", most=limits.EXERCISE_DATES)
    if not dates:
        return [Date(date.day(), date.day()) for date in stated or [element.need("unadjustedDate")]]
    if stated and [date.day() for date in stated] != [date.adjusted for date in dates]:
        if len(stated) != len(dates) or any(
            abs(a.day() - b.adjusted) > NEAR for a, b in zip(stated, dates, strict=True)
        ):
            raise stated[0].refusal("does not follow from the terms beside it", iso(dates[0].adjusted))
        reading.warn(stated[0], "differs from what the calendars give, and is used")
        return [date._replace(adjusted=own.day()) for date, own in zip(dates, stated, strict=True)]
    return dates


def _adjustable(element: Element, reading: Reading) -> list[Date]:
    rule = Rule()
    if holder := element.find("dateAdjustments", "dateAdjustmentsReference"):
        rule = read_rule(holder if holder.name == "dateAdjustments" else reading.target(holder), reading)
    days = [date.day() for date in element.every("unadjustedDate", most=limits.EXERCISE_DATES)]
    return [Date(day, rule.applied(day, reading), rule) for day in days]


def _relative(offset: Element, reading: Reading, depth: int) -> list[Date]:
    anchors = read_dates(reading.target(offset.need("dateRelativeTo")), reading, depth + 1)
    if bounds := offset.find("scheduleBounds"):
        first, last = bounds.need("unadjustedFirstDate").day(), bounds.need("unadjustedLastDate").day()
        anchors = [date for date in anchors if first - NEAR <= date.unadjusted <= last + NEAR]
        if not anchors:
            raise bounds.refusal("holds none of the dates that it bounds")
    if skip := offset.find("periodSkip"):
        anchors = anchors[:: skip.integer(1, 9999)]
    count, unit = read_period(offset)
    counts_days = _is_in_business_days(offset, count, unit)
    rule = read_rule(offset, reading, counts_days=counts_days)
    if counts_days:
        for anchor in anchors:
            offset.in_calendars(anchor.adjusted + 2 * count)
        days = [rule.calendar(reading).shift(anchor.adjusted, count) for anchor in anchors]
    else:
        starts = [anchor.unadjusted if unit == "M" else anchor.adjusted for anchor in anchors]
        days = [add_period(start, count, unit, offset) for start in starts]
    if further := offset.find("relativeDateAdjustments"):
        days, rule = [rule.applied(day, reading) for day in days], read_rule(further, reading)
    return [Date(day, rule.applied(day, reading), rule) for day in days]
