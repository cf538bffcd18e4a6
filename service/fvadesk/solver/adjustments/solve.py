"""The rate or spread at which a trade breaks even."""

from collections.abc import Callable

from fvadesk.solver.adjustments.answer import Adjustments, Solution
from fvadesk.solver.adjustments.terms import SolveFor
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.base import BASIS_POINT, HIGHEST_RATE, LOWEST_RATE
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.roots import root_near
from fvadesk.solver.trades.terms import AnyTrade, MarketProject, Portfolio, Swaption

_TOLERANCE = 1e-13


def with_value(project: MarketProject, field: SolveFor, value: float) -> AnyTrade:
    """The trade with one of its rates set."""
    if isinstance(project, Swaption):
        return project.model_copy(update={"swap": with_value(project.swap, field, value)})
    if isinstance(project, Portfolio) or field not in type(project).model_fields:
        accepted = "one trade that has this field"
        raise InvalidInput("solve_for", f"a project of kind {project.kind} has no `{field}`", field, accepted)
    return project.model_copy(update={field: value})


def solve(
    value_at: Callable[[float], Valuation], field: SolveFor, price: float
) -> tuple[Valuation, Solution]:
    """The valuation whose breakeven is `price`. `value_at` gives the valuation at any rate."""
    middle, reach = (HIGHEST_RATE + LOWEST_RATE) / 2, (HIGHEST_RATE - LOWEST_RATE) / 2
    known: dict[float, Valuation] = {}

    def at(rate: float) -> Valuation:
        if rate not in known:
            known[rate] = value_at(rate)
        return known[rate]

    rising = at(HIGHEST_RATE).risk_free_value > at(LOWEST_RATE).risk_free_value
    sign = -1.0 if rising else 1.0
    par = root_near(
        lambda r: sign * (at(r).risk_free_value - price), middle, reach, tolerance=_TOLERANCE, reach=reach
    )
    rate = root_near(
        lambda r: sign * (at(r).breakeven_price() - price),
        middle if par is None else par,
        20 * BASIS_POINT,
        tolerance=_TOLERANCE,
        reach=2 * reach,
    )
    per_point = 0.0
    if rate is not None and LOWEST_RATE <= rate <= HIGHEST_RATE:
        per_point = abs(
            at(rate + BASIS_POINT / 2).risk_free_value - at(rate - BASIS_POINT / 2).risk_free_value
        )
    if rate is None or per_point <= 1e-12 * abs(
        at(LOWEST_RATE).risk_free_value - at(HIGHEST_RATE).risk_free_value
    ):
        least, most = sorted(at(r).breakeven_price() for r in (LOWEST_RATE, HIGHEST_RATE))
        cause = f"no {field} from {LOWEST_RATE:g} to {HIGHEST_RATE:g} breaks even at a price of {price:g}"
        accepted = f"a price from {least:.8g} to {most:.8g}; that of a started loan holds its principal"
        raise NoSolution("price", cause, price, accepted)
    solved = at(rate)
    running = {
        name: value / per_point for name, value in solved.estimates(solved.terms.funding).means().items()
    }
    return solved, Solution(
        field=field,
        value=rate,
        par_value=par,
        basis_point_value=per_point,
        running_basis_points=Adjustments(**running),
    )
