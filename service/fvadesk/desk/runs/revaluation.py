"""Value a whole netting set: to allocate its adjustments, or as one task of a run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator
from pydantic_core import from_json

from fvadesk.desk.book import loading
from fvadesk.desk.book.netting_sets import SetTerms, terms_in
from fvadesk.desk.book.stored_trades import read_trades
from fvadesk.desk.market import counterparties, firms, fixings
from fvadesk.desk.market.curves import CurveSet
from fvadesk.desk.market.firms import MarketFirm
from fvadesk.desk.market.fixings import Histories
from fvadesk.desk.quotes.pricing import Pinned
from fvadesk.desk.records.cache import Cache
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.errors import Fault
from fvadesk.desk.records.versions import CURVE_SETS, NETTING_SETS
from fvadesk.settings import MEGABYTE
from fvadesk.solver.adjustments.allocation import TradeShare, allocate
from fvadesk.solver.adjustments.answer import Adjustments, MarketAnswer
from fvadesk.solver.adjustments.quote import answer
from fvadesk.solver.adjustments.scenarios import Shifts, shifted
from fvadesk.solver.adjustments.terms import Market, QuoteTerms, ValuationTerms
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.answers import Figures
from fvadesk.solver.base import Memo, Model, Text, added
from fvadesk.solver.errors import FvaError, InvalidInput, inside
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.kinds import AnyTrade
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
    warnings: list[str] = added([])
    """About its trades, such as an exercise that is not recorded."""


def allocation(desk: Desk, ref: str, request: AllocationRequest) -> Allocation:
    set_id, loaded, histories = (
        NETTING_SETS.find(desk, ref).id,
        firms.load(desk, request.firm),
        Histories(desk),
    )
    firm, terms, trades = loaded.market(), loading.terms(desk, set_id), loading.trades(desk, set_id)
    theirs_id, theirs = counterparties.load_curves(desk, counterparties.stored_ref(terms.counterparty))
    market = counterparties.facing(replace(firm.market, history=histories), terms.counterparty, theirs)
    books, valuation = _value(trades, terms, market, request, desk.cache)
    return Allocation(
        pinned=Pinned(
            firm=loaded.id,
            curves=firm.model.curves,
            counterparty_curves=theirs_id,
            netting_set=set_id,
            foreign_curves=firm.model.foreign_curves,
            fixings=histories.used,
        ),
        trades=allocate(valuation, books, [trade.id or "" for trade in trades]) if books else [],
        total=answer(valuation, None),
    )


def _value(
    trades: Sequence[AnyTrade], agreed: SetTerms, market: Market, terms: ValuationTerms, memo: Memo
) -> tuple[list[Book], Valuation]:
    with inside("netting_set"):
        books = resolve_trades(trades, market.today(memo, is_stored=True))
    given = {name: getattr(terms, name) for name in ValuationTerms.model_fields}
    whole = QuoteTerms(csa=agreed.csa, hedge=agreed.hedge, **given)
    return books, Valuation(Book.join(books).merged(), market, whole, None, memo)


@dataclass(frozen=True)
class RunMarket:
    """A run's firm, as stored JSON, with its curves by id and its fixings by index."""

    firm: str
    curves: Mapping[str, str]
    fixings: Mapping[str, Mapping[int, float]]

    @staticmethod
    def of(desk: Desk, pinned: Pinned) -> "RunMarket":
        model = firms.load(desk, pinned.firm or "").market().model
        curves = {ref: CURVE_SETS.get(desk, ref) for ref in (model.curves, *model.foreign_curves.values())}
        return RunMarket(
            model.model_dump_json(),
            curves,
            {name: fixings.load(desk, ref) for name, ref in pinned.fixings.items()},
        )

    def market(self) -> Market:
        def build() -> Market:
            return MarketFirm.model_validate_json(self.firm).market(
                lambda ref: CurveSet.model_validate_json(self.curves[ref]).curves()
            )

        return replace(
            _task_cache(("market", self.firm), build), history=lambda name: self.fixings.get(name, {})
        )


@dataclass(frozen=True)
class Task:
    """All that a worker needs, as stored JSON, so that workers need no database."""

    request: str
    market: RunMarket
    netting_set: str
    counterparty_curves: str | None


_task_cache = Cache(_TASK_CACHE_BYTES)


def revalue(task: Task) -> tuple[str, str]:
    """The status and the `SetResult` of one netting set. It runs in a worker process."""
    request, stored = RunRequest.model_validate_json(task.request), from_json(task.netting_set)
    terms = SetTerms.model_validate(terms_in(stored))
    theirs = CurveSet.model_validate_json(task.counterparty_curves) if task.counterparty_curves else None
    head = SetResult(
        netting_set=stored["name"],
        netting_set_id=stored["id"],
        counterparty_curves_id=theirs.id if theirs else None,
        status="done",
    )
    try:
        market = counterparties.facing(
            task.market.market(), terms.counterparty, theirs.curves() if theirs else None
        )
        valuation = _value(read_trades(stored["trades"]), terms, market, request, _task_cache)[1]
        scenarios = [
            ScenarioResult(
                name=scenario.name, **dict(_figures(valuation.under(shifted(market, scenario, _task_cache))))
            )
            for scenario in request.scenarios
        ]
        errors = valuation.estimates(request.funding).standard_errors()
        found = {
            "base": _figures(valuation),
            "standard_error": errors,
            "scenarios": scenarios,
            "warnings": list(valuation.book.warnings),
        }
    except FvaError as error:
        found = {"status": "failed", "error": Fault.of(error)}
    result = head.model_copy(update=found)
    return result.status, result.model_dump_json()


def _figures(valuation: Valuation) -> Figures:
    funding = valuation.terms.funding
    return valuation.estimates(funding).figures(funding, valuation.risk_free_value, None)
