from typing import Literal

DayCount = Literal[
    "30/360", "30/360 US", "30E/360", "30E/360 ISDA", "ACT/360", "ACT/365F", "ACT/ACT ICMA", "ACT/ACT ISDA"
]

DAY_COUNT_VALUES: set[DayCount] = {
    "30/360",
    "30/360 US",
    "30E/360",
    "30E/360 ISDA",
    "ACT/360",
    "ACT/365F",
    "ACT/ACT ICMA",
    "ACT/ACT ISDA",
}


def check_day_count(value: str) -> DayCount:
    if value in DAY_COUNT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {DAY_COUNT_VALUES!r}")
