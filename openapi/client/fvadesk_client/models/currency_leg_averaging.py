from typing import Literal

CurrencyLegAveraging = Literal["compounded", "simple"]

CURRENCY_LEG_AVERAGING_VALUES: set[CurrencyLegAveraging] = {
    "compounded",
    "simple",
}


def check_currency_leg_averaging(value: str) -> CurrencyLegAveraging:
    if value in CURRENCY_LEG_AVERAGING_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {CURRENCY_LEG_AVERAGING_VALUES!r}")
