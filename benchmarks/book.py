"""Quotes against large netting sets, bookings into one, and its allocation.

The unit is one warm standalone ten-year swap, timed in turn with the other side.
"""

import sqlite3
from contextlib import closing

from benchmarks import books
from benchmarks.measure import (
    Caller,
    case,
    encoded,
    medians,
    ms,
    peak_memory,
    seconds,
    service,
    table,
    varied,
)
from tests.support.market import csa

SWAP_ONE = case("swap-one")
LONE = {name: SWAP_ONE["request"][name] for name in ("firm", "counterparty", "project")}
AGAINST = LONE | {"netting_set": "large"}
MINIMAL = "return=minimal"
MARGIN_PERIOD = csa(0, 0, 14)
MINIMUM_TRANSFERS = MARGIN_PERIOD | {"counterparty_minimum_transfer": 5e5, "firm_minimum_transfer": 5e5}


def store_set(caller, trades, agreement=None):
    body = {"name": "large", "counterparty": LONE["counterparty"], "csa": agreement, "trades": trades}
    return seconds(caller.call, "/netting-sets", encoded(body), MINIMAL)


def quoting(caller, request, offset=0):
    return lambda i: caller.call("/fva", encoded(varied(request, i + offset)))


def against(trades, agreement=None, given=SWAP_ONE, unit=LONE):
    with service(given) as server:
        caller = Caller(server.url)
        caller.post("/fva", unit)
        stored, first = store_set(caller, trades, agreement), caller.timed("/fva", AGAINST)
        one, warm = medians(60, quoting(caller, unit), quoting(caller, AGAINST, 1000))
        return [ms(stored), ms(first), peak_memory(server), ms(one), ms(warm), f"{warm / one:.1f}"]


def run(_options):
    swaps, options = (
        books.swaps(10_000),
        books.caps(500) + books.swaptions(500) + books.swaptions(100, bermudan=True),
    )
    five = (
        books.swaps(10_000, currencies=5),
        None,
        books.in_five_currencies(SWAP_ONE),
        LONE | {"project": books.CROSS_CURRENCY},
    )
    sets = [
        ("1,000 swaps", [books.swaps(1000)], ""),
        ("10,000 swaps", [swaps], 1.5),
        ("10,000 swaps in five currencies; the unit is a cross-currency swap", five, 1.5),
        ("10,000 swaps, 14-day margin period", [swaps, MARGIN_PERIOD], 3),
        ("10,000 swaps, that and minimum transfers", [swaps, MINIMUM_TRANSFERS], 10),
        ("50 caps", [books.caps(50)], 2),
        ("500 caps, 500 swaptions and 100 Bermudans", [options], 2),
        ("the same, margin period and minimum transfers", [options, MINIMUM_TRANSFERS], ""),
    ]
    table(
        "A swap against a netting set",
        ["set", "storing it", "first quote", "peak memory", "unit", "warm quote", "ratio", "goal"],
        ([name, *against(*terms), goal] for name, terms, goal in sets),
    )
    table(
        "Booking and allocation, 10,000 swaps", ["work", "time", "beside", "ratio", "goal"], bookings(swaps)
    )


def bookings(swaps, rounds=60):
    with (
        service(SWAP_ONE) as server,
        closing(sqlite3.connect(server.database_url.partition(":///")[2])) as database,
    ):
        caller = Caller(server.url)
        store_set(caller, swaps)
        first = caller.timed("/fva", AGAINST)
        allocation = caller.timed("/netting-sets/large/allocation", {"firm": LONE["firm"]})

        def book(i):
            quote = caller.post("/project/quote", varied(AGAINST, i + 1000))
            caller.call(f"/quotes/{quote['id']}/book", b"", MINIMAL)

        def sizes():
            """In bytes: the whole database, and the quotes' documents."""
            (pages,), (size,) = (
                database.execute(f"PRAGMA {name}").fetchone() for name in ("page_count", "page_size")
            )
            return pages * size, database.execute(
                "SELECT total(pgsize) FROM dbstat WHERE name LIKE '%quote%'"
            ).fetchone()[0]

        before = sizes()
        one, booked = medians(rounds, quoting(caller, LONE), book)
        every, quotes = (
            (after - earlier) / rounds / 1000 for after, earlier in zip(sizes(), before, strict=True)
        )
    return [
        ["quote and book", ms(booked), f"the unit, {ms(one)}", f"{booked / one:.1f}", 5],
        ["stored by a booking", f"{every - quotes:.1f} kB", f"its quote, {quotes:.1f} kB", "", "5 kB"],
        ["allocation", ms(allocation), f"the first quote, {ms(first)}", f"{allocation / first:.1f}", 3],
    ]
