import datetime as dt
import random
from itertools import combinations

import numpy as np
import pytest
import QuantLib as ql
from hypothesis import given, settings
from hypothesis import strategies as st

from fvadesk.solver import InvalidInput
from fvadesk.solver.conventions import schedules
from fvadesk.solver.conventions.dates import add_tenor, to_date
from fvadesk.solver.conventions.day_counts import year_fractions
from fvadesk.solver.conventions.table import BUILT_IN
from tests.support import oracle


@given(
    st.dates(dt.date(1950, 1, 1), dt.date(2100, 1, 1)),
    st.one_of(st.integers(1, 8), st.integers(360, 370), st.integers(1, 12_000)),
    st.sampled_from([1, 2, 3, 4, 6, 12]),
    st.sampled_from(list(oracle.INDICES)),
)
@settings(max_examples=1500)
def test_the_usual_schedule_is_quantlibs(start, days, frequency, index):
    make, currency, *_ = oracle.INDICES[index]
    end, calendar = start + dt.timedelta(days), make().fixingCalendar()
    terms = start.toordinal(), end.toordinal(), frequency, BUILT_IN.rates_calendar(currency)
    if len({calendar.adjust(oracle.date(date), ql.ModifiedFollowing) for date in (start, end)}) == 1:
        with pytest.raises(InvalidInput, match="no schedule"):
            schedules.schedule(*terms)
    else:
        expected = oracle.schedule(start, end, frequency, calendar=calendar)
        assert list(map(to_date, schedules.schedule(*terms).days)) == list(map(oracle.plain_date, expected))


@given(st.dates(dt.date(1950, 1, 1), dt.date(2100, 1, 1)), st.integers(1, 60), st.sampled_from("DWMY"))
@settings(max_examples=500)
def test_a_tenor_is_added_as_quantlib_adds_it(start, count, unit):
    expected = oracle.plain_date(oracle.date(start) + ql.Period(f"{count}{unit}"))
    assert to_date(add_tenor(start.toordinal(), f"{count}{unit}")) == expected


ADJUSTMENTS = {
    "none": ql.Unadjusted,
    "following": ql.Following,
    "modified_following": ql.ModifiedFollowing,
    "preceding": ql.Preceding,
    "modified_preceding": ql.ModifiedPreceding,
}
JOINT = BUILT_IN.calendar(["USNY", "GBLO", "JPTO"])
THEIR_JOINT = ql.JointCalendar(ql.FedFunds().fixingCalendar(), ql.Sonia().fixingCalendar(), ql.Japan())


def ours(start, end, frequency, **terms):
    days = schedules.schedule(
        *(oracle.plain_date(d).toordinal() for d in (start, end)), frequency, JOINT, **terms
    )
    return [str(to_date(day)) for day in days.days], days.regular.tolist()


def generated(rng):
    """A start, often at a month's end, an end over two periods later, and a frequency."""
    start = oracle.date("2020-01-01") + rng.randrange(4000)
    start = rng.choice([start, ql.Date.endOfMonth(start), THEIR_JOINT.endOfMonth(start)])
    end = rng.choice([start + rng.randint(800, 2500), start + ql.Period(rng.randint(3, 6), ql.Years)])
    return start, rng.choice([end, end, ql.Date.endOfMonth(end)]), rng.choice([1, 2, 3, 4, 6, 12])


