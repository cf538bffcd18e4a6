"""Market data with one quote moved at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from fvadesk.solver.base import BASIS_POINT, Model

Source = TypeVar("Source", bound=Model)

_LISTS = ("quotes", "points", "bonds", "spread")
_QUOTED = ("rate", "spread", "upfront", "conventional_spread", "clean_price", "dirty_price", "yield_")


@dataclass(frozen=True)
class Bump(Generic[Source]):
    field: str
    label: str
    size: float
    """One basis point in the quote's unit."""
    moved: Callable[[float], Source]
    """The curve's inputs with this quote moved by the given amount."""


def bumps(source: Source) -> Iterator[Bump[Source]]:
    """A bump for each quote of a risk-free, credit or liquidity input."""
    name = next(name for name in _LISTS if hasattr(source, name))
    quotes = getattr(source, name)
    if not isinstance(quotes, list):
        yield Bump(name, "index level", BASIS_POINT, lambda by: source.model_copy(update={name: quotes + by}))
        return

    def moved(i: int, key: str, by: float) -> Source:
        quote = quotes[i].model_copy(update={key: getattr(quotes[i], key) + by})
        return source.model_copy(update={name: [*quotes[:i], quote, *quotes[i + 1 :]]})

    for i, quote in enumerate(quotes):
        key = next(key for key in _QUOTED if getattr(quote, key, None) is not None)
        when = next(getattr(quote, term) for term in ("tenor", "date", "maturity") if hasattr(quote, term))
        size = 100 * BASIS_POINT if key.endswith("price") else BASIS_POINT
        yield Bump(f"{name}[{i}]", f"{when} {key.replace('_', ' ').strip()}", size, partial(moved, i, key))
