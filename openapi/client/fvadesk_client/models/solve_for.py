from typing import Literal

SolveFor = Literal[
    "fixed_rate",
    "floating_spread",
    "forward_rate",
    "pay.fixed_rate",
    "pay.floating_spread",
    "receive.fixed_rate",
    "receive.floating_spread",
    "strike",
]

SOLVE_FOR_VALUES: set[SolveFor] = {
    "fixed_rate",
    "floating_spread",
    "forward_rate",
    "pay.fixed_rate",
    "pay.floating_spread",
    "receive.fixed_rate",
    "receive.floating_spread",
    "strike",
}


def check_solve_for(value: str) -> SolveFor:
    if value in SOLVE_FOR_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {SOLVE_FOR_VALUES!r}")
