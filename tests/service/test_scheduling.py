"""The lanes' rules, with work that goes on until the test ends it."""

import asyncio
import threading
import time
from concurrent.futures import Future
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from fastapi import Response
from hypothesis import given, settings
from hypothesis import strategies as st

from fvadesk.api import lanes as lanes_module
from fvadesk.api.dispatch import Dispatcher
from fvadesk.api.jobs import Job, Stopped
from fvadesk.api.lanes import Lanes
from fvadesk.desk.examples import example
from fvadesk.desk.quotes import pricing
from fvadesk.desk.records.cache import Cache
from fvadesk.desk.records.errors import Unavailable
from fvadesk.settings import MEGABYTE, Settings
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.supervision import announce, checkpoint
from tests.support.server import ROOT, wait_for
from tests.support.service import in_process, ok, refused


@contextmanager
def worker(**given_settings):
    """Gives the lanes, and a function that starts work in them."""
    chosen = Settings(**given_settings)
    lanes = Lanes(chosen)

    def start(work, caller="one"):
        job = Job(caller, lanes, chosen)
        job.outcome = Future()

        def task():
            try:
                outcome = job.run(work)
            except Stopped as stopped:
                outcome = stopped.reason
            return lambda: job.outcome.set_result(outcome)

        lanes.start(job, task)
        return job

    try:
        yield lanes, start
    finally:
        lanes.close()


def until(event, seconds=100, megabytes=0):
    def work():
        announce(seconds, megabytes * MEGABYTE)
        while not event.wait(0.001):
            checkpoint()
        return "done"

    return work


def outcome(job):
    return job.outcome.result(60)


def test_a_short_heavy_job_passes_a_long_one_of_the_same_key():
    with worker() as (lanes, start):
        long = start(until(end := threading.Event()))
        wait_for(lambda: long.has_turn)
        assert outcome(start(lambda: announce(1) or "short")) == "short"
        assert lanes.heavy_jobs == 1
        end.set()
        assert outcome(long) == "done"


def test_work_that_announces_nothing_leaves_the_light_lane_too():
    def spin():
        while True:
            checkpoint()

    with worker(threads=1) as (lanes, start):
        spinning, silent = start(spin), start((end := threading.Event()).wait)
        light = start(lambda: "light")
        wait_for(lambda: lanes.review() or light.outcome.done())
        assert (spinning.is_heavy, silent.is_heavy, light.is_heavy) == (True, True, False)
        end.set()


def test_heavy_work_goes_on_under_light_work_that_never_ends():
    def count():
        announce(1)
        for _ in range(1000):
            checkpoint()
        return "done"

    with worker() as (_, start):
        start((end := threading.Event()).wait)
        assert outcome(start(count)) == "done"
        end.set()


@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(st.sampled_from("abc"), st.lists(st.integers(1, 1000), min_size=1, max_size=3)),
        max_size=12,
    )
)
def test_jobs_never_hold_more_than_the_budget_and_never_wait_for_each_other_for_ever(requests):
    held, totals = {}, []

    def grow(number, sizes):
        try:
            for size in sorted(sizes):
                announce(1, size * MEGABYTE)
                held[number] = size
                totals.append(sum(list(held.values())))
                time.sleep(0.002)
            return "done"
        finally:
            held.pop(number, None)

    with worker(work_mb=1000, heavy_threads=4) as (lanes, start):
        jobs = [
            start(lambda n=n, sizes=sizes: grow(n, sizes), key) for n, (key, sizes) in enumerate(requests)
        ]
        for job, (_, sizes) in zip(jobs, requests, strict=True):
            assert outcome(job) == "done" or (outcome(job) == "lane_full" and len(set(sizes)) > 1)
        assert max(totals, default=0) <= 1000
        assert lanes.load() == (0, 0, 0, 0, 0)


def test_a_stopped_build_is_taken_up_by_the_request_that_waits_for_it():
    cache = Cache(MEGABYTE)
    with worker(threads=1) as (_, start):
        first = start(lambda: cache("key", until(threading.Event())))
        wait_for(lambda: first.has_turn)
        second = start(lambda: cache("key", lambda: "built"))
        wait_for(lambda: second.is_idle)
        assert outcome(start(lambda: "light")) == "light"
        first.stop("caller_left", Unavailable("", "gone"))
        assert (outcome(first), outcome(second)) == ("caller_left", "built")


def test_a_light_request_does_not_wait_for_a_quick_build_whose_builder_has_lost_its_turn():
    cache, building = Cache(MEGABYTE), threading.Event()

    def build():
        building.set()
        while True:
            checkpoint()
            time.sleep(0.001)

    with worker() as (_, start):
        builder = start(lambda: announce(200) or cache("key", build))
        assert building.wait(60)
        start(until(threading.Event(), 100))
        wait_for(lambda: builder.is_queued)
        assert outcome(start(lambda: cache("key", lambda: "built"))) == "built"


def test_objects_work_out_the_same_property_at_once():
    both = threading.Barrier(2, timeout=60)

    class Slow:
        @cached_property
        def place(self):
            return both.wait()

    with worker() as (_, start):
        jobs = [start(lambda: Slow().place) for _ in range(2)]
        assert sorted(map(outcome, jobs)) == [0, 1]
    locking = [
        path.name
        for path in (ROOT / "service").rglob("*.py")
        if path.parent.name != "cli" and "functools import cached_property" in path.read_text()
    ]
    assert locking == ["lazy.py"]


def test_an_answer_that_came_between_two_attempts_is_given_to_the_second():
    runs, end = [], threading.Event()

    def work():
        runs.append(end.wait(60))
        return Response("priced")

    async def leave():
        asyncio.get_running_loop().call_soon(end.set)
        return {"type": "http.disconnect"}

    async def attempts(lanes):
        dispatcher, request = Dispatcher(lanes, Settings()), SimpleNamespace(receive=leave)
        return [await dispatcher.answer(request, "one", work, "key") for _ in range(2)]

    with worker() as (lanes, _):
        first, second = asyncio.run(attempts(lanes))
    assert (first.status_code, second.body, runs) == (499, b"priced", [True])


@pytest.mark.parametrize("passes_checkpoints", [True, False])
def test_work_stops_at_its_deadline_or_else_the_service_is_not_ready(
    sqlite_url, monkeypatch, passes_checkpoints
):
    end = threading.Event()

    def endless(*_, **__):
        while not end.wait(0.001):
            if passes_checkpoints:
                checkpoint()
        checkpoint()

    with in_process(sqlite_url, deadline_seconds=0.5) as api, worker() as (_, start):
        monkeypatch.setattr(pricing, "price", endless)
        monkeypatch.setattr(lanes_module, "_LONGEST_OVERRUN", 0)
        caller = start(lambda: api.post("/fva", json=example("states")))
        if not passes_checkpoints:
            wait_for(lambda: not api.get("/readyz").is_success)
            assert "stuck" in refused(api.get("/readyz"), 503, "unavailable")["detail"]
            end.set()
        assert "stopped at its deadline of 0.5 s" in outcome(caller).json()["detail"]
        assert ok(api.get("/readyz"))
