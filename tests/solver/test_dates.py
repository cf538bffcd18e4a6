import datetime as dt

import pytest
import QuantLib as ql
from hypothesis import given, settings
from hypothesis import strategies as st

from fvadesk.solver import InvalidInput
from fvadesk.solver.conventions import schedules
from fvadesk.solver.conventions.dates import add_tenor, to_date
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
