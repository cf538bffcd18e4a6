"""After a firm gets a new version, price its recent quotes' netting sets once, so that no trader waits."""

import logging
import threading
import time
from collections.abc import Callable

from fvadesk.desk.quotes import pricing, quotes
from fvadesk.desk.records.desk import Desk
from fvadesk.settings import MEGABYTE, Settings
from fvadesk.solver.errors import FvaError
from fvadesk.solver.supervision import supervised
from fvadesk.store import quotes as stored
from fvadesk.store import records, tables
from fvadesk.store.database import StoreUnavailable

log = logging.getLogger(__name__)

_POLL_SECONDS = 1.0
_RECENT_QUOTES = 5000
_MOST_SECONDS = 120
_PAUSE_SECONDS = 0.02


class _Stopped(Exception):
    """The service stops, or one set is more than a background thread should take on."""


class Warmer:
    """A thread in each process, since each has a cache of its own. It also warms after a start."""

    def __init__(self, desk: Desk, settings: Settings, is_busy: Callable[[], bool]) -> None:
        self._desk, self._settings, self._is_busy = desk, settings, is_busy
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._loop, name="warmer", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join(_POLL_SECONDS)

    def announce(self, seconds: float, memory: int) -> None:
        if seconds > _MOST_SECONDS or memory > self._settings.cache_mb * MEGABYTE:
            raise _Stopped

    def checkpoint(self) -> None:
        """It gives way to callers only between sets, since they may be waiting for what it builds."""
        if self._stopping.is_set():
            raise _Stopped

    def _loop(self) -> None:
        warmed_for = newest = None
        while not self._stopping.wait(_POLL_SECONDS):
            try:
                with self._desk.database.read() as connection:
                    newest = records.newest_id(connection, tables.firms)
                if newest != warmed_for:
                    self.warm()
                    warmed_for = newest
            except StoreUnavailable:
                continue
            except Exception:
                log.exception("warming failed")
                warmed_for = newest

    def warm(self) -> None:
        """The most recently quoted first, until half of the cache has been filled anew."""
        cache = self._desk.cache
        with self._desk.database.read() as connection:
            in_use = stored.latest_by_set(connection, _RECENT_QUOTES)[: self._settings.warm_sets]
        enough = cache.bytes_built + cache.max_bytes // 2
        for quote_id, firm, netting_set in in_use:
            for _ in range(round(_POLL_SECONDS / _PAUSE_SECONDS)):
                if self._is_busy():
                    time.sleep(_PAUSE_SECONDS)
            if self._stopping.is_set() or cache.bytes_built > enough:
                return
            request = quotes.read(self._desk, quote_id).request
            latest = {
                "firm": firm,
                "netting_set": netting_set,
                "csa": None,
                "hedge": None,
                "sensitivities": False,
            }
            try:
                with supervised(self):
                    pricing.price(self._desk, request.model_copy(update=latest), compare=False)
            except (FvaError, _Stopped) as error:
                log.info(
                    "a netting set was not warmed", extra={"netting_set": netting_set, "cause": str(error)}
                )
