"""Refusals. Each names the field at fault, the value received and what would be accepted."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import ClassVar


class FvaError(ValueError):
    """Base of every refusal. It is a `ValueError`, so a pydantic validator can raise it."""

    code: ClassVar[str]

    def __init__(self, field: str, cause: str, value: object = None, accepted: str | None = None) -> None:
        super().__init__(field, cause, value, accepted)
        self.field = field
        self.cause = cause
        self.value = value
        self.accepted = accepted

    def __str__(self) -> str:
        text = f"{self.field}: {self.cause}" if self.field else self.cause
        return f"{text}; expected {self.accepted}" if self.accepted else text


class InvalidInput(FvaError):
    """The input is malformed or contradicts itself."""

    code = "invalid_request"


class Refusals(InvalidInput):
    """Several faults in one input. It reads as the first."""

    def __init__(self, faults: Sequence[FvaError]) -> None:
        first = faults[0]
        super().__init__(first.field, first.cause, first.value, first.accepted)
        self.faults = faults


class NoSolution(FvaError):
    """The input is well formed, but no number satisfies it."""

    code = "no_solution"


class TooLarge(FvaError):
    """The work is beyond a stated limit."""

    code = "too_large"


def join_path(parent: str, child: str) -> str:
    """`credit` and `quotes[3]` make `credit.quotes[3]`."""
    return f"{parent}.{child}" if parent and child and not child.startswith("[") else parent + child


@contextmanager
def inside(parent: str) -> Iterator[None]:
    """Report the refusals raised in the block as fields of `parent`."""
    try:
        yield
    except FvaError as error:
        error.field = join_path(parent, error.field)
        raise


def first_few(texts: Sequence[str], most: int) -> str:
    """For a message: up to `most` of them, and how many more there are."""
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more
