"""The desk's own refusals, and the form in which any refusal is reported."""

import datetime as dt
import math
from typing import Any

from fvadesk.solver.base import Model
from fvadesk.solver.errors import FvaError

_LONGEST_VALUE = 200


class NotFound(FvaError):
    code = "not_found"


class Conflict(FvaError):
    code = "conflict"


class Unauthorized(FvaError):
    code = "unauthorized"


class Forbidden(FvaError):
    code = "forbidden"


class Unavailable(FvaError):
    code = "unavailable"


class Fault(Model):
    detail: str
    """The field, the cause and what would be accepted, in one line."""
    field: str | None
    """Such as `credit.quotes[3].spread`, or `row 5, column C (quote)` in a sheet."""
    value: Any
    """As received. A long text is cut, and a list or an object is left out."""
    accepted: str | None

    @staticmethod
    def of(error: FvaError) -> "Fault":
        return Fault(
            detail=_printable(str(error), 2000),
            field=_printable(error.field, _LONGEST_VALUE) or None,
            value=_shown(error.value),
            accepted=error.accepted and _printable(error.accepted, 2000),
        )


def _shown(value: object) -> object:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else str(value)
    if isinstance(value, str | dt.date | dt.time) or (isinstance(value, int) and abs(value) > 2**53):
        return _printable(str(value), _LONGEST_VALUE)
    return value if isinstance(value, int) else None


def _printable(text: str, longest: int) -> str:
    text = text.encode(errors="replace").decode()
    return text if len(text) <= longest else text[:longest] + "…"
