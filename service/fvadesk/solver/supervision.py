"""How a caller watches over a long computation. Without a supervisor these calls do nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol


class Supervisor(Protocol):
    def announce(self, seconds: float, memory: int) -> None:
        """Before work starts: its rough processor time, and the bytes that it will hold. It may wait, or
        raise."""

    def checkpoint(self) -> None:
        """Between small pieces of work. It may wait, or raise to stop the computation."""


_current: ContextVar[Supervisor | None] = ContextVar("supervisor", default=None)


@contextmanager
def supervised(supervisor: Supervisor | None) -> Iterator[None]:
    token = _current.set(supervisor)
    try:
        yield
    finally:
        _current.reset(token)


def announce(seconds: float, memory: int = 0) -> None:
    if supervisor := _current.get():
        supervisor.announce(seconds, memory)


def checkpoint() -> None:
    if supervisor := _current.get():
        supervisor.checkpoint()
