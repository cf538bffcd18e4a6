"""Where a run's tasks are computed: on local processes, or on a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection

from fvadesk.desk.records.errors import Unavailable
from fvadesk.settings import Settings

_CONNECT_SECONDS = 5


@dataclass(frozen=True)
class Workers:
    executor: Executor
    width: int
    """How many tasks to keep in flight."""


@contextmanager
def open_workers(settings: Settings) -> Iterator[Workers]:
    """Tasks that are still running when the block ends are abandoned."""
    address = settings.dask_scheduler
    with _cluster(address) if address else _processes(settings.run_processes) as workers:
        yield workers


@contextmanager
def _processes(count: int) -> Iterator[Workers]:
    context = multiprocessing.get_context("spawn")
    watched, held = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, context, initializer=_follow, initargs=(watched,))
    try:
        yield Workers(pool, count)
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


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError:
        raise Unavailable("FVADESK_DASK_SCHEDULER", "Dask is not installed", None, "fvadesk[dask]") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise Unavailable("FVADESK_DASK_SCHEDULER", "the scheduler does not answer") from error
    with client:
        threads = sum(client.nthreads().values())  # type: ignore[no-untyped-call]
        if not threads:
            raise Unavailable("FVADESK_DASK_SCHEDULER", "the cluster has no worker")
        yield Workers(client.get_executor(pure=False), 2 * threads)  # type: ignore[no-untyped-call]
