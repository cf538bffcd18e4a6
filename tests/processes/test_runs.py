"""Runs over the whole book, on local processes and on a real Dask cluster."""

import os
import signal
import sys
from contextlib import ExitStack, suppress

import psutil
import pytest

from fvadesk.desk.examples import example
from tests.support.market import csa, hazard, swap
from tests.support.server import Process, Server, wait_for
from tests.support.service import ok, refused

SETS = 13
# Weekly margin calls make each set take long enough to be interrupted.
RUN = {"firm": "demo-bank", "simulation": {"paths": 4096}, "scenarios": [{"name": "up", "rate_shift": 0.01}]}


def store_book(server):
    for i in range(SETS - 3):  # Beside two example sets and a bad one.
        terms = {"counterparty": {"credit": hazard(0.02)}, "csa": csa(1e5, 1e5, call_frequency_days=7)}
        ok(
            server.http.post(
                "/netting-sets",
                json={"name": f"set {i}", "trades": [swap(fixed_rate=0.03 + i / 1000, end="3Y")], **terms},
            )
        )
    ok(
        server.http.post(
            "/netting-sets",
            json=example("data/netting-set") | {"name": "bad", "trades": [swap(start="2026-01-05")]},
        )
    )


def start(server):
    return f"/runs/{ok(server.http.post('/runs', json=RUN))['id']}"


def under_way(server, run, done=1):
    state = wait_for(lambda: (state := ok(server.http.get(run)))["progress"]["done"] >= done and state)
    assert state["status"] == "running"
    return state["progress"]["done"]


def worker_processes(server):
    children = psutil.Process(server.process.pid).children()
    with suppress(psutil.NoSuchProcess):
        return [child for child in children if "spawn_main" in str(child.cmdline())]
    return worker_processes(server)


def results(server, run):
    state = wait_for(lambda: (state := ok(server.http.get(run)))["status"] == "finished" and state)
    assert state["progress"] == {"total": SETS, "done": SETS - 1, "failed": 1}
    first = ok(server.http.get(f"{run}/results?limit=10"))
    items = first["items"] + ok(server.http.get(f"{run}/results?cursor={first['next_cursor']}"))["items"]
    return {item["netting_set"]: (item["base"], item["scenarios"], item["error"]) for item in items}


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    """With one worker process, which starts sooner. Other tests use the default two."""
    with Server(f"sqlite:///{tmp_path_factory.mktemp('runs') / 'test.db'}", run_processes=1) as server:
        yield server


@pytest.fixture(scope="module")
def undisturbed(live):
    store_book(live)
    return results(live, start(live))


def test_a_run_values_each_set_as_a_quote_would_and_reports_the_bad_one(live, undisturbed):
    stored = ok(live.http.get("/netting-sets/set 3"))
    request = {
        "firm": "demo-bank",
        "project": stored["trades"][0],
        "counterparty": stored["counterparty"],
        "csa": stored["csa"],
    }
    base, (up,), error = undisturbed["set 3"]
    assert (
        base
        == ok(live.http.post("/fva", json=request | {"simulation": RUN["simulation"]}))["by_funding"]["debt"]
    )
    assert (up["name"], error) == ("up", None)
    assert up["risk_free_value"] - base["risk_free_value"] == pytest.approx(2.9e5, rel=0.1)
    assert "no SOFR fixing for 2026-01-05" in undisturbed["bad"][2]["detail"]


def test_a_cancelled_run_keeps_its_results_and_takes_no_more(live, undisturbed):
    run = start(live)
    under_way(live, run)
    cancelled = ok(live.http.post(f"{run}/cancel"))
    wait_for(lambda: not worker_processes(live))
    assert ok(live.http.get(run)) == cancelled == ok(live.http.post(f"{run}/cancel"))
    assert (cancelled["status"], cancelled["progress"]["done"] < SETS - 1) == ("cancelled", True)


def test_a_run_survives_the_death_of_a_worker_process(live, undisturbed):
    run = start(live)
    under_way(live, run)
    worker_processes(live)[0].kill()
    assert results(live, run) == undisturbed
    refused(live.http.post(f"{run}/cancel"), 409, "conflict")


def test_a_run_resumes_on_its_pinned_sets_after_kill_9_and_leaves_no_process(postgres_url, undisturbed):
    with Server(postgres_url, run_lease_seconds=2, run_processes=1) as server:
        store_book(server)
        run = start(server)
        ok(server.http.post("/netting-sets/set 9/trades", json={"add": [swap()]}))
        done, children = under_way(server, run), psutil.Process(server.process.pid).children()
        server.process.send_signal(signal.SIGKILL)
        wait_for(
            lambda: (
                not any(child.is_running() and child.status() != psutil.STATUS_ZOMBIE for child in children)
            )
        )
    with Server(postgres_url, run_processes=1) as server:
        assert done <= ok(server.http.get(run))["progress"]["done"]
        assert results(server, run) == undisturbed


def test_an_unexpected_error_shows_in_the_runs_message(api, monkeypatch):
    monkeypatch.setattr("fvadesk.desk.runs.runner.open_workers", lambda _: 1 / 0)
    run = f"/runs/{ok(api.post('/runs', json=RUN))['id']}"
    assert "unexpected error" in wait_for(lambda: ok(api.get(run))["message"])


def test_a_run_needs_no_process_priorities(sqlite_url, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("import os\ndel os.nice\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    with Server(sqlite_url, run_processes=1) as server:
        run = start(server)
        state = wait_for(lambda: (state := ok(server.http.get(run)))["status"] == "finished" and state)
        assert state["progress"]["done"] == state["progress"]["total"]


WITHOUT_PACKAGE = "sys.modules['fvadesk'] = None"


def test_a_dask_run_says_why_it_waits_and_gives_the_same_results_in_the_end(sqlite_url, undisturbed):
    def dask(program, *arguments, first="pass"):
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        script = f"import sys; {first}; from distributed.cli.dask_{program} import main; main()"
        return stack.enter_context(Process([sys.executable, "-c", script, *local, *arguments]))

    def worker(first="pass"):
        started = dask("worker", address, "--nthreads", "1", "--no-nanny", first=first)
        started.expect("Registered to")
        return started

    def waits_because(cause):
        state = wait_for(lambda: cause in ((state := ok(server.http.get(run)))["message"] or "") and state)
        assert state["status"] == "queued"

    with ExitStack() as stack:
        scheduler = dask("scheduler", "--port", "0", first=WITHOUT_PACKAGE)
        address = scheduler.expect(r"Scheduler at:\s+(\S+)")[1]
        server = stack.enter_context(Server(sqlite_url, dask_scheduler=address))
        store_book(server)
        unfit = worker(WITHOUT_PACKAGE)
        run = start(server)
        waits_because("does not have fvadesk")
        unfit.kill()
        last = worker()
        under_way(server, run)
        last.kill()
        waits_because("no worker")
        workers = [worker(), worker()]
        under_way(server, run, ok(server.http.get(run))["progress"]["done"] + 1)
        workers[0].kill()
        assert results(server, run) == undisturbed
        assert worker_processes(server) == []
        run = start(server)
        under_way(server, run)
        scheduler.kill()
        assert wait_for(lambda: ok(server.http.get(run))["message"]).startswith("FVADESK_DASK_SCHEDULER: ")
