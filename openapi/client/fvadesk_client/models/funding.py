from typing import Literal

Funding = Literal["cash", "debt", "equity"]

FUNDING_VALUES: set[Funding] = {
    "cash",
    "debt",
    "equity",
}


def check_funding(value: str) -> Funding:
    if value in FUNDING_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {FUNDING_VALUES!r}")
