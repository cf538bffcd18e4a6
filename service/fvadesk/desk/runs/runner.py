"""The thread that works off stored runs. Every process has one; a lease gives each run to one of them."""

import datetime as dt
import logging
import secrets
import threading
from collections import Counter, deque
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait

from fvadesk.desk.book import loading
from fvadesk.desk.records import ids
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Fault, Unavailable
from fvadesk.desk.records.versions import CURVE_SETS, NETTING_SETS
from fvadesk.desk.runs.revaluation import RunMarket, SetResult, Task, revalue
from fvadesk.desk.runs.runs import RUNS, RunRecord
from fvadesk.desk.runs.workers import Workers, open_workers
from fvadesk.settings import Settings
from fvadesk.store import runs
from fvadesk.store.database import StoreUnavailable

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.5
_RETRY_AFTER = dt.timedelta(seconds=5)
_MOST_CRASHES = 3
Pending = tuple[str, str | None]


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
        desk = self._desk
        with desk.database.read() as connection:
            run = RunRecord.model_validate_json(RUNS.document(connection, run_id))
            waiting: deque[Pending] = deque(runs.pending(connection, run_id))
        shared = run.request.model_dump_json(), RunMarket.of(desk, run.pinned)
        flying: dict[Future[tuple[str, str]], Pending] = {}

        def has_room() -> bool:
            # A set that was in flight when a process died goes alone, so that it alone takes the blame.
            suspect = any(self._crashes[run_id, set_id] for set_id, _ in (waiting[0], *flying.values()))
            return len(flying) < (1 if suspect else workers.width)

        while (waiting or flying) and not self._stopping.is_set() and self._hold(run_id):
            while waiting and has_room():
                set_id, curves_id = pending = waiting.popleft()
                task = Task(*shared, loading.get(desk, set_id), curves_id and CURVE_SETS.get(desk, curves_id))
                flying[workers.executor.submit(revalue, task)] = pending
            for future in wait(flying, _POLL_SECONDS, FIRST_COMPLETED).done:
                self._collect(run_id, flying.pop(future), future)

    def _collect(self, run_id: str, pending: Pending, future: Future[tuple[str, str]]) -> None:
        set_id, curves_id = pending
        try:
            status, document = future.result()
        except (CancelledError, OSError) as error:
            raise Unavailable("FVADESK_DASK_SCHEDULER", "the scheduler was lost") from error
        except Exception as error:
            if isinstance(error, BrokenExecutor):
                self._crashes[run_id, set_id] += 1
                if self._crashes[run_id, set_id] < _MOST_CRASHES:
                    raise
            log.exception("a netting set failed", extra={"run_id": run_id, "netting_set_id": set_id})
            result = SetResult(
                netting_set=NETTING_SETS.find(self._desk, set_id).name,
                netting_set_id=set_id,
                counterparty_curves_id=curves_id,
                status="failed",
                error=Fault.of(Unavailable("", f"its worker failed ({type(error).__name__}); see the log")),
            )
            status, document = result.status, result.model_dump_json()
        with self._desk.database.write() as connection:
            runs.record(connection, run_id, set_id, status, document)
