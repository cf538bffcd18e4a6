from typing import Literal

NormalBorrowerVolatilityPeriod = Literal["day", "month", "quarter", "week", "year"]

NORMAL_BORROWER_VOLATILITY_PERIOD_VALUES: set[NormalBorrowerVolatilityPeriod] = {
    "day",
    "month",
    "quarter",
    "week",
    "year",
}


def check_normal_borrower_volatility_period(value: str) -> NormalBorrowerVolatilityPeriod:
    if value in NORMAL_BORROWER_VOLATILITY_PERIOD_VALUES:
        return value
    raise TypeError(
        f"Unexpected value {value!r}. Expected one of {NORMAL_BORROWER_VOLATILITY_PERIOD_VALUES!r}"
    )
