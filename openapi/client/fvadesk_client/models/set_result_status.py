from typing import Literal

SetResultStatus = Literal["done", "failed"]

SET_RESULT_STATUS_VALUES: set[SetResultStatus] = {
    "done",
    "failed",
}


def check_set_result_status(value: str) -> SetResultStatus:
    if value in SET_RESULT_STATUS_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SET_RESULT_STATUS_VALUES!r}")
