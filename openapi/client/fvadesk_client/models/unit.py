from typing import Literal

Unit = Literal["bp", "decimal", "percent"]

UNIT_VALUES: set[Unit] = {
    "bp",
    "decimal",
    "percent",
}


def check_unit(value: str) -> Unit:
    if value in UNIT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {UNIT_VALUES!r}")
