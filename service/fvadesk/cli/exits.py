"""Exit codes, and the exception that ends a command with one."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import Any


class Exit(IntEnum):
    OK = 0
    REFUSED = 1
    USAGE = 2
    UNAVAILABLE = 3
    DENIED = 4
    PARTLY = 5
    INTERRUPTED = 130


EPILOG = """\
exit codes:
  0  done
  1  the input was refused, or nothing has that name
  2  wrong usage
  3  the service or its database does not answer
  4  the key is missing, wrong, or lacks the role
  5  some rows or netting sets failed, a run was cancelled, or a replay differs
"""


class Failure(Exception):
    def __init__(self, code: Exit, message: str, problem: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.problem = problem or {"detail": message}


@contextmanager
def reworded(place: str, words: str) -> Iterator[None]:
    """Replace the pattern `place` where a refusal starts with it: the user never saw that request."""
    try:
        yield
    except Failure as failure:
        message = re.sub(f"^{place}", words, str(failure), flags=re.MULTILINE)
        raise Failure(failure.code, message, failure.problem) from None
