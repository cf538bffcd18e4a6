from typing import Literal

RatedLegAveraging = Literal["compounded", "simple"]

RATED_LEG_AVERAGING_VALUES: set[RatedLegAveraging] = {
    "compounded",
    "simple",
}


def check_rated_leg_averaging(value: str) -> RatedLegAveraging:
    if value in RATED_LEG_AVERAGING_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {RATED_LEG_AVERAGING_VALUES!r}")
