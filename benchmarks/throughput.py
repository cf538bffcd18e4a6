"""Stored five-state quotes from 16 callers, beside a bare route that inserts one row."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from timeit import timeit

import numpy as np
import psutil

from benchmarks.measure import Caller, database, database_kinds, ms, seconds, table
from fvadesk.desk.market import firms
from fvadesk.desk.quotes import quotes
from fvadesk.desk.quotes.requests import QuoteRequest
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author
from fvadesk.readers.validation import validate
from fvadesk.settings import Settings
from fvadesk.solver import price_structural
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
                "60%",
            ]
        )
    table(
        "Stored five-state quotes, 16 callers, one worker",
        ["database", "fvadesk", "p50", "p99", "bare route", "share", "goal"],
        rows,
    )
    profile()


def profile():
    """Where one such quote's processor time goes, with one caller. HTTP is what the other parts leave."""
    body = {"firm": "demo-states", "project": {"kind": "payoff", "payoff": [1] * 5}}
    with database("SQLite") as url, Server(url) as server:
        desk, caller, process = (
            Desk.open(Settings(database_url=url)),
            Caller(server.url),
            psutil.Process(server.process.pid),
        )
        request, firm = validate(QuoteRequest, body), firms.load(desk, "demo-states").ready
        parts = {
            "solver": lambda: price_structural(request.project, firm),
            "desk": lambda: quotes.create(desk, Author("profile"), validate(QuoteRequest, body)),
        }
        spent = dict.fromkeys([*parts, "whole"], 0.0)
        for _ in range(ROUNDS * 2):
            for name, work in parts.items():
                spent[name] += timeit(work, timer=time.thread_time, number=EACH)
            spent["whole"] += timeit(
                lambda: caller.post("/project/quote", body),
                timer=lambda: sum(process.cpu_times()[:2]),
                number=EACH,
            )
        desk.database.close()
    shares = {
        "the solver": spent["solver"],
        "validation, the firm's lookup, JSON and the insert": spent["desk"] - spent["solver"],
        "HTTP, threads, access, log and metrics": spent["whole"] - spent["desk"],
    }
    table(
        "Processor time of one stored quote, SQLite",
        ["part", "time"],
        [[name, ms(total / (2 * ROUNDS * EACH))] for name, total in shares.items()],
    )
