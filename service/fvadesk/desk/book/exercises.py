"""Record what the holder of an option in a netting set has decided."""

from pydantic_core import from_json

from fvadesk.desk.book.drafts import Draft, drafted
from fvadesk.desk.book.stored_trades import read_trades, sizes_of
from fvadesk.desk.market import conventions
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.storing import Author, Json, store_once
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.solver.base import Text
from fvadesk.solver.errors import FvaError, InvalidInput
from fvadesk.solver.trades.terms import Exercise


class ExerciseRequest(Exercise):
    trade: Text
    """The id of a swaption, a cancellable swap or an FX option."""


def record(desk: Desk, author: Author, ref: str, request: ExerciseRequest) -> Json:
    known = conventions.current(desk)

    def edit(draft: Draft) -> None:
        (stored,) = draft.find([request.trade], lambda _: "trade")
        (trade,) = read_trades([from_json(stored.document)])
        if "exercise" not in type(trade).model_fields or not getattr(trade, "cancellation", True):
            accepted = "a swaption, a cancellable swap or an FX option"
            raise InvalidInput(
                "trade", f"is a {trade.kind} with nothing to exercise", request.trade, accepted
            )
        decided = trade.model_copy(
            update={"exercise": Exercise(exercised=request.exercised, date=request.date)}
        )
        try:
            sizes = sizes_of([decided], known, "")
        except FvaError as error:
            error.field = error.field.rpartition(".")[2]
            raise
        draft.remove([request.trade])
        draft.add([decided], sizes, "trade")

    return store_once(desk, author, NETTING_SETS, [ref, request], lambda: drafted(desk, author, ref, edit))
