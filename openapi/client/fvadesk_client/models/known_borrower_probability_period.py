from typing import Literal

KnownBorrowerProbabilityPeriod = Literal["term", "year"]

KNOWN_BORROWER_PROBABILITY_PERIOD_VALUES: set[KnownBorrowerProbabilityPeriod] = {
    "term",
    "year",
}


def check_known_borrower_probability_period(value: str) -> KnownBorrowerProbabilityPeriod:
    if value in KNOWN_BORROWER_PROBABILITY_PERIOD_VALUES:
        return value
    raise TypeError(
        f"Unexpected value {value!r}. Expected one of {KNOWN_BORROWER_PROBABILITY_PERIOD_VALUES!r}"
    )
