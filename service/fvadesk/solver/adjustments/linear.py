"""Small changes to a valuation, from the slopes of its exposure and without going over the paths again."""

from dataclasses import replace

import numpy as np

from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.base import Floats
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.exposure.discounted import DiscountedBook
from fvadesk.solver.exposure.present_values import present_values
from fvadesk.solver.exposure.profile import Mean, Profile
from fvadesk.solver.exposure.slopes import Slopes, is_linear
from fvadesk.solver.lazy import cached_property
from fvadesk.solver.models.economy import Economy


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
            books = [_under(book, moved.economy) for book in base.books]
            value, signed = books[0].risk_free_value(), np.zeros((2, len(base.timelines.integrated.rows)))
            for slopes, sign, place, options in self._parts:
                signed += sign * self._moved(slopes, base.books[place], books[place], options)
            profile = profile + as_profile(signed[..., None])
        integrator = base.integrator if _has_spreads_of(moved, base) else moved.integrator
        return value + float(integrator.breakeven(profile, moved.terms.funding)[0])


def _under(before: DiscountedBook, economy: Economy) -> DiscountedBook:
    """Only the currencies whose curves have moved are valued again."""
    book, earlier = before.book, before.economy.curves
    moved = {
        currency
        for currency, curves in economy.curves.items()
        if curves.price != earlier[currency].price
        or (curves.curves, curves.basis) != (earlier[currency].curves, earlier[currency].basis)
    }
    claims = {pile: claims for pile, claims in book.claims.items() if pile.currency in moved}
    present = before.present | present_values(replace(book, claims=claims), economy)
    return DiscountedBook(book, economy, present, before.jumps)


def _has_spreads_of(moved: Valuation, base: Valuation) -> bool:
    """Whether both have the same integrals: the same spreads, as far as the rows reach."""

    def spreads(valuation: Valuation) -> list[StepCurve]:
        curves, theirs = valuation.market.curves, valuation.market.counterparty_credit(valuation.memo)
        return [curves.liquidity, curves.credit.hazard, theirs.hazard]

    last_day = int(base.timelines.integrated.rows.stop[-1])
    return all(
        ours.equals(theirs, last_day) for ours, theirs in zip(spreads(moved), spreads(base), strict=True)
    )
