"""Initial margin that depends on the position: by a quantile of its move, or by the BCBS-IOSCO schedule."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import ndtri

from fvadesk.solver.base import Floats
from fvadesk.solver.exposure.agreements import Csa, QuantileMargin, ScheduleMargin
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.stage import Stage
from fvadesk.solver.exposure.standing import Standing
from fvadesk.solver.exposure.values import PositionValues

_GROSS_SHARE = 0.4


def quantile_moves(
    margin: QuantileMargin,
    books: Sequence[DiscountedBook],
    values: PositionValues,
    stage: Stage,
    block: slice,
) -> tuple[Floats, Floats]:
    """The quantiles of the derivatives' gain and of their loss, by row and path.

    Each factor moves to its own quantile. The first-order effects add up under the factors' correlations, and
    the second-order ones plainly. With one factor that is the larger of its two moves.
    """
    model, deviations = stage.paths.model, float(ndtri(margin.quantile))
    factors = model.factors_of(frozenset().union(*(book.book.live_currencies for book in books)))
    value = values.of(("hedged",), block)
    slopes, bend = np.zeros((len(factors), *value.shape)), np.zeros_like(value)
    for slope, factor in zip(slopes, factors, strict=True):
        move = stage.move._replace(factor=factor, horizon=margin.horizon_days)
        up, down = (
            values.of(("hedged",), block, move._replace(deviations=z)) for z in (deviations, -deviations)
        )
        slope[:] = (up - down) / 2
        bend += (up + down) / 2 - value
    if len(factors) <= 1:
        size = np.abs(slopes.sum(axis=0))
    else:
        matrix = np.array([[model.correlation(first, second) for second in factors] for first in factors])
        size = np.sqrt(np.maximum((np.tensordot(matrix, slopes, 1) * slopes).sum(axis=0), 0))
    return np.maximum(size + bend, 0), np.maximum(size - bend, 0)


def client_margin(
    csa: Csa,
    books: Sequence[DiscountedBook],
    standing: Callable[[], Standing],
    stage: Stage,
    block: slice,
) -> tuple[Floats, Floats]:
    """What the firm receives and what it posts, both segregated."""
    margin = csa.initial_margin
    if isinstance(margin, ScheduleMargin):
        gross = standing().total("scheduled")[block, None] * stage.unit().relative(block)
        ratios = net_to_gross(books) if margin.net_to_gross is None else (margin.net_to_gross,) * 2
        received, posted = (gross * (_GROSS_SHARE + (1 - _GROSS_SHARE) * ratio) for ratio in ratios)
    else:
        assert margin is not None
        # It was called when the variation margin was, and on the value of that day.
        rows = stage.earlier(csa.lag)
        moves = quantile_moves(margin, books, stage.values(books, rows), stage, block)
        since = stage.unit().on(block) / stage.unit(None, rows).on(block)
        received, posted = (move * since for move in moves)
    if not csa.initial_margin_threshold:
        return received, posted
    threshold = csa.initial_margin_threshold * stage.unit(csa.currency).on(block)
    return np.maximum(received - threshold, 0), np.maximum(posted - threshold, 0)


def net_to_gross(books: Sequence[DiscountedBook]) -> tuple[float, float]:
    """Today's net over gross replacement cost, as the firm sees it and as the counterparty does."""
    gains, losses = np.sum([book.gross_values for book in books], axis=0)
    noise = 1e-9 * max(abs(value) for book in books for value in book.gross_values)
    ours, theirs = (
        max(gross - other, 0) / gross if gross > noise else 1.0
        for gross, other in ((gains, losses), (losses, gains))
    )
    return min(ours, 1.0), min(theirs, 1.0)
