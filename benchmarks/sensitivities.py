"""All sensitivities, warm and on the first call after new curves, beside one warm quote."""

from benchmarks.measure import Caller, case, encoded, medians, ms, service, store, table, varied

GOAL = 5


def measure(name, given, rounds):
    plain, full = given["request"], given["request"] | {"sensitivities": True}
    with service(given) as server:
        caller = Caller(server.url)
        found = len(caller.post("/fva", full)["sensitivities"])

        def quote(request, offset):
            bodies = [encoded(varied(request, i + offset)) for i in range(rounds)]
            return lambda i: caller.call("/fva", bodies[i])

        def new_curves(_):
            store(server, given)

        _, first, warm, unit = medians(
            rounds, new_curves, quote(full, 0), quote(full, 1000), quote(plain, 2000)
        )
    return [name, found, ms(unit), ms(warm), ms(first), f"{first / unit:.1f}", GOAL]


def run(_options):
    on_quotes = case("swap-one") | {"curves": case("curves-usd")["curves"]}
    table(
        "All sensitivities",
        [
            "case",
            "sensitivities",
            "one warm quote",
            "with all, warm",
            "first after new curves",
            "ratio",
            "goal",
        ],
        [measure("swap-one on curves-usd", on_quotes, 50), measure("fx-book", case("fx-book"), 10)],
    )
