from typing import Literal

CsaIndependentAmountRuleType0 = Literal["isda", "separate"]

CSA_INDEPENDENT_AMOUNT_RULE_TYPE_0_VALUES: set[CsaIndependentAmountRuleType0] = {
    "isda",
    "separate",
}


def check_csa_independent_amount_rule_type_0(value: str) -> CsaIndependentAmountRuleType0:
    if value in CSA_INDEPENDENT_AMOUNT_RULE_TYPE_0_VALUES:
        return value
    raise TypeError(
        f"Unexpected value {value!r}. Expected one of {CSA_INDEPENDENT_AMOUNT_RULE_TYPE_0_VALUES!r}"
    )
