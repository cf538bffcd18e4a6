"""The threads that compute: a lane for light work, and one for heavy work, which callers share."""

import sys
import threading
import time
from collections import Counter, deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from fvadesk.api.jobs import LIGHT_SECONDS, Job
from fvadesk.desk.records.errors import Unavailable
from fvadesk.settings import MEGABYTE, Settings

# Work that passes no checkpoint loses its light place after this long.
_LONGEST_LIGHT = 3 * LIGHT_SECONDS
# A request is also read before its job and answered after it.
_AROUND_LIGHT_WORK = 0.001
# How long a thread keeps the interpreter from another that wants it: as a rule, and beside heavy work.
_USUAL_SWITCH, _QUICK_SWITCH = sys.getswitchinterval(), 0.0002
_LONGEST_LIGHT_WAIT, _LONGEST_OVERRUN = 5, 30

Task = Callable[[], Callable[[], object]]
"""Does a job's work, and returns what hands over its outcome once the job has left its lane."""


class Load(NamedTuple):
    light_running: int
    light_waiting: int
    heavy_running: int
    heavy_waiting: int
    memory: int


class Lanes:
    """A job keeps its thread when it moves to the heavy lane, and another thread takes its light place."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._lock = threading.Lock()
        self._waiting: deque[tuple[Job, Task]] = deque()
        self._light: set[Job] = set()
        self._light_idle: set[Job] = set()
        self._heavy: dict[Job, float] = {}
        """With the lane's clock when each came."""
        self._clock, self._clock_read = 0.0, time.monotonic()
        self._light_seen = 0.0
        self._heavy_places = settings.heavy_threads + settings.heavy_queue_size
        self._threads = ThreadPoolExecutor(
            settings.threads + settings.queue_size + self._heavy_places, "fvadesk-work"
        )

    @property
    def heavy_jobs(self) -> int:
        return len(self._heavy)

    def start(self, job: Job, task: Task) -> None:
        with self._lock:
            self._waiting.append((job, task))
            self._fill_light_lane()

    def expect_light_work(self) -> None:
        self._light_seen = time.monotonic()

    def is_light_work_near(self) -> bool:
        return bool(self._light) or time.monotonic() - self._light_seen < _AROUND_LIGHT_WORK

    def move_to_heavy(self, job: Job) -> None:
        """Also when a heavy job's cost has grown. A job for which there is no room is stopped."""
        with self._lock:
            self._move_to_heavy(job)

    def set_idle(self, job: Job, is_idle: bool) -> None:
        with self._lock:
            job.is_idle = is_idle
            if job.is_heavy:
                self._share_heavy_lane()
            elif is_idle:
                self._light.remove(job)
                self._light_idle.add(job)
                self._fill_light_lane()
            else:
                self._light_idle.remove(job)
                self._light.add(job)

    def review(self) -> None:
        """Call it now and then, for the jobs that are too busy to move by themselves."""
        long_ago = time.monotonic() - _LONGEST_LIGHT
        with self._lock:
            for job in self._light | self._light_idle:
                if job.started and job.started < long_ago:
                    self._move_to_heavy(job)

    def load(self) -> Load:
        with self._lock:
            running = sum(not (job.is_queued or job.is_idle) for job in self._heavy)
            return Load(
                light_running=len(self._light),
                light_waiting=len(self._waiting) + len(self._light_idle),
                heavy_running=running,
                heavy_waiting=len(self._heavy) - running,
                memory=sum(job.memory_held for job in self._heavy),
            )

    def check_moving(self) -> None:
        now = time.monotonic()
        with self._lock:
            if self._waiting and now - self._waiting[0][0].arrived > _LONGEST_LIGHT_WAIT:
                raise Unavailable("", f"light requests have waited for over {_LONGEST_LIGHT_WAIT} s")
            if any(now - job.deadline > _LONGEST_OVERRUN for job in (*self._light, *self._heavy)):
                raise Unavailable("", "a computation is stuck: it has not stopped at its deadline")

    def close(self) -> None:
        with self._lock:
            self._waiting.clear()
            for job in (*self._light, *self._light_idle, *self._heavy):
                job.stop("shutdown", Unavailable("", "the service is stopping; try again shortly"))
        self._threads.shutdown(wait=False)

    def _fill_light_lane(self) -> None:
        while taken := self._take_light_place():
            self._threads.submit(self._serve, taken)

    def _take_light_place(self) -> tuple[Job, Task] | None:
        if not self._waiting or len(self._light) >= self._settings.threads:
            return None
        taken = self._waiting.popleft()
        self._light.add(taken[0])
        return taken

    def _serve(self, taken: tuple[Job, Task] | None) -> None:
        while taken:
            job, task = taken
            hand_over = task()
            with self._lock:
                if job.is_heavy:
                    self._advance_clock()
                    del self._heavy[job]
                    self._share_heavy_lane()
                else:
                    self._light.remove(job)
                    self.expect_light_work()
                taken = self._take_light_place()
            hand_over()

    def _move_to_heavy(self, job: Job) -> None:
        if not job.is_heavy:
            if cause := self._why_no_room(job.caller):
                job.stop("lane_full", Unavailable("", f"{cause}; try again shortly"))
                return
            job.is_heavy = True
            self._light.discard(job)
            self._light_idle.discard(job)
            self._advance_clock()
            self._heavy[job] = self._clock
            self._fill_light_lane()
        self._share_heavy_lane()

    def _advance_clock(self) -> None:
        """A heavy job earns half of its equal share of the time that passes."""
        now = time.monotonic()
        self._clock += (now - self._clock_read) / (2 * max(len(self._heavy), 1))
        self._clock_read = now

    def _why_no_room(self, caller: str) -> str | None:
        if (own := sum(job.caller == caller for job in self._heavy)) >= _share(self._heavy_places):
            return f"this key has {own} heavy requests under way, which is its share"
        return "the lane for heavy work is full" if len(self._heavy) >= self._heavy_places else None

    def _share_heavy_lane(self) -> None:
        """Turns go to the jobs with the least expected time, less what they have earned by waiting.

        So a short job passes a long one, which gives up its turn at a checkpoint, but not for ever.
        """
        threads = self._settings.heavy_threads
        free = self._settings.work_mb * MEGABYTE - sum(job.memory_held for job in self._heavy)
        turns: Counter[str] = Counter()
        short_of_memory: list[Job] = []
        for job in sorted(self._heavy, key=lambda job: self._heavy[job] + job.expected_seconds):
            is_due = not job.is_idle and turns.total() < threads and turns[job.caller] < _share(threads)
            needed = job.memory_wanted - job.memory_held
            # Later jobs must not keep taking the memory that an earlier one waits for.
            if is_due and needed and (needed > free or (short_of_memory and not job.memory_held)):
                short_of_memory.append(job)
                is_due = False
            job.has_turn = is_due
            if is_due:
                turns[job.caller] += 1
                free, job.memory_held = free - needed, job.memory_wanted
                job.wake()
        holders = [job for job in short_of_memory if job.memory_held]
        if holders and not turns:  # They would wait for each other's memory.
            holders[-1].stop("lane_full", Unavailable("", "the memory for heavy work is taken; try again"))
        sys.setswitchinterval(_QUICK_SWITCH if self._heavy else _USUAL_SWITCH)


def _share(places: int) -> int:
    """What one key may take."""
    return max(places // 2, 1)
