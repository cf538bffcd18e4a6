from typing import Literal

CsaMarginPeriodUnit = Literal["business_days", "calendar_days"]

CSA_MARGIN_PERIOD_UNIT_VALUES: set[CsaMarginPeriodUnit] = {
    "business_days",
    "calendar_days",
}


def check_csa_margin_period_unit(value: str) -> CsaMarginPeriodUnit:
    if value in CSA_MARGIN_PERIOD_UNIT_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {CSA_MARGIN_PERIOD_UNIT_VALUES!r}")
