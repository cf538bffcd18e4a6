"""Numba, for the loops that profiles single out."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function, *, nogil: bool = False) -> Function:
    """The function must see no NaN. Its machine code is kept on disk, if there is a writable folder."""
    options = {"nogil": nogil, "fastmath": {"reassoc", "contract", "nsz", "nnan"}, "error_model": "numpy"}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:
        return cast(Function, numba.njit(**options)(function))


def concurrent(function: Function) -> Function:
    """Compiled, and other threads run meanwhile. For a short loop the hand-over costs more than it gains."""
    return compiled(function, nogil=True)
