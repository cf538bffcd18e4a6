"""One-dimensional root finding that refuses to return an unconverged number."""

from collections.abc import Callable

from scipy.optimize import brentq

from fvadesk.solver.errors import NoSolution
from fvadesk.solver.supervision import checkpoint


def root_between(function: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """The root of a function whose signs at `low` and `high` differ."""
    return float(brentq(function, low, high, xtol=tolerance, maxiter=500))


def root_near(
    function: Callable[[float], float], guess: float, step: float, *, tolerance: float, reach: float
) -> float | None:
    """The root of a decreasing function, or None if there is none within `reach` of `guess`.

    The search walks out from `guess`. Where the function raises `NoSolution` it steps back, so a root
    close to the edge of the function's domain is still found.
    """
    known: dict[float, float] = {}

    def remembered(x: float) -> float:
        checkpoint()
        if x not in known:
            known[x] = function(x)
        return known[x]

    here, value = guess, remembered(guess)
    step = abs(step) if value > 0 else -abs(step)
    refusal: NoSolution | None = None
    while value != 0:
        if abs(here - guess) >= reach:
            return None
        there = min(max(here + step, guess - reach), guess + reach)
        try:
            next_value = remembered(there)
        except NoSolution as error:
            if abs(step) <= tolerance:
                raise
            refusal, step = error, step / 2
            continue
        if next_value * value <= 0:
            return root_between(remembered, min(here, there), max(here, there), tolerance)
        if abs(there - guess) >= reach * (1 - 1e-12):
            return None
        if refusal and abs(step) <= tolerance:
            raise refusal
        here, value, step = there, next_value, step / 2 if refusal else step * 3
    return here
