"""What became of an option: the decision that is recorded, or else the one that is assumed."""

import datetime as dt
from collections.abc import Sequence

from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.terms import Exercise
from fvadesk.solver.trades.today import Today

HOW_TO_RECORD = "record it as the trade's `exercise`, or with POST /netting-sets/{ref}/exercise"


def decided_on(exercise: Exercise, dates: Sequence[dt.date]) -> dt.date:
    """The exercise date that a decision is about."""
    if exercise.date is None and exercise.exercised and len(dates) > 1:
        raise InvalidInput("exercise.date", "is missing", None, "the exercise date that was used")
    if exercise.date and exercise.date not in dates:
        accepted = "one of " + ", ".join(map(str, dates[:12])) + ", …" * (len(dates) > 12)
        raise InvalidInput("exercise.date", "is not an exercise date", exercise.date, accepted)
    return exercise.date or dates[-1]


def unrecorded(field: str, date: dt.date, assumed: str, today: Today) -> str:
    """A warning for a stored trade. A new one is refused."""
    if not today.is_stored:
        accepted = "`exercise`, with what the holder decided"
        raise InvalidInput(field, "has passed, and only the parties know the outcome", date, accepted)
    return f"its exercise on {date} is not recorded, so it counts as {assumed}; {HOW_TO_RECORD}"


def not_yet(field: str, date: dt.date) -> str:
    """A warning. A set is also priced on curves from before what it records."""
    return f"its `{field}` is for {date}, which is after the curves' date, so it does not count yet"


def present_value(book: Book, today: Today) -> float:
    """Of the book's claims, in the firm's currency."""
    total = 0.0
    for pile, claims in book.claims.items():
        if pile.part != "notional":
            projection = today.projection(today.index(pile.projection)) if pile.projection else None
            total += today.price(pile.currency) * float(
                claims.present_values(today.discount(pile.currency), projection).sum()
            )
    return total
