"""What a funding set, moving spreads and capital add to a warm quote."""

import time

from benchmarks import books
from benchmarks.book import LONE, MINIMAL, SWAP_ONE, quoting
from benchmarks.measure import Caller, encoded, medians, ms, peak_memory, service, table

SETS, TRADES_A_SET = 1000, 10
MOVING = {"mean_reversion": 0.2, "volatility": 0.6, "correlations": {"rate:USD": 0.4}}
CAPITAL = {"excess_return": 0.08, "capital_ratio": 0.105, "risk_weight": 1, "cva_risk_weight": 0.03}
TREASURY = {
    "name": "treasury",
    "cash": 1e6,
    "lending_spread": 0.001,
    "steps": [{"above": 1e7, "extra_spread": 0.003}],
}


def seconds_until_built(caller, request):
    started = time.perf_counter()
    while True:
        try:
            caller.post("/fva", request)
        except RuntimeError as refusal:
            if "being built" not in str(refusal):
                raise
        else:
            return time.perf_counter() - started


def run(_options):
    swaps, firm = books.swaps(SETS * TRADES_A_SET), SWAP_ONE["firm"]
    requests = {
        f"a funding set of {SETS:,} netting sets": (LONE | {"funding_set": "treasury"}, 2),
        "both spreads move": (
            LONE | {"firm": "moving", "counterparty": LONE["counterparty"] | {"credit_model": MOVING}},
            3,
        ),
        "capital": (LONE | {"capital": CAPITAL}, 2),
    }
    with service(SWAP_ONE) as server:
        caller, rows = Caller(server.url), []
        caller.post("/firm", {"name": "moving", "model": firm["model"] | {"credit_model": MOVING}})
        for i in range(SETS):
            body = {"name": f"set {i}", "counterparty": LONE["counterparty"], "trades": swaps[i::SETS]}
            caller.call("/netting-sets", encoded(body), MINIMAL)
        caller.post("/funding-sets", TREASURY)
        for name, (request, goal) in requests.items():
            first = seconds_until_built(caller, request)
            plain, warm = medians(100, quoting(caller, LONE), quoting(caller, request, 1000))
            rows.append(
                [name, ms(first), peak_memory(server), ms(plain), ms(warm), f"{warm / plain:.1f}", goal]
            )
    table(
        "The whole bank",
        ["with", "first quote", "peak memory", "without", "warm quote", "ratio", "goal"],
        rows,
    )
