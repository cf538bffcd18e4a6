"""Market data with one quote moved at a time."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from fvadesk.solver.base import BASIS_POINT, Model

Source = TypeVar("Source", bound=Model)

_QUOTES = {
    "quotes": "", "points": "", "bonds": "", "spread": "index level", "fixing": "fixing", "fras": "FRA ",
    "futures": "future ", "swaps": "", "basis_swaps": "basis ", "forward_points": "forward ",
}  # fmt: skip
_QUOTED = (
    "rate", "spread", "upfront", "conventional_spread", "clean_price", "dirty_price", "yield_", "price",
    "discount_factor", "points",
)  # fmt: skip
_TERMS = ("start", "tenor", "date", "maturity")


@dataclass(frozen=True)
class Bump(Generic[Source]):
    field: str
    label: str
    size: float
    """One basis point in the quote's unit, or one forward point."""
    moved: Callable[[float], Source]
    """The curve's inputs with this quote moved by the given amount."""


def bumps(source: Source) -> Iterator[Bump[Source]]:
    """A bump for each quote of a curve's input."""

    def moved_level(name: str, by: float) -> Source:
        return source.model_copy(update={name: getattr(source, name) + by})

    def moved(name: str, i: int, key: str, by: float) -> Source:
        quotes = getattr(source, name)
        quote = quotes[i].model_copy(update={key: getattr(quotes[i], key) + by})
        return source.model_copy(update={name: [*quotes[:i], quote, *quotes[i + 1 :]]})

    parts = vars(source) if source else {}
    for name, noun in _QUOTES.items():
        quotes = parts.get(name)
        if isinstance(quotes, int | float):
            yield Bump(name, noun, BASIS_POINT, partial(moved_level, name))
            continue
        for i, quote in enumerate(quotes or ()):
            given = vars(quote)
            key = next(key for key in _QUOTED if given.get(key) is not None)
            when = " ".join([str(given[term]) for term in _TERMS if given.get(term)])
            size = 100 * BASIS_POINT if key.endswith("price") else 1.0 if key == "points" else BASIS_POINT
            label = f"{when} {'' if name == 'spread' else noun}{key.replace('_', ' ').strip()}"
            yield Bump(f"{name}[{i}]", label, size, partial(moved, name, i, key))
