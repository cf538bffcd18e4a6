"""Stored five-state quotes from 16 callers, beside a bare route that inserts one row."""

import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import numpy as np

from benchmarks.measure import Caller, database, database_kinds, ms, seconds, table
from tests.support.server import ROOT, Process, Server, environment

CALLERS, EACH, ROUNDS = 16, 100, 5
_numbers = count()


def load(url):
    """Requests a second, and the 50th and 99th percentile of their times."""
    times = []

    def work(caller):
        for _ in range(EACH):
            payoff = [1 + next(_numbers) * 1e-5] * 5
            times.append(
                caller.timed(
                    "/project/quote", {"firm": "demo-states", "project": {"kind": "payoff", "payoff": payoff}}
                )
            )

    callers = [Caller(url) for _ in range(CALLERS)]
    with ThreadPoolExecutor(CALLERS) as pool:
        duration = seconds(lambda: list(pool.map(work, callers)))
    return len(times) / duration, *np.percentile(times, [50, 99])


def run(_options):
    rows = []
    for kind in database_kinds():
        command = [
            sys.executable,
            "-m",
            "uvicorn",
            "benchmarks.bare:app",
            "--app-dir",
            ROOT,
            "--port",
            "0",
            "--no-access-log",
        ]
        with (
            database(kind) as url,
            Server(url) as server,
            Process(command, environment(database_url=url)) as bare,
        ):
            bare_url = bare.expect(r"running on (\S+)")[1]
            ours, peer = np.median([[load(server.url), load(bare_url)] for _ in range(ROUNDS)], axis=0)
        rows.append(
            [
                kind,
                f"{ours[0]:,.0f}/s",
                ms(ours[1]),
                ms(ours[2]),
                f"{peer[0]:,.0f}/s",
                f"{ours[0] / peer[0]:.0%}",
                "70%",
            ]
        )
    table(
        "Stored five-state quotes, 16 callers, one worker",
        ["database", "fvadesk", "p50", "p99", "bare route", "share", "goal"],
        rows,
    )
