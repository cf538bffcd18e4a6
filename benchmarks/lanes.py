"""A light quote while eight heavy requests run, beside the same quote alone."""

import time
from contextlib import ExitStack
from itertools import count

import numpy as np

from benchmarks.measure import Caller, database, ms, table
from fvadesk.desk.examples import example
from tests.support.load import heavy, heavy_requests, send
from tests.support.server import Server, wait_for

HEAVY, EACH, ROUNDS = 8, 200, 5
# Between two quotes, so that each finds the heavy work in full swing.
PAUSE = 0.01
_numbers = count()


def quotes(caller):
    times, request = [], example("swap")
    for _ in range(EACH):
        time.sleep(PAUSE)
        project = request["project"] | {"fixed_rate": 0.038 + next(_numbers) * 1e-7}
        times.append(caller.timed("/project/quote", request | {"project": project}))
    return times


def quotes_under_load(server):
    with ExitStack() as callers:
        for _ in range(HEAVY):
            callers.enter_context(send(server.url, "/project/quote", heavy(number=next(_numbers))))
        wait_for(lambda: sum(heavy_requests(server.http)) == HEAVY)
        times = quotes(Caller(server.url))
        if not sum(heavy_requests(server.http)):
            raise RuntimeError("the heavy requests ended before the light ones")
    wait_for(lambda: heavy_requests(server.http) == (0, 0))
    return times


def run(_options):
    alone, loaded = [], []
    with database("SQLite") as url, Server(url) as server:
        Caller(server.url).post("/project/quote", example("swap"))
        for _ in range(ROUNDS):
            alone += quotes(Caller(server.url))
            loaded += quotes_under_load(server)
    alone, loaded = (np.percentile(times, [50, 99]) for times in (alone, loaded))
    table(
        "A stored ten-year swap quote beside eight solves of a 30-year cap under minimum transfers, one worker",
        ["p50 alone", "p99 alone", "p50 beside them", "p99 beside them", "ratio of p99", "goal"],
        [[*map(ms, alone), *map(ms, loaded), f"{loaded[1] / alone[1]:.1f}", "5"]],
    )
