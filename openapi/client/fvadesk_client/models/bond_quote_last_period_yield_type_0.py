from typing import Literal

BondQuoteLastPeriodYieldType0 = Literal["compounded", "simple"]

BOND_QUOTE_LAST_PERIOD_YIELD_TYPE_0_VALUES: set[BondQuoteLastPeriodYieldType0] = {
    "compounded",
    "simple",
}


def check_bond_quote_last_period_yield_type_0(value: str) -> BondQuoteLastPeriodYieldType0:
    if value in BOND_QUOTE_LAST_PERIOD_YIELD_TYPE_0_VALUES:
        return value
    raise TypeError(
        f"Unexpected value {value!r}. Expected one of {BOND_QUOTE_LAST_PERIOD_YIELD_TYPE_0_VALUES!r}"
    )
