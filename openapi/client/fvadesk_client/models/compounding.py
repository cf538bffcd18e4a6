from typing import Literal

Compounding = Literal["flat", "spread_exclusive", "straight"]

COMPOUNDING_VALUES: set[Compounding] = {
    "flat",
    "spread_exclusive",
    "straight",
}


def check_compounding(value: str) -> Compounding:
    if value in COMPOUNDING_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {COMPOUNDING_VALUES!r}")
