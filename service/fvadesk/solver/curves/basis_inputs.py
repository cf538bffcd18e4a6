"""The cross-currency basis as callers give it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fvadesk.solver.base import Day, ExchangeRate, Model, Tenor, decimal_between
from fvadesk.solver.conventions.indices import IndexName
from fvadesk.solver.curves.rate_inputs import ANY_QUOTES, SOME_QUOTES, OneDay, RatePoint
from fvadesk.solver.errors import InvalidInput


class BasisSpreads(Model):
    """Spreads over the foreign rate, continuous and ACT/365F, each flat up to its date."""

    kind: Literal["spreads"] = "spreads"
    points: Annotated[list[RatePoint], SOME_QUOTES]


class ForwardPoints(Model):
    tenor: Tenor | OneDay | Day
    """A tenor after spot, or the date. `ON` and `TN` are the swaps for the days before spot."""
    points: Annotated[float, Field(ge=-1e9, le=1e9)]
    """The far rate less the near one, in pips."""


class CrossCurrencyQuote(Model):
    """A basis swap from spot: quarterly, floating against floating, with both exchanges of notional."""

    tenor: Tenor
    spread: Annotated[float, decimal_between(-0.1, 0.1)]
    """As a decimal, on the leg that is not in dollars; without dollars, on the leg that is not in euros."""
    resets: bool = False
    """Whether the notional of the leg without the spread resets to the market."""


class BasisQuotes(Model):
    kind: Literal["quotes"] = "quotes"
    forward_points: Annotated[list[ForwardPoints], ANY_QUOTES] = []
    pip: ExchangeRate | None = None
    """By default 0.0001, or 0.01 for a price in JPY, HUF, INR or THB."""
    swaps: Annotated[list[CrossCurrencyQuote], ANY_QUOTES] = []
    indices: Annotated[list[IndexName], Field(max_length=2)] = []
    """Of the swaps' legs. By default each currency's risk-free index."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.forward_points and not self.swaps:
            raise InvalidInput("forward_points", "is missing", None, "forward points, or swaps")
        if not self.swaps:
            self.refuse("indices", "applies only with `swaps`")
        return self
