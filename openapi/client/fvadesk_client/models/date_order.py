from typing import Literal

DateOrder = Literal["dmy", "mdy"]

DATE_ORDER_VALUES: set[DateOrder] = {
    "dmy",
    "mdy",
}


def check_date_order(value: str) -> DateOrder:
    if value in DATE_ORDER_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {DATE_ORDER_VALUES!r}")
