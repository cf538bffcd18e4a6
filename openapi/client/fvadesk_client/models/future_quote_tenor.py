from typing import Literal

FutureQuoteTenor = Literal["1M", "3M"]

FUTURE_QUOTE_TENOR_VALUES: set[FutureQuoteTenor] = {
    "1M",
    "3M",
}


def check_future_quote_tenor(value: str) -> FutureQuoteTenor:
    if value in FUTURE_QUOTE_TENOR_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {FUTURE_QUOTE_TENOR_VALUES!r}")
