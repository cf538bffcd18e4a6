"""Value a whole netting set: to allocate its adjustments, or as one task of a run."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fvadesk.desk.book import netting_sets
from fvadesk.desk.book.netting_sets import NettingSet
from fvadesk.desk.market import counterparties, firms
from fvadesk.desk.market.curves import CurveSet
from fvadesk.desk.market.firms import ReadyMarketFirm
from fvadesk.desk.quotes.pricing import Pinned
from fvadesk.desk.records.cache import Cache
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Fault
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.settings import MEGABYTE
from fvadesk.solver.adjustments.allocation import TradeShare, allocate
from fvadesk.solver.adjustments.answer import Adjustments, MarketAnswer
from fvadesk.solver.adjustments.quote import answer
from fvadesk.solver.adjustments.scenarios import Shifts, shifted
from fvadesk.solver.adjustments.terms import Market, QuoteTerms, ValuationTerms
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.answers import Figures
from fvadesk.solver.base import Memo, Model, Text
from fvadesk.solver.errors import FvaError, InvalidInput, inside
from fvadesk.solver.models.hull_white import RatesModel
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.resolve import resolve_trades

_TASK_CACHE_BYTES = 256 * MEGABYTE


class AllocationRequest(ValuationTerms):
    firm: Text
    """The id or name of a market firm."""


class Allocation(Model):
    pinned: Pinned
    total: MarketAnswer
    """The whole set."""
    trades: list[TradeShare]


class Scenario(Shifts):
    name: Text


class RunRequest(AllocationRequest):
    scenarios: Annotated[list[Scenario], Field(max_length=100)] = []
    """Parallel shifts of the built curves, each valued on the same random numbers."""

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        names = [scenario.name for scenario in self.scenarios]
        for i, name in enumerate(names):
            if name in names[:i]:
                raise InvalidInput(f"scenarios[{i}].name", "is used twice", name, "a name of its own")
        return self


class ScenarioResult(Figures):
    name: str


class SetResult(Model):
    netting_set: str
    netting_set_id: str
    counterparty_curves_id: str | None
    status: Literal["done", "failed"]
    base: Figures | None = None
    """Under the firm's own curves."""
    standard_error: Adjustments | None = None
    scenarios: list[ScenarioResult] = []
    error: Fault | None = None
    """Why the set could not be valued."""


def allocation(desk: Desk, ref: str, request: AllocationRequest) -> Allocation:
    netting_set = netting_sets.read(desk, NETTING_SETS.find(desk, ref).id)
    loaded = firms.load(desk, request.firm)
    firm, counterparty = loaded.market(), netting_set.counterparty
    theirs_id, theirs = counterparties.load_curves(desk, counterparties.stored_ref(counterparty))
    books, valuation = _value(
        netting_set, counterparties.market(firm, counterparty, theirs), request, desk.cache
    )
    return Allocation(
        pinned=Pinned(
            firm=loaded.id, curves=firm.curves_id, counterparty_curves=theirs_id, netting_set=netting_set.id
        ),
        trades=allocate(valuation, books, [trade.id or "" for trade in netting_set.trades]) if books else [],
        total=answer(valuation, None),
    )


def _value(
    netting_set: NettingSet, market: Market, terms: ValuationTerms, memo: Memo
) -> tuple[list[Book], Valuation]:
    with inside("netting_set"):
        books = resolve_trades(netting_set.trades, market.curves)
    given = {name: getattr(terms, name) for name in ValuationTerms.model_fields}
    whole = QuoteTerms(csa=netting_set.csa, hedge=netting_set.hedge, **given)
    return books, Valuation(Book.join(books), market, whole, None, memo)


@dataclass(frozen=True)
class Task:
    """All that a worker needs, as stored JSON, so that workers need no database."""

    request: str
    rates_model: str
    curves: str
    netting_set: str
    counterparty_curves: str | None


_task_cache = Cache(_TASK_CACHE_BYTES)


def revalue(task: Task) -> tuple[str, str]:
    """The status and the `SetResult` of one netting set. It runs in a worker process."""
    request, netting_set = (
        RunRequest.model_validate_json(task.request),
        NettingSet.model_validate_json(task.netting_set),
    )
    ours = CurveSet.model_validate_json(task.curves)
    theirs = CurveSet.model_validate_json(task.counterparty_curves) if task.counterparty_curves else None
    firm = ReadyMarketFirm(ours.id, ours.curves(), RatesModel.model_validate_json(task.rates_model))
    head = SetResult(
        netting_set=netting_set.name,
        netting_set_id=netting_set.id,
        counterparty_curves_id=theirs.id if theirs else None,
        status="done",
    )
    try:
        market = counterparties.market(firm, netting_set.counterparty, theirs.curves() if theirs else None)
        valuation = _value(netting_set, market, request, _task_cache)[1]
        scenarios = [
            ScenarioResult(name=scenario.name, **dict(_figures(valuation.under(shifted(market, scenario)))))
            for scenario in request.scenarios
        ]
        errors = valuation.estimates(request.funding).standard_errors()
        found = {"base": _figures(valuation), "standard_error": errors, "scenarios": scenarios}
    except FvaError as error:
        found = {"status": "failed", "error": Fault.of(error)}
    result = head.model_copy(update=found)
    return result.status, result.model_dump_json()


def _figures(valuation: Valuation) -> Figures:
    funding = valuation.terms.funding
    return valuation.estimates(funding).figures(funding, valuation.risk_free_value, None)
