"""What a book is worth on each row and path, a block of rows at a time.

A netting set's values depend on the set, the market and the seed, and not on the trade that is quoted against
it. Where they are dear, they are worked out on rows of the set's own, and kept.
"""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

import numpy as np

from fvadesk.solver.base import Floats, Ints, Memo, no_memo
from fvadesk.solver.exposure import path_kernels
from fvadesk.solver.exposure.collapse import Polynomials, collapse
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.moves import Move
from fvadesk.solver.exposure.options.priced import WINDOW_VALUES, OptionWindow, priced, window_rows
from fvadesk.solver.exposure.rows import Rows
from fvadesk.solver.exposure.timeline import option_jumps
from fvadesk.solver.models.grid import EDGES, NODES
from fvadesk.solver.models.paths import JointPaths
from fvadesk.solver.supervision import announce, checkpoint
from fvadesk.solver.trades.claims import Part
from fvadesk.solver.trades.contingent import Contingent

Source = Callable[[slice], Floats]
"""Discounted values on a block of rows. Callers must not write to them."""
_Maker = Callable[[Rows], Source]

_SECONDS = 5e-9
MOST_KEPT_VALUES = 1 << 24


def _linear(
    collapsed: Callable[[Rows], dict[str, Polynomials]], paths: JointPaths, move: Move, rows: Rows
) -> Source:
    polynomials = collapsed(rows)

    def values(block: slice) -> Floats:
        checkpoint()
        days, total = rows.day[block], None
        for currency, polynomial in polynomials.items():
            some = polynomial.values(block, move.of(f"rate:{currency}", days, paths.model))
            if move.moves(f"fx:{currency}"):
                some *= np.exp(move.of(f"fx:{currency}", days, paths.model))[:, None]
            total = some if total is None else np.add(total, some, out=total)
        assert total is not None
        return total

    return values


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
            while end < block.stop and (firsts[end + 1] - firsts[first]) * count <= WINDOW_VALUES // 8:
                end += 1
            some = source(slice(firsts[first], firsts[end]))
            path_kernels.gather(
                some, places[first:end] - firsts[first], out[first - block.start : end - block.start]
            )
            first = end
        return out

    return values


def covering(rows: Rows, jumps: Ints, paths: JointPaths) -> Rows:
    """Rows of the same kind that reach as far as the paths, and that each of `rows` lies within."""
    end, lag = int(EDGES[NODES.searchsorted(paths.days[-1])]), rows.lag
    if rows.kind == "daily":
        return Rows.daily(paths.days)
    if rows.kind == "scattered":
        return Rows.scattered(end).under(rows.margin_period).earlier(lag)
    if rows.kind == "cells":
        return Rows.cells(end, jumps + lag).under(rows.margin_period).earlier(lag)
    nodes = Rows.on(NODES[paths.days[-1] >= NODES]).earlier(lag)
    return nodes if np.isin(rows.start, nodes.start).all() else rows


