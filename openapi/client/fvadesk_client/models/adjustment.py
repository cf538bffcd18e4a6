from typing import Literal

Adjustment = Literal["following", "modified_following", "modified_preceding", "none", "preceding"]

ADJUSTMENT_VALUES: set[Adjustment] = {
    "following",
    "modified_following",
    "modified_preceding",
    "none",
    "preceding",
}


def check_adjustment(value: str) -> Adjustment:
    if value in ADJUSTMENT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {ADJUSTMENT_VALUES!r}")
