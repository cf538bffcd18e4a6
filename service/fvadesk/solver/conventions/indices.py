"""The floating-rate indices."""

from dataclasses import dataclass
from typing import Literal

from fvadesk.solver.conventions.calendars import shift
from fvadesk.solver.conventions.day_counts import DayCount
from fvadesk.solver.errors import InvalidInput

IndexName = Literal["SOFR", "ESTR", "SONIA"]


@dataclass(frozen=True)
class OvernightIndex:
    currency: str
    day_count: DayCount
    spot_lag: int
    payment_lag: int


INDICES: dict[IndexName, OvernightIndex] = {
    "SOFR": OvernightIndex("USD", "ACT/360", 2, 2),
    "ESTR": OvernightIndex("EUR", "ACT/360", 2, 1),
    "SONIA": OvernightIndex("GBP", "ACT/365F", 0, 0),
}


def index_of(currency: str) -> IndexName:
    for name, index in INDICES.items():
        if index.currency == currency:
            return name
    raise InvalidInput("currency", "has no overnight index here", currency, "USD, EUR or GBP")


def check_index(name: IndexName, currency: str) -> None:
    if INDICES[name].currency != currency:
        cause = f"{name} is a {INDICES[name].currency} index, but the curves are in {currency}"
        raise InvalidInput("index", cause, name, f"an index of {currency}")


def spot_date(as_of: int, index: IndexName) -> int:
    """Business days count from `as_of` itself, also if that is a holiday."""
    return shift(as_of, INDICES[index].spot_lag, INDICES[index].currency)
