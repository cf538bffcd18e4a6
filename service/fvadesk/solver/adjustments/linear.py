"""Small changes to a valuation, from the slopes of its exposure and without going over the paths again."""

import numpy as np

from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.base import Floats
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.profile import Mean, Profile
from fvadesk.solver.exposure.slopes import Slopes, is_linear
from fvadesk.solver.lazy import cached_property


def has_slopes(valuation: Valuation) -> bool:
    terms = valuation.terms
    is_plain = not (
        valuation.funding_set
        or terms.funding_options.liquidity_buffer.amount
        or valuation.market.spreads_move
        or valuation.market.counterparty_model
    )
    return is_plain and is_linear(
        valuation.books, len(valuation.timelines.integrated.rows) * terms.simulation.paths_used, terms
    )


def as_profile(signed: Floats) -> Profile:
    """From changes of the positive and negative exposure, by row and then anything, which stands for the
    batches."""
    layers = np.zeros((1, len(Mean), *signed.shape[1:]))
    layers[0, Mean.EPE : Mean.ENE + 1] = layers[0, Mean.NEED : Mean.SURPLUS + 1] = signed
    return Profile(layers, np.zeros(0))


class Linearised:
    def __init__(self, valuation: Valuation) -> None:
        self._valuation, stage = valuation, valuation.main_stage
        self._with_trade = Slopes(valuation.books, valuation.books, stage)
        self._without_trade = valuation.existing and Slopes([valuation.existing], valuation.books, stage)
        self._change = Profile(valuation.change.layers.mean(axis=3, keepdims=True), np.zeros(0))
        self.base_price = self.breakeven_price(valuation)

    def _moved(
        self, slopes: Slopes, before: DiscountedBook, after: DiscountedBook, options: Floats | None
    ) -> Floats:
        found = 0.0 if options is None else slopes.of_options(after) - options
        for (part, currency), present in after.present.items():
            moved = present.claims.amount - before.present[part, currency].claims.amount
            if moved.any():
                found = found + slopes.of_claims(
                    currency, present._replace(claims=present.claims._replace(amount=moved))
                )
        return np.asarray(found)

    @cached_property
    def _parts(self) -> list[tuple[Slopes, float, int, Floats | None]]:
        """Slopes, their sign, the book's place in `books`, and what its options add as they are."""
        books = self._valuation.books
        parts = [(self._with_trade, 1.0, place) for place in range(len(books))]
        parts += [(self._without_trade, -1.0, 1)] if self._without_trade else []
        return [
            (slopes, sign, place, slopes.of_options(books[place]) if books[place].book.options else None)
            for slopes, sign, place in parts
        ]

    def breakeven_price(self, moved: Valuation) -> float:
        """In a market whose curves or exchange rates differ a little, and whose models are the same."""
        base, profile = self._valuation, self._change
        if moved.economy is base.economy or moved.has_rates_of(base):
            value = base.risk_free_value
        else:
            value, books = moved.risk_free_value, moved.books
            signed = np.zeros((2, len(base.timelines.integrated.rows)))
            for slopes, sign, place, options in self._parts:
                signed += sign * self._moved(slopes, base.books[place], books[place], options)
            profile = profile + as_profile(signed[..., None])
        return value + float(moved.integrator.breakeven(profile, moved.terms.funding)[0])
