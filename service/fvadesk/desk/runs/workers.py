"""Where a run's tasks are computed: on local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection

from fvadesk.desk.runs.cluster import open_cluster
from fvadesk.desk.runs.tasks import Outcome, Task, work
from fvadesk.settings import Settings


@dataclass(frozen=True)
class Workers:
    submit: Callable[[Task], Future[Outcome]]
    width: int
    """How many tasks to keep in flight."""
    check: Callable[[], object] = lambda: None
    """Raises `Unavailable` if the tasks in flight cannot be done."""


@contextmanager
def open_workers(settings: Settings) -> Iterator[Workers]:
    """Tasks that are still running when the block ends are abandoned."""
    if settings.dask_scheduler:
        with open_cluster(settings.dask_scheduler) as cluster:
            yield Workers(partial(cluster.submit, work), 2 * cluster.threads(), cluster.threads)
    else:
        with _processes(settings.run_processes) as workers:
            yield workers


@contextmanager
def _processes(count: int) -> Iterator[Workers]:
    context = multiprocessing.get_context("spawn")
    watched, held = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, context, initializer=_follow, initargs=(watched,))
    try:
        yield Workers(lambda task: pool.submit(work, task), count)
    finally:
        held.close()
        pool.shutdown(cancel_futures=True)
        watched.close()


def _follow(pipe: Connection) -> None:
    """End this worker when the service closes the pipe, as it does even when it is killed."""

    def watch() -> None:
        pipe.poll(None)
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(AttributeError, OSError):  # Not every system has priorities, or lets them be set.
        os.nice(5)  # Quotes come before batch work.
    threading.Thread(target=watch, daemon=True).start()
