from typing import Literal

OvernightIndex = Literal["ESTR", "SOFR", "SONIA"]

OVERNIGHT_INDEX_VALUES: set[OvernightIndex] = {
    "ESTR",
    "SOFR",
    "SONIA",
}


def check_overnight_index(value: str) -> OvernightIndex:
    if value in OVERNIGHT_INDEX_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {OVERNIGHT_INDEX_VALUES!r}")
