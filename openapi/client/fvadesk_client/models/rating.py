from typing import Literal

Rating = Literal[
    "A",
    "A+",
    "A-",
    "AA",
    "AA+",
    "AA-",
    "AAA",
    "B",
    "B+",
    "B-",
    "BB",
    "BB+",
    "BB-",
    "BBB",
    "BBB+",
    "BBB-",
    "C",
    "CC",
    "CCC",
    "CCC+",
    "CCC-",
]

RATING_VALUES: set[Rating] = {
    "A",
    "A+",
    "A-",
    "AA",
    "AA+",
    "AA-",
    "AAA",
    "B",
    "B+",
    "B-",
    "BB",
    "BB+",
    "BB-",
    "BBB",
    "BBB+",
    "BBB-",
    "C",
    "CC",
    "CCC",
    "CCC+",
    "CCC-",
}


def check_rating(value: str) -> Rating:
    if value in RATING_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {RATING_VALUES!r}")