@pytest.mark.parametrize("stub", ["short_front", "short_back", "long_front", "long_back"])
def test_stubs_and_adjustments_on_a_joint_calendar_are_quantlibs(stub):
    rng, forward = random.Random(stub), stub.endswith("back")
    for _ in range(500):
        (start, end, frequency), between, last = generated(rng), *rng.choices(list(ADJUSTMENTS), k=2)
        rule = ql.DateGeneration.Forward if forward else ql.DateGeneration.Backward
        terms = ql.Period(frequency), THEIR_JOINT, ADJUSTMENTS[between], ADJUSTMENTS[last], rule, False
        theirs = ql.Schedule(start, end, *terms)
        dates = [date.ISO() for date in theirs]
        if stub.startswith("long") and not theirs.isRegular(len(dates) - 1 if forward else 1):
            del dates[-2 if forward else 1]
        # Adjusting can make an odd period vanish, or make it whole, which QuantLib does not notice.
        plain = list(ql.Schedule(start, end, terms[0], ql.NullCalendar(), *terms[2:]))
        odd_days = plain[-1] - plain[-2] if forward else plain[1] - plain[0]
        if not stub.startswith("long") or 10 < odd_days < 365 / frequency - 12 or all(theirs.isRegular()):
            assert ours(start, end, frequency, stub=stub, adjustments=(between, between, last))[0] == dates


@pytest.mark.parametrize("forward", [False, True])
def test_month_ends_are_quantlibs(forward):
    rng = random.Random(forward)
    for _ in range(500):
        start, end, frequency = generated(rng)
        theirs = oracle.schedule(
            start.ISO(), end.ISO(), frequency, calendar=THEIR_JOINT, forward=forward, end_of_month=True
        )
        stub = "short_back" if forward else "short_front"
        assert ours(start, end, frequency, stub=stub, end_of_month=True)[0] == [d.ISO() for d in theirs]


def test_explicit_regular_dates_are_quantlibs():
    rng = random.Random(0)
    for _ in range(300):
        first = ql.Date(rng.randint(1, 28), rng.randint(1, 12), rng.randint(2020, 2035))
        last, frequency = first + ql.Period(rng.randint(1, 5), ql.Years), rng.choice([1, 2, 4])
        start, end = first - rng.randint(10, 80), last + rng.randint(10, 80)
        theirs = oracle.schedule(
            start.ISO(), end.ISO(), frequency, calendar=THEIR_JOINT, first=first.ISO(), last=last.ISO()
        )
        low, high = (oracle.plain_date(date).toordinal() for date in (first, last))
        dates, regular = ours(start, end, frequency, first_regular=low, last_regular=high)
        assert dates == [date.ISO() for date in theirs]
        assert regular == [False, *[True] * (len(dates) - 3), False]


@pytest.mark.parametrize("roll_day", [schedules.IMM, 1, 15, 29, 30, 31])
@pytest.mark.parametrize("stub", ["short_front", "short_back"])
def test_a_roll_day_holds_in_every_month_that_has_it(roll_day, stub):
    def roll_date(month):
        if roll_day == schedules.IMM:
            return ql.Date.nthWeekday(3, ql.Wednesday, month.month(), month.year())
        return min(month + (roll_day - 1), ql.Date.endOfMonth(month))

    for first in range(36):
        months = [ql.Date(1, 1, 2026) + ql.Period(first + 3 * i, ql.Months) for i in range(9)]
        dates = [THEIR_JOINT.adjust(roll_date(month), ql.ModifiedFollowing) for month in months]
        for start, end in ((roll_date(months[0]), roll_date(months[-1])), (dates[0], dates[-1])):
            assert ours(start, end, 4, roll_day=roll_day, stub=stub) == ([d.ISO() for d in dates], [True] * 8)


@pytest.mark.parametrize("day_count", oracle.DAY_COUNTS)
def test_day_counts_are_quantlibs(day_count, close):
    days = [dt.date(2027, 12, 28) + dt.timedelta(i) for i in (*range(6), *range(31, 37), *range(60, 66), 428)]
    pairs = list(combinations(days, 2))
    starts, ends = np.array([(a.toordinal(), b.toordinal()) for a, b in pairs]).T
    expected = [oracle.DAY_COUNTS[day_count].yearFraction(*map(oracle.date, pair)) for pair in pairs]
    close(year_fractions(starts, ends, day_count), expected, 1e-15)
