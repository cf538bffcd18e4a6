from typing import Literal

SpreadKind = Literal["gross", "par"]

SPREAD_KIND_VALUES: set[SpreadKind] = {
    "gross",
    "par",
}


def check_spread_kind(value: str) -> SpreadKind:
    if value in SPREAD_KIND_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SPREAD_KIND_VALUES!r}")
