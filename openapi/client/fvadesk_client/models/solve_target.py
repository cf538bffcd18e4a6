from typing import Literal

SolveTarget = Literal["breakeven", "hurdle"]

SOLVE_TARGET_VALUES: set[SolveTarget] = {
    "breakeven",
    "hurdle",
}


def check_solve_target(value: str) -> SolveTarget:
    if value in SOLVE_TARGET_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SOLVE_TARGET_VALUES!r}")
