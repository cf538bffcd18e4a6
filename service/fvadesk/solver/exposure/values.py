"""What a book is worth on each row and path, a block of rows at a time.

A netting set's values depend on the set, the market and the seed, and not on the trade that is quoted against
it. Where they are dear, they are worked out on rows of the set's own, and kept.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from fvadesk.solver.base import Floats, Ints, Memo
from fvadesk.solver.exposure import path_kernels
from fvadesk.solver.exposure.collapse import PresentValues, collapse
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.options.canvas import NO_MOVE, Move
from fvadesk.solver.exposure.options.priced import Priced, option_values, priced
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.timeline import option_jumps
from fvadesk.solver.models.grid import EDGES, NODES
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.trades.book import Part

Source = Callable[[slice], Floats]
"""Discounted values on a block of rows. Callers must not write to them."""
_Maker = Callable[[Rows], Source]

_WINDOW_VALUES = 1 << 20
_MOST_KEPT_VALUES = 1 << 24


def _linear(present: dict[str, PresentValues], paths: JointPaths, move: Move, rows: Rows) -> Source:
    polynomials = {currency: collapse(values, rows, paths[currency]) for currency, values in present.items()}

    def values(block: slice) -> Floats:
        days, total = rows.day[block], None
        for currency, polynomial in polynomials.items():
            some = polynomial.values(block, move.of(f"rate:{currency}", days, paths.model))
            if move.factor == f"fx:{currency}":
                some *= np.exp(move.of(move.factor, days, paths.model))[:, None]
            total = some if total is None else np.add(total, some, out=total)
        assert total is not None
        return total

    return values


class _Window:
    """Values many rows at once, since each option costs something however few they are."""

    def __init__(self, options: Sequence[Priced], paths: JointPaths, move: Move, rows: Rows) -> None:
        self._evaluate, self._rows = partial(option_values, options, paths=paths, move=move), rows
        self._size, self._first, self._values = _WINDOW_VALUES // paths.count, 0, np.zeros((0, 0))

    def __call__(self, block: slice) -> Floats:
        if not self._first <= block.start <= block.stop <= self._first + len(self._values):
            self._first = block.start
            self._values = self._evaluate(self._rows[block.start : max(block.stop, block.start + self._size)])
        return self._values[block.start - self._first : block.stop - self._first]


def _on(rows: Rows, make: _Maker, payments: Ints, count: int) -> Source:
    """On scattered rows, each path takes the value of its own day."""
    if rows.kind != "scattered":
        return make(rows)
    cut = rows.cut_at(payments)
    source, places = make(cut), cut.start.searchsorted(rows.days_of_paths(count), "right") - 1
    firsts = np.append(cut.start.searchsorted(rows.start), len(cut)).tolist()

    def values(block: slice) -> Floats:
        out, first = np.empty((block.stop - block.start, count)), block.start
        while first < block.stop:
            end = first + 1
            while end < block.stop and (firsts[end + 1] - firsts[first]) * count <= _WINDOW_VALUES // 8:
                end += 1
            some = source(slice(firsts[first], firsts[end]))
            path_kernels.gather(
                some, places[first:end] - firsts[first], out[first - block.start : end - block.start]
            )
            first = end
        return out

    return values


def _covering(rows: Rows, jumps: Ints, paths: JointPaths) -> Rows:
    """Rows of the same kind that reach as far as the paths, and that each of `rows` lies within."""
    end, lag = int(EDGES[NODES.searchsorted(paths.days[-1])]), rows.lag
    if rows.kind == "daily":
        return Rows.daily(paths.days)
    if rows.kind == "scattered":
        return Rows.scattered(end).earlier(lag)
    if rows.kind == "cells":
        return Rows.cells(end, jumps + lag).earlier(lag)
    nodes = Rows.on(NODES[paths.days[-1] >= NODES]).earlier(lag)
    return nodes if np.isin(rows.start, nodes.start).all() else rows


def _kept(
    what: object, rows: Rows, make: _Maker, jumps: Ints, payments: Ints, paths: JointPaths, memo: Memo
) -> Source:
    own = _covering(rows, jumps, paths)
    if len(own) * paths.count > _MOST_KEPT_VALUES:
        return _on(rows, make, payments, paths.count)

    def evaluate() -> Floats:
        source, size = _on(own, make, payments, paths.count), max(_WINDOW_VALUES // paths.count, 1)
        return np.concatenate(
            [source(slice(first, min(first + size, len(own)))) for first in range(0, len(own), size)]
        )

    values = memo(("values", what, paths.key, own.kind, own.lag, own.start.tobytes()), evaluate)
    places = own.start.searchsorted(rows.start, "right") - 1
    if np.array_equal(places, np.arange(len(rows))):
        return lambda block: values[block]
    return lambda block: values[places[block]]


class BookValues:
    """One book's values on some rows. With a memo, the book is a netting set's, whose values are kept."""

    def __init__(
        self, discounted: DiscountedBook, rows: Rows, paths: JointPaths, memo: Memo | None = None
    ) -> None:
        self._discounted, self._rows, self._paths, self._memo = discounted, rows, paths, memo
        self._sources: dict[tuple[Part, Move], list[Source]] = {}
        self._block = slice(0)
        self._last: dict[Part, list[Floats]] = {}

    def of(self, part: Part, block: slice, move: Move = NO_MOVE) -> list[Floats]:
        """Arrays that add up to the value. The last block is kept, since several positions may hold the
        book."""
        if (part, move) not in self._sources:
            self._sources[part, move] = self._make_sources(part, move)
        if move != NO_MOVE:
            return [source(block) for source in self._sources[part, move]]
        if block != self._block:
            self._block, self._last = block, {}
        if part not in self._last:
            self._last[part] = [source(block) for source in self._sources[part, move]]
        return self._last[part]

    def _make_sources(self, part: Part, move: Move) -> list[Source]:
        discounted, rows, paths, memo = self._discounted, self._rows, self._paths, self._memo
        book, economy, sources = discounted.book, discounted.economy, []
        if present := discounted.linear(part):
            make: _Maker = partial(_linear, present, paths, move)
            # A polynomial in the firm's own currency costs no more than reading kept values.
            if memo and (rows.kind in ("daily", "scattered") or present.keys() != {paths.model.home}):
                sources.append(
                    _kept(
                        (book.token, economy.token, part, move),
                        rows,
                        make,
                        discounted.jumps,
                        book.payments,
                        paths,
                        memo,
                    )
                )
            else:
                sources.append(_on(rows, make, book.payments, paths.count))
        if memo is None:
            if part in discounted.options:
                make = partial(_Window, discounted.options[part], paths, move)
                sources.append(_on(rows, make, book.option_payments, paths.count))
        elif options := [option for option in book.options if option.part == part]:
            what = (book.token, economy.token, part, move)

            def make_options(some: Rows) -> Source:
                return _Window(priced(options, economy), paths, move, some)

            sources.append(
                _kept(what, rows, make_options, option_jumps(book), book.option_payments, paths, memo)
            )
        return sources


class PositionValues:
    """The sum of several books' values. Callers must not write to the arrays that it returns."""

    def __init__(self, books: Sequence[BookValues], count: int) -> None:
        self._books, self._count = books, count

    def of(self, parts: Sequence[Part], block: slice, move: Move = NO_MOVE) -> Floats:
        arrays = [values for book in self._books for part in parts for values in book.of(part, block, move)]
        return sum(arrays[1:], arrays[0]) if arrays else np.zeros((block.stop - block.start, self._count))
