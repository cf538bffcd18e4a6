from typing import Literal

RateIndexDayCount = Literal["ACT/360", "ACT/365F"]

RATE_INDEX_DAY_COUNT_VALUES: set[RateIndexDayCount] = {
    "ACT/360",
    "ACT/365F",
}


def check_rate_index_day_count(value: str) -> RateIndexDayCount:
    if value in RATE_INDEX_DAY_COUNT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {RATE_INDEX_DAY_COUNT_VALUES!r}")
