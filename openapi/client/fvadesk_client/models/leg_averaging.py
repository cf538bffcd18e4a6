from typing import Literal

LegAveraging = Literal["compounded", "simple"]

LEG_AVERAGING_VALUES: set[LegAveraging] = {
    "compounded",
    "simple",
}


def check_leg_averaging(value: str) -> LegAveraging:
    if value in LEG_AVERAGING_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {LEG_AVERAGING_VALUES!r}")
