"""The thread that works off stored runs. Every process has one; a lease gives each run to one of them."""

import datetime as dt
import logging
import secrets
import threading
from collections import Counter
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from itertools import chain

from fvadesk.desk.records import ids
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Fault, Unavailable
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.desk.runs.jobs import Job, Pending
from fvadesk.desk.runs.records import SetResult
from fvadesk.desk.runs.tasks import Outcome
from fvadesk.desk.runs.workers import Workers, open_workers
from fvadesk.settings import Settings
from fvadesk.store import runs
from fvadesk.store.database import StoreUnavailable

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.5
_RETRY_AFTER = dt.timedelta(seconds=5)
_MOST_CRASHES = 3


class Runner:
    def __init__(self, desk: Desk, settings: Settings) -> None:
        self._desk, self._settings = desk, settings
        self._owner = secrets.token_hex(8)
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._loop, name="runner", daemon=True)
        self._crashes: Counter[tuple[str, str]] = Counter()

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """Hand back the run in progress, so that it resumes at once wherever a service is up."""
        self._stopping.set()
        self._thread.join(self._settings.shutdown_seconds)

    def _loop(self) -> None:
        while not self._stopping.wait(_POLL_SECONDS):
            try:
                with self._desk.database.read() as connection:
                    run_id = runs.unattended(connection, ids.now())
                if run_id and self._hold(run_id):
                    self._attend(run_id)
            except StoreUnavailable:
                continue
            except Exception:
                log.exception("the runner failed")

    def _hold(self, run_id: str) -> bool:
        now = ids.now()
        until = now + dt.timedelta(seconds=self._settings.run_lease_seconds)
        with self._desk.database.write() as connection:
            return runs.hold(connection, run_id, self._owner, now, until)

    def _attend(self, run_id: str) -> None:
        why = None
        try:
            with open_workers(self._settings) as workers:
                self._work(run_id, workers)
        except BrokenExecutor:
            log.warning("a worker process died", extra={"run_id": run_id})
        except Unavailable as error:
            why = str(error)
            log.warning("the run waits", extra={"run_id": run_id, "cause": why})
        except StoreUnavailable:
            raise
        except Exception:
            why = "an unexpected error, which the log has under this run's id; cancel the run if it lasts"
            log.exception("the run failed", extra={"run_id": run_id})
        with self._desk.database.write() as connection:
            if not runs.pending(connection, run_id):
                runs.end(connection, run_id, "finished", ids.now())
            runs.release(connection, run_id, self._owner, ids.now() + _RETRY_AFTER * bool(why), why)

    def _work(self, run_id: str, workers: Workers) -> None:
        """Until every set has a result, the run is cancelled or lost, or the service stops."""
        job = Job(self._desk, run_id)
        flying: dict[Future[Outcome], list[Pending]] = {}

        def is_suspect() -> bool:
            # A set that was in flight when a process died goes alone, so that it alone takes the blame.
            return any(
                self._crashes[run_id, set_id] for set_id, _ in (job.waiting[0], *chain(*flying.values()))
            )

        while (job.waiting or flying) and not self._stopping.is_set() and self._hold(run_id):
            if job.gives_way():
                job.waiting.clear()
            while job.waiting and len(flying) < (1 if is_suspect() else workers.width):
                taken, task = job.next_task(alone=is_suspect())
                flying[workers.submit(task)] = taken
            done = wait(flying, _POLL_SECONDS, FIRST_COMPLETED).done
            workers.check()
            for future in done:
                job.keep(self._outcome(run_id, flying.pop(future), future))

    def _outcome(self, run_id: str, taken: list[Pending], future: Future[Outcome]) -> Outcome:
        try:
            return future.result()
        except (CancelledError, OSError) as error:
            raise Unavailable("FVADESK_DASK_SCHEDULER", "the scheduler was lost") from error
        except Exception as error:
            if isinstance(error, BrokenExecutor):
                self._crashes.update((run_id, set_id) for set_id, _ in taken)
                if self._crashes[run_id, taken[0][0]] < _MOST_CRASHES:
                    raise
            log.exception("a netting set failed", extra={"run_id": run_id, "netting_set_id": taken[0][0]})
            fault = Fault.of(Unavailable("", f"its worker failed ({type(error).__name__}); see the log"))
        return Outcome(
            [
                SetResult(
                    netting_set=NETTING_SETS.find(self._desk, set_id).name,
                    netting_set_id=set_id,
                    counterparty_curves_id=curves_id,
                    status="failed",
                    error=fault,
                )
                for set_id, curves_id in taken
            ]
        )
