"""Incremental quotes against large netting sets, and the cost of building a set."""

from benchmarks.measure import Caller, case, made_up_swaps, medians, ms, peak_memory, service, table, varied
from tests.support.market import csa


def measure(count, agreement):
    given = case("swap-one")
    alone = {name: given["request"][name] for name in ("firm", "counterparty", "project")} | {
        "csa": agreement
    }
    against = alone | {"netting_set": "large"}
    with service(given) as server:
        caller = Caller(server.url)
        caller.post("/fva", alone)
        stored = caller.timed(
            "/netting-sets",
            {
                "name": "large",
                "counterparty": alone["counterparty"],
                "csa": agreement,
                "trades": made_up_swaps(count),
            },
        )
        built = caller.timed("/fva", against)
        one, incremental = medians(
            100,
            lambda i: caller.post("/fva", varied(alone, i)),
            lambda i: caller.post("/fva", varied(against, i + 1000)),
        )
        return [
            ms(stored),
            ms(built),
            peak_memory(server),
            ms(one),
            ms(incremental),
            f"{incremental / one:.1f}",
        ]


def run(_options):
    sets = [
        (1000, "none", None),
        (10_000, "none", None),
        (10_000, "thresholds", csa(1e6, 1e6)),
        (10_000, "10-day margin period", csa(1e6, 1e6, 10)),
    ]
    rows = [[f"{count:,}", name, *measure(count, agreement), 2] for count, name, agreement in sets]
    table(
        "Incremental quotes",
        [
            "swaps in the set",
            "CSA",
            "storing it",
            "first quote",
            "peak memory",
            "standalone",
            "incremental",
            "ratio",
            "goal",
        ],
        rows,
    )
