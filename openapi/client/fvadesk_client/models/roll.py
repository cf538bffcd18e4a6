from typing import Literal

Roll = Literal["calendar", "market", "start"]

ROLL_VALUES: set[Roll] = {
    "calendar",
    "market",
    "start",
}


def check_roll(value: str) -> Roll:
    if value in ROLL_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {ROLL_VALUES!r}")
