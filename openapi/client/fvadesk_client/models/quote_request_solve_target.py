from typing import Literal

QuoteRequestSolveTarget = Literal["breakeven", "hurdle"]

QUOTE_REQUEST_SOLVE_TARGET_VALUES: set[QuoteRequestSolveTarget] = {
    "breakeven",
    "hurdle",
}


def check_quote_request_solve_target(value: str) -> QuoteRequestSolveTarget:
    if value in QUOTE_REQUEST_SOLVE_TARGET_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {QUOTE_REQUEST_SOLVE_TARGET_VALUES!r}")
