from typing import Literal

FraDiscounting = Literal["afma", "in_arrears", "isda"]

FRA_DISCOUNTING_VALUES: set[FraDiscounting] = {
    "afma",
    "in_arrears",
    "isda",
}


def check_fra_discounting(value: str) -> FraDiscounting:
    if value in FRA_DISCOUNTING_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {FRA_DISCOUNTING_VALUES!r}")
