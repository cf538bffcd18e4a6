"""One request's computation: what it costs, how long it may take, and when it must wait or stop."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Literal, Protocol, TypeVar

from fvadesk.desk.records.cache import used_by
from fvadesk.desk.records.errors import Unavailable
from fvadesk.settings import MEGABYTE, Settings
from fvadesk.solver.errors import FvaError, TooLarge
from fvadesk.solver.supervision import supervised

T = TypeVar("T")

LIGHT_SECONDS = 0.1
"""Work that takes more processor time than this is heavy, as is work that holds more than `LIGHT_MEMORY`."""
LIGHT_MEMORY = 128 * MEGABYTE
# Heavy work pauses while light work runs. After so much pause it runs on for a moment, lest it starve.
_LONGEST_PAUSE, _FREE_RUN = 0.2, 0.04
_NAP, _POLL = 0.002, 0.1
_SMALLER = "fewer paths, trades or dates"

Reason = Literal["deadline", "caller_left", "too_long", "too_much_memory", "lane_full", "shutdown"]


class Stopped(BaseException):
    """Unwinds a computation. It is no `Exception`, so that nothing on the way takes it for a bad input."""

    def __init__(self, reason: Reason, error: FvaError) -> None:
        self.reason, self.error = reason, error


class Scheduler(Protocol):
    def move_to_heavy(self, job: "Job") -> None: ...

    def set_idle(self, job: "Job", is_idle: bool) -> None: ...

    def is_light_work_near(self) -> bool: ...


class Job:
    """The supervisor of one request's work. It starts as light."""

    def __init__(self, caller: str, scheduler: Scheduler, settings: Settings) -> None:
        self.caller = caller
        self.arrived = time.monotonic()
        self.deadline = self.arrived + settings.deadline_seconds
        self.started: float | None = None
        self.expected_seconds = LIGHT_SECONDS
        self.announced_seconds = 0.0
        self.memory_wanted = self.memory_held = 0
        self.is_heavy = self.is_idle = self.is_queued = self.has_turn = False
        self.stopped: Stopped | None = None
        self._scheduler, self._settings = scheduler, settings
        self._changed: threading.Event | None = None
        self._clock_at_start = self._waited = self._paused = self._free_until = self._next_look = 0.0

    def run(self, work: Callable[[], T]) -> T:
        """On the job's thread."""
        self.started, self._clock_at_start = time.monotonic(), time.thread_time()
        self._waited = self.started - self.arrived
        self._next_look = self.started + LIGHT_SECONDS
        self._check(self.started)
        with supervised(self), used_by(self):
            return work()

    def stop(self, reason: Reason, error: FvaError) -> None:
        """From any thread. The work ends at its next checkpoint."""
        self.stopped = self.stopped or Stopped(reason, error)
        self.wake()

    def wake(self) -> None:
        if self._changed:
            self._changed.set()

    def announce(self, seconds: float, memory: int) -> None:
        self._refuse_too_large(seconds, memory)
        self.announced_seconds += seconds
        expected = self._spent() + seconds
        wants_more = memory > self.memory_wanted and (self.is_heavy or memory > LIGHT_MEMORY)
        self.memory_wanted = max(self.memory_wanted, memory)
        if expected > self.expected_seconds or wants_more:
            self.expected_seconds = max(self.expected_seconds, expected)
            self._scheduler.move_to_heavy(self)
        self.checkpoint()

    def checkpoint(self) -> None:
        now = time.monotonic()
        self._check(now)
        if self.is_idle:
            return
        if now > self._next_look:
            self._next_look = now + LIGHT_SECONDS / 4
            if (spent := self._spent()) > self.expected_seconds:
                self.expected_seconds = 2 * spent
                self._scheduler.move_to_heavy(self)
                self._check(now)
        if self.is_heavy:
            if not self.has_turn:
                self._wait_for_turn()
            if now > self._free_until:
                self._give_way()

    @contextmanager
    def idle(self) -> Iterator[None]:
        """While it waits for another thread's work, it holds no place that others could use."""
        since = time.monotonic()
        self._scheduler.set_idle(self, True)
        try:
            yield
        finally:
            self._waited += time.monotonic() - since
            self._scheduler.set_idle(self, False)

    def _spent(self) -> float:
        """A light job is not to blame for a busy machine. A heavy one uses up its turn even asleep."""
        if self.is_heavy:
            return time.monotonic() - self.arrived - self._waited
        return time.thread_time() - self._clock_at_start

    def _refuse_too_large(self, seconds: float, memory: int) -> None:
        longest, most = self._settings.deadline_seconds, self._settings.work_mb
        if seconds > longest:
            cause = f"the work would take about {seconds:,.0f} s"
            accepted = f"at most {longest:g} s (FVADESK_DEADLINE_SECONDS): {_SMALLER}"
            raise Stopped("too_long", TooLarge("", cause, None, accepted))
        if memory > most * MEGABYTE:
            cause = f"the work would hold about {memory / MEGABYTE:,.0f} MB"
            accepted = f"at most {most:,} MB (FVADESK_WORK_MB): {_SMALLER}"
            raise Stopped("too_much_memory", TooLarge("simulation.paths", cause, None, accepted))

    def _check(self, now: float) -> None:
        if self.stopped:
            raise self.stopped
        if now < self.deadline:
            return
        longest = self._settings.deadline_seconds
        cause = f"the work was stopped at its deadline of {longest:g} s (FVADESK_DEADLINE_SECONDS)"
        # Only work that had most of the time to itself is to blame, and would fail again.
        if self._waited > longest / 4 or self.is_idle:
            raise Stopped("deadline", Unavailable("", f"{cause}, after waiting for other work; try again"))
        raise Stopped("deadline", TooLarge("", cause, None, _SMALLER))

    def _wait_for_turn(self) -> None:
        self._changed = changed = self._changed or threading.Event()
        self.is_queued = True
        try:
            while not self.has_turn:
                since = time.monotonic()
                changed.wait(_POLL)
                changed.clear()
                now = time.monotonic()
                self._waited += now - since
                self._check(now)
        finally:
            self.is_queued = False

    def _give_way(self) -> None:
        """Threads share one interpreter, so a lane of its own does not keep heavy work out of the way."""
        while self._scheduler.is_light_work_near():
            if self._paused > _LONGEST_PAUSE:
                self._paused, self._free_until = 0.0, time.monotonic() + _FREE_RUN
                return
            since = time.monotonic()
            time.sleep(_NAP)
            nap = time.monotonic() - since
            self._paused += nap
            self._waited += nap
