from typing import Literal

Settlement = Literal["cash", "physical"]

SETTLEMENT_VALUES: set[Settlement] = {
    "cash",
    "physical",
}


def check_settlement(value: str) -> Settlement:
    if value in SETTLEMENT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SETTLEMENT_VALUES!r}")
