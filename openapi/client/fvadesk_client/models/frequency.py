from typing import Literal

Frequency = Literal[0, 1, 2, 3, 4, 6, 12]

FREQUENCY_VALUES: set[Frequency] = {
    0,
    1,
    2,
    3,
    4,
    6,
    12,
}


def check_frequency(value: int) -> Frequency:
    if value in FREQUENCY_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {FREQUENCY_VALUES!r}")
