"""Work that is kept between requests. Keys hold immutable ids, so nothing kept can go stale."""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from operator import itemgetter
from typing import Any, Protocol, TypeVar, cast

import cachetools
import numpy as np

from fvadesk.solver.supervision import checkpoint

T = TypeVar("T")

_OBJECT_BYTES = 200
_ENTRY_BYTES = 20_000
_SAMPLE = 16
_POLL_SECONDS = 0.01
_QUICK_BUILD_SECONDS = 0.05


class User(Protocol):
    """A computation that takes turns with others."""

    is_queued: bool
    announced_seconds: float

    def idle(self) -> AbstractContextManager[None]: ...


_user: ContextVar[User | None] = ContextVar("cache user", default=None)


@contextmanager
def used_by(user: User | None) -> Iterator[None]:
    token = _user.set(user)
    try:
        yield
    finally:
        _user.reset(token)


class _Build:
    def __init__(self) -> None:
        self.ended = threading.Event()
        self._builder = _user.get()
        self._announced_before = self._builder.announced_seconds if self._builder else 0.0

    def is_worth_waiting_for(self) -> bool:
        """Not while its builder waits for a turn, unless this very entry is what made it heavy."""
        if self._builder is None or not self._builder.is_queued:
            return True
        announced = self._builder.announced_seconds - self._announced_before
        return _user.get() is not None and announced > _QUICK_BUILD_SECONDS

    def wait(self) -> None:
        user = _user.get()
        with user.idle() if user else nullcontext():
            while self.is_worth_waiting_for() and not self.ended.wait(_POLL_SECONDS):
                checkpoint()
        checkpoint()


class Cache:
    """Bounded in bytes; the least recently used goes first.

    Threads that want the same key build it once. If the builder fails or is stopped, the next one builds it.
    """

    def __init__(self, max_bytes: int) -> None:
        self._kept: cachetools.LRUCache[Hashable, tuple[Any, int]] = cachetools.LRUCache(
            max_bytes, getsizeof=itemgetter(1)
        )
        self._building: dict[Hashable, _Build] = {}
        self._lock = threading.Lock()
        self.max_bytes = max_bytes
        self.hits = self.misses = self.bytes_built = 0

    def __call__(self, key: Hashable, build: Callable[[], T]) -> T:
        while True:
            with self._lock:
                if entry := self._kept.get(key):
                    self.hits += 1
                    return cast(T, entry[0])
                other = self._building.get(key)
                if other is None or not other.is_worth_waiting_for():
                    self.misses += 1
                    own = self._building[key] = _Build()
                    break
            other.wait()
        try:
            value = build()
            size = _ENTRY_BYTES + _size(value, set())
            with self._lock:
                if size <= self.max_bytes:
                    self.bytes_built += size
                    value = self._kept.setdefault(key, (value, size))[0]
            return value
        finally:
            with self._lock:
                if self._building.get(key) is own:
                    del self._building[key]
            own.ended.set()

    def peek(self, key: Hashable) -> Any:
        """The value if it is kept, and else None."""
        with self._lock:
            return self._kept.get(key, (None, 0))[0]

    @property
    def bytes_used(self) -> float:
        return self._kept.currsize


def _size(value: object, seen: set[int]) -> int:
    """An estimate: arrays count exactly, and a long list by a sample of its items.

    A class names in `SHARED` its members that other entries hold and answer for.
    """
    if isinstance(value, int | float | None) or id(value) in seen:
        return 16
    seen.add(id(value))
    if isinstance(value, np.ndarray):
        return _OBJECT_BYTES + value.nbytes
    if isinstance(value, str | bytes):
        return 50 + len(value)
    if isinstance(value, list | tuple):
        sample = value[:: len(value) // _SAMPLE] if len(value) > 4 * _SAMPLE else value
        return 50 + sum(_size(item, seen) for item in sample) * len(value) // max(len(sample), 1)
    if isinstance(value, dict):
        return _OBJECT_BYTES + 50 * len(value) + _size(list(value.values()), seen)
    shared = getattr(value, "SHARED", ())
    return _size(
        {
            name: member
            for name, member in getattr(value, "__dict__", {}).copy().items()
            if name not in shared
        },
        seen,
    )
