"""Claims at their values today."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from fvadesk.solver.base import Ints
from fvadesk.solver.curves.currency_curves import CurrencyCurves
from fvadesk.solver.exposure.collapse import PresentValues
from fvadesk.solver.models.economy import Economy
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.claims import Claims, Coupons


def _valued(claims: Claims, index: str | None, curves: CurrencyCurves) -> Claims:
    values = claims.present_values(curves.discount, curves.curves.projections[index] if index else None)
    return Claims(values * curves.price, *claims[1:])


def coupon_values(coupons: Sequence[Coupons], curves: CurrencyCurves) -> tuple[Claims, Ints]:
    """The claims in order of payment, and each one's period."""
    claims = Claims.join([_valued(part.claims, part.index, curves) for part in coupons])
    order = claims.pay.argsort(kind="stable")
    return claims.where(order), np.concatenate([part.period for part in coupons])[order]


def present_values(book: Book, economy: Economy) -> dict[tuple[str, str], PresentValues]:
    """By part and currency. The notional has no value, and is left out."""
    parts = defaultdict(list)
    for pile, claims in book.claims.items():
        if pile.part != "notional":
            valued = _valued(claims, pile.projection, economy.curves[pile.currency])
            parts[str(pile.part), pile.currency].append(
                PresentValues(valued, np.minimum(claims.pay, pile.until))
            )
    return {key: PresentValues.join(same) for key, same in parts.items()}
