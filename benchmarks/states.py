"""An exact debt-funded quote on many states, in process, beside one argsort of them."""

import numpy as np

from benchmarks.measure import medians, ms, table
from fvadesk.desk.memory import tune_memory
from fvadesk.solver import Payoff, StatesFirm, price_structural


def measure(states, recovery, sign):
    rng = np.random.default_rng(1)
    assets = 100 * np.exp(0.2 * rng.standard_normal(states))
    firm = StatesFirm(
        state_prices=0.97 * rng.dirichlet(np.full(states, 5)),
        assets=assets,
        liabilities=80.0,
        asset_recovery=recovery,
    )
    projects = [Payoff(payoff=rng.uniform(-3 if sign == "mixed" else 0, 6, states)) for _ in range(30)]
    return medians(30, lambda i: price_structural(projects[i], firm), lambda _: np.argsort(assets))


def run(_options):
    """The allocator's default comes first, because the service's setting cannot be undone."""
    rows = []
    for allocator in ("default", "as in the service"):
        for recovery, sign in ((1.0, "positive"), (0.7, "mixed")):
            (small, _), (ours, sort) = (measure(states, recovery, sign) for states in (10_000, 100_000))
            rows.append(
                [
                    allocator,
                    f"κ = {recovery}, {sign} payoff",
                    ms(ours),
                    ms(sort),
                    f"{ours / sort:.1f}",
                    10,
                    f"{ours / small:.1f}",
                ]
            )
        tune_memory()
    headers = ["allocator", "case", "quote", "argsort", "ratio", "goal", "over 10,000 states (n log n: 12.5)"]
    table("An exact quote on 100,000 states", headers, rows)
