"""Recompute a stored quote from the inputs that it pinned."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import fvadesk
from fvadesk.desk.quotes import quotes
from fvadesk.desk.quotes.pricing import price
from fvadesk.desk.records.desk import Desk
from fvadesk.solver.base import Model
from fvadesk.solver.errors import join_path

_MOST_DIFFERENCES = 200
# Another processor rounds the last digits differently.
_RELATIVE = 1e-9
_OF_LARGEST_PRICE = 1e-12


class Difference(Model):
    field: str
    stored: Any
    recomputed: Any


class Replay(Model):
    id: str
    identical: bool
    """Whether every stored figure comes out again, to nine significant digits."""
    stored_engine_version: str
    engine_version: str
    differences: list[Difference]
    """The first 200. The wording of warnings, and fields that the stored quote lacks, do not count."""


def replay(desk: Desk, quote_id: str) -> Replay:
    stored, request, pinned = quotes.read(desk, quote_id)
    answer = price(desk, request, compare=False, pinned=pinned).answer
    largest = max(abs(answer.risk_free_value), abs(answer.breakeven_price), abs(answer.price))
    recomputed = answer.model_dump(mode="json", exclude={"warnings"})
    differences = list(islice(_differences("", stored, recomputed, largest), _MOST_DIFFERENCES))
    return Replay(
        id=quote_id,
        identical=not differences,
        stored_engine_version=stored["engine_version"],
        engine_version=fvadesk.__version__,
        differences=differences,
    )


def _differences(field: str, old: Any, new: Any, largest: float) -> Iterator[Difference]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in (key for key in new if key in old):
            yield from _differences(join_path(field, key), old[key], new[key], largest)
    elif isinstance(old, list) and isinstance(new, list):
        if len(old) != len(new):
            yield Difference(field=field, stored=f"{len(old)} items", recomputed=f"{len(new)} items")
        for i, pair in enumerate(zip(old, new, strict=False)):
            yield from _differences(f"{field}[{i}]", *pair, largest)
    elif isinstance(old, float) and isinstance(new, float):
        # A breakeven that was solved to be zero is only the search's residual, which has no digits to
        # compare.
        is_zero = (
            field.endswith(("breakeven_price", "breakeven")) and max(abs(old), abs(new)) < _RELATIVE * largest
        )
        if not is_zero and abs(old - new) > max(_RELATIVE * abs(old), min(_OF_LARGEST_PRICE * largest, 1e-9)):
            yield Difference(field=field, stored=old, recomputed=new)
    elif old != new:
        yield Difference(field=field, stored=old, recomputed=new)
