"""Work that is kept between requests. Keys hold immutable ids, so nothing kept can go stale."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

import cachetools
import numpy as np

T = TypeVar("T")

_OBJECT_BYTES = 200
_ENTRY_BYTES = 20_000
_SAMPLE = 16


class Cache:
    """Bounded in bytes; the least recently used goes first. Threads that want the same key build it once."""

    def __init__(self, max_bytes: int) -> None:
        self._kept: cachetools.LRUCache[Hashable, Any] = cachetools.LRUCache(
            max_bytes, getsizeof=lambda value: _ENTRY_BYTES + _size(value, set())
        )

        self._lock = threading.Condition()

        @cachetools.cached(self._kept, key=lambda key, build: key, condition=self._lock)
        def get(key: Hashable, build: Callable[[], Any]) -> Any:
            return build()

        self._get = get

    def __call__(self, key: Hashable, build: Callable[[], T]) -> T:
        return cast(T, self._get(key, build))

    def peek(self, key: Hashable) -> Any:
        """The value if it is kept, and else None."""
        with self._lock:
            return self._kept.get(key)

    @property
    def bytes_used(self) -> float:
        return self._kept.currsize


def _size(value: object, seen: set[int]) -> int:
    """An estimate: arrays count exactly, and a long list by a sample of its items."""
    if id(value) in seen or value is None or isinstance(value, int | float):
        return 16
    seen.add(id(value))
    if isinstance(value, np.ndarray):
        return _OBJECT_BYTES + value.nbytes
    if isinstance(value, str | bytes):
        return 50 + len(value)
    if isinstance(value, list | tuple):
        sample = value[:: max(len(value) // _SAMPLE, 1)] if len(value) > 256 else value
        return 50 + sum(_size(item, seen) for item in sample) * len(value) // max(len(sample), 1)
    members = value if isinstance(value, dict) else getattr(value, "__dict__", {})
    return _OBJECT_BYTES + sum(50 + _size(member, seen) for member in list(members.values()))
