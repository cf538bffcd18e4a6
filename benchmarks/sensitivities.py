"""All sensitivities of the ten-year swap on quoted curves, beside one quote."""

from benchmarks.measure import Caller, case, medians, ms, service, store, table, varied


def run(_options):
    given = case("swap-one") | {"curves": case("curves-usd")["curves"]}
    plain, full = given["request"], given["request"] | {"sensitivities": True}
    with service(given) as server:
        caller = Caller(server.url)
        found = len(caller.post("/fva", full)["sensitivities"])

        def quote(request, offset):
            return lambda i: caller.post("/fva", varied(request, i + offset))

        warm = medians(100, quote(plain, 0), quote(full, 1000))

        def new_curves(_):
            store(server, given)

        first = medians(10, new_curves, quote(plain, 2000), new_curves, quote(full, 3000))[1::2]
    rows = [
        [name, ms(one), ms(every), f"{every / one:.1f}", 5]
        for name, (one, every) in (("warm", warm), ("first after new curves", first))
    ]
    table(
        f"{found} sensitivities of swap-one on curves-usd",
        ["call", "one quote", "with all", "ratio", "goal"],
        rows,
    )
