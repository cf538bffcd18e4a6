from typing import Literal

BasisSwapQuoteSpreadOn = Literal["other", "shorter", "this"]

BASIS_SWAP_QUOTE_SPREAD_ON_VALUES: set[BasisSwapQuoteSpreadOn] = {
    "other",
    "shorter",
    "this",
}


def check_basis_swap_quote_spread_on(value: str) -> BasisSwapQuoteSpreadOn:
    if value in BASIS_SWAP_QUOTE_SPREAD_ON_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {BASIS_SWAP_QUOTE_SPREAD_ON_VALUES!r}")
