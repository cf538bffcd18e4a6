from typing import Literal

OtherColumns = Literal["ignore", "refuse"]

OTHER_COLUMNS_VALUES: set[OtherColumns] = {
    "ignore",
    "refuse",
}


def check_other_columns(value: str) -> OtherColumns:
    if value in OTHER_COLUMNS_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {OTHER_COLUMNS_VALUES!r}")
