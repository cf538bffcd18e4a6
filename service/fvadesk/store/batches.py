"""Writes that come together share a transaction, and so SQLite's one wait for the disk."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, NamedTuple, TypeVar

import sqlalchemy as sa

from fvadesk.store.database import Database, StoreUnavailable

T = TypeVar("T")


class _Write(NamedTuple):
    step: Callable[[sa.Connection], Any]
    result: Future[Any]


class Batches:
    """While one thread commits, the writes of others gather. One of them then commits all of those."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._changed = threading.Condition()
        self._gathered: list[_Write] = []
        self._is_committing = False

    def write(self, step: Callable[[sa.Connection], T]) -> T:
        """Returns once the step is on disk. If another step fails, this one is undone and run again."""
        result: Future[T] = Future()
        with self._changed:
            self._gathered.append(_Write(step, result))
            self._changed.wait_for(lambda: result.done() or not self._is_committing)
            if result.done():
                return result.result()
            batch, self._gathered, self._is_committing = self._gathered, [], True
        try:
            self._commit(batch)
        finally:
            with self._changed:
                self._is_committing = False
                self._changed.notify_all()
        return result.result()

    def _commit(self, batch: list[_Write]) -> None:
        try:
            with self._database.write() as connection:
                values = [write.step(connection) for write in batch]
        except BaseException as error:
            for write in batch:
                if len(batch) == 1 or isinstance(error, StoreUnavailable):
                    write.result.set_exception(error)
                else:
                    self._commit([write])
        else:
            for write, value in zip(batch, values, strict=True):
                write.result.set_result(value)
