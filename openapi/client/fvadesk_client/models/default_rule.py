from typing import Literal

DefaultRule = Literal["missed_payment", "negative_net_worth"]

DEFAULT_RULE_VALUES: set[DefaultRule] = {
    "missed_payment",
    "negative_net_worth",
}


def check_default_rule(value: str) -> DefaultRule:
    if value in DEFAULT_RULE_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {DEFAULT_RULE_VALUES!r}")
