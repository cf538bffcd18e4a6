from typing import Literal

RunPurpose = Literal["funding_parts", "funding_position", "revaluation"]

RUN_PURPOSE_VALUES: set[RunPurpose] = {
    "funding_parts",
    "funding_position",
    "revaluation",
}


def check_run_purpose(value: str) -> RunPurpose:
    if value in RUN_PURPOSE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {RUN_PURPOSE_VALUES!r}")