class _Keeper:
    """Reads a set's values on a quote's rows from those on rows of the set's own."""

    def __init__(self, rows: Rows, paths: JointPaths, memo: Memo) -> None:
        self._rows, self._paths, self._memo = rows, paths, memo

    def kept(
        self, what: Hashable, make: _Maker, jumps: Ints, payments: Ints, seconds_a_value: float
    ) -> Source:
        rows, count = self._rows, self._paths.count
        own = covering(rows, jumps, self._paths)
        if len(own) * count > MOST_KEPT_VALUES:
            return _on(rows, make, payments, count)

        def evaluate() -> Floats:
            announce(len(own) * count * seconds_a_value, 16 * len(own) * count)
            source, size = _on(own, make, payments, count), window_rows(count)
            return np.concatenate(
                [source(slice(first, min(first + size, len(own)))) for first in range(0, len(own), size)]
            )

        values = self._memo(
            ("values", what, self._paths.key, own.kind, own.lag, own.margin_period, own.start.tobytes()),
            evaluate,
        )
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
        self._polynomials: dict[tuple[Part, Rows], dict[str, Polynomials]] = {}
        self._block = slice(0)
        self._last: dict[tuple[Part, Move], list[Floats]] = {}

    def of(self, part: Part, block: slice, move: Move) -> list[Floats]:
        """Arrays that add up to the value. The last block is kept, since several positions may hold the
        book."""
        if block != self._block:
            self._block, self._last = block, {}
        if (part, move) not in self._sources:
            self._sources[part, move] = [*self._linear_sources(part, move), *self._option_sources(part, move)]
        if (part, move) not in self._last:
            self._last[part, move] = [source(block) for source in self._sources[part, move]]
        return self._last[part, move]

    def _collapsed(self, part: Part, rows: Rows) -> dict[str, Polynomials]:
        """By currency. Every move of the market shares them."""
        if (part, rows) not in self._polynomials:
            linear = self._discounted.linear(part).items()
            found = {
                currency: collapse(values, rows, self._paths[currency], memo=self._memo_of(part, currency))
                for currency, values in linear
            }
            if rows is not self._rows:
                return found
            self._polynomials[part, rows] = found
        return self._polynomials[part, rows]

    def _memo_of(self, part: Part, currency: str) -> Memo:
        memo, claims = (
            self._memo,
            (self._discounted.book.token, self._discounted.economy.token, part, currency),
        )
        return (lambda key, build: memo(("collapse", claims, key), build)) if memo else no_memo

    def _linear_sources(self, part: Part, move: Move) -> list[Source]:
        discounted, rows, paths = self._discounted, self._rows, self._paths
        if not (present := discounted.linear(part)):
            return []
        book, make = discounted.book, partial(_linear, partial(self._collapsed, part), paths, move)
        # A polynomial in the firm's own currency costs no more than reading kept values.
        if self._memo is None or (rows.kind in ("points", "cells") and present.keys() == {paths.model.home}):
            return [_on(rows, make, book.payments, paths.count)]
        what = book.token, discounted.economy.token, part, move
        return [
            _Keeper(rows, paths, self._memo).kept(
                what, make, discounted.jumps, book.payments, _SECONDS * len(present)
            )
        ]

    def _option_sources(self, part: Part, move: Move) -> list[Source]:
        discounted, rows, paths = self._discounted, self._rows, self._paths
        book, economy = discounted.book, discounted.economy
        if self._memo is None:
            if part not in discounted.options:
                return []
            return [
                _on(
                    rows,
                    partial(OptionWindow, discounted.options[part], paths, move),
                    book.option_payments,
                    paths.count,
                )
            ]

        def make(options: Sequence[Contingent], some: Rows) -> Source:
            return OptionWindow(priced(options, economy), paths, move, some)

        # Each lot of a set's options is kept by itself, so a booking adds only its own.
        keeper, jumps = _Keeper(rows, paths, self._memo), option_jumps(book)
        return [
            keeper.kept(
                (lot.token, economy.token, part, move),
                partial(make, options),
                jumps,
                book.option_payments,
                _SECONDS * len(options),
            )
            for lot in book.lots
            if (options := lot.by_part.get(part))
        ]


class PositionValues:
    """The sum of several books' values. Callers must not write to the arrays that it returns."""

    def __init__(self, books: Sequence[BookValues], count: int, move: Move) -> None:
        self._books, self._count, self._move = books, count, move

    def of(self, parts: Sequence[Part], block: slice, move: Move | None = None) -> Floats:
        arrays = [
            values
            for book in self._books
            for part in parts
            for values in book.of(part, block, move or self._move)
        ]
        if len(arrays) <= 1:
            return arrays[0] if arrays else np.zeros((block.stop - block.start, self._count))
        total = arrays[0] + arrays[1]
        for values in arrays[2:]:
            total += values
        return total
