from typing import Literal

Position = Literal["bought", "sold"]

POSITION_VALUES: set[Position] = {
    "bought",
    "sold",
}


def check_position(value: str) -> Position:
    if value in POSITION_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {POSITION_VALUES!r}")
