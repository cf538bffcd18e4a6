from typing import Literal

QuoteType = Literal["cds", "discount", "hazard", "liquidity", "ois", "swap", "zero"]

QUOTE_TYPE_VALUES: set[QuoteType] = {
    "cds",
    "discount",
    "hazard",
    "liquidity",
    "ois",
    "swap",
    "zero",
}


def check_quote_type(value: str) -> QuoteType:
    if value in QUOTE_TYPE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {QUOTE_TYPE_VALUES!r}")
