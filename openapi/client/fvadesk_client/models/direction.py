from typing import Literal

Direction = Literal["payer", "receiver"]

DIRECTION_VALUES: set[Direction] = {
    "payer",
    "receiver",
}


def check_direction(value: str) -> Direction:
    if value in DIRECTION_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {DIRECTION_VALUES!r}")
