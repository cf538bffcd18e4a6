"""What the benchmarks share: cases, clocks, a lean HTTP caller, and tables."""

import json
import os
import random
import re
import socket
import tempfile
import time
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np

from tests.support.databases import postgres_schema
from tests.support.server import Server

CASES = Path(__file__).parent / "cases"


def case(name):
    return json.loads((CASES / f"{name}.json").read_text())


def seconds(work, *arguments):
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started


def medians(rounds, *works):
    """Each work's median seconds. They take turns, so that a busy moment hits all alike."""
    return np.median([[seconds(work, i) for work in works] for i in range(rounds)], axis=0)


def ms(duration):
    return f"{1000 * duration:,.{0 if duration >= 0.1 else 1 if duration >= 0.01 else 2}f} ms"


def table(title, headers, rows):
    print(f"\n### {title}\n")
    for cells in chain([headers, ["---"] * len(headers)], rows):
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def varied(request, number):
    """The request with other rates, sizes and dates in every trade, so that no kept answer can serve."""
    rng, project = random.Random(number), request["project"]

    def other(trade):
        return moved(trade, rng.randint(0, 90), rng.uniform(-0.002, 0.002), rng.uniform(0.9, 1.1))

    trades = (
        {"trades": [other(trade) for trade in project["trades"]]} if "trades" in project else other(project)
    )
    return request | {"project": project | trades}


def moved(term, days, shift, scale, name=None):
    """A trade of any kind, or a term of one, with its dates delayed, its rates shifted and its sizes scaled."""
    if isinstance(term, dict):
        if name == "sell":  # An exchange's rate is the ratio of its two amounts.
            scale *= 1 + shift
        return {key: moved(value, days, shift, scale, key) for key, value in term.items()}
    if isinstance(term, list):
        return [moved(value, days, shift, scale, name) for value in term]
    if isinstance(term, str) and re.fullmatch(r"\d{4}-\d\d-\d\d", term):
        return str(np.datetime64(term) + days)
    if term is not None and name in ("fixed_rate", "floating_spread", "strike", "rate"):
        return term + shift
    if term is not None and name in ("notional", "amount"):
        return term * scale
    return term


class Caller:
    """One kept-alive connection. It does far less than an HTTP library, so that the server is what is timed."""

    def __init__(self, url):
        self._socket = socket.create_connection((urlsplit(url).hostname, urlsplit(url).port))
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._file = self._socket.makefile("rb")

    def call(self, path, body=None, prefer=""):
        head = f"{'GET' if body is None else 'POST'} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\n"
        head += f"Prefer: {prefer}\r\n" * bool(prefer)
        self._socket.sendall(f"{head}Content-Length: {len(body or b'')}\r\n\r\n".encode() + (body or b""))
        headers = b"".join(iter(self._file.readline, b"\r\n"))
        answer = self._file.read(int(re.search(rb"content-length: (\d+)", headers)[1]))
        if not headers.startswith(b"HTTP/1.1 20"):
            raise RuntimeError(answer.decode())
        return answer

    def post(self, path, body):
        return json.loads(self.call(path, encoded(body)))

    def timed(self, path, body):
        return seconds(self.call, path, encoded(body))


def encoded(body):
    return json.dumps(body).encode()


@contextmanager
def database(kind):
    if kind == "PostgreSQL":
        with postgres_schema(os.environ["FVADESK_TEST_POSTGRES_URL"]) as url:
            yield url
    else:
        with tempfile.TemporaryDirectory() as folder:
            yield f"sqlite:///{folder}/benchmark.db"


def database_kinds():
    return ["SQLite", *["PostgreSQL"] * ("FVADESK_TEST_POSTGRES_URL" in os.environ)]


@contextmanager
def service(stored):
    """A fresh service that holds a case's curves and firm."""
    with database("SQLite") as url, Server(url, examples=False) as server:
        store(server, stored)
        yield server


def store(server, stored):
    caller = Caller(server.url)
    for curves in (stored["curves"], *stored.get("more_curves", [])):
        caller.post("/curves/bootstrap", curves)
    caller.post("/firm", stored["firm"])


def peak_memory(server):
    status = Path(f"/proc/{server.process.pid}/status")
    return (
        f"{int(re.search(r'VmHWM:.*?([0-9]+)', status.read_text())[1]) // 1024} MB"
        if status.exists()
        else "unknown"
    )
