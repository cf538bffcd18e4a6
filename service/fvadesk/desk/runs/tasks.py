"""A run's work on a few netting sets. It happens in a worker, which needs no database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from pydantic_core import from_json

from fvadesk.desk.book.drafts import SetTerms, terms_in
from fvadesk.desk.book.stored_trades import read_trades
from fvadesk.desk.market import counterparties
from fvadesk.desk.market.curves import CurveSet
from fvadesk.desk.market.firms import MarketFirm
from fvadesk.desk.records.cache import Cache
from fvadesk.desk.records.errors import Fault
from fvadesk.desk.runs.records import Purpose, RunRequest, ScenarioResult, SetResult
from fvadesk.settings import MEGABYTE
from fvadesk.solver.adjustments.funding_sets import added_needs
from fvadesk.solver.adjustments.scenarios import shifted
from fvadesk.solver.adjustments.terms import Market, QuoteTerms, ValuationTerms
from fvadesk.solver.adjustments.valuation import Valuation
from fvadesk.solver.answers import Figures
from fvadesk.solver.base import Floats, Memo
from fvadesk.solver.errors import FvaError, inside
from fvadesk.solver.exposure.agreements import Csa
from fvadesk.solver.trades.book import Book
from fvadesk.solver.trades.kinds import AnyTrade
from fvadesk.solver.trades.resolve import resolve_trades

_worker_cache = Cache(256 * MEGABYTE)


@dataclass(frozen=True)
class RunMarket:
    """A run's firm, as stored JSON, with its curves by id and its fixings by index."""

    firm: str
    curves: Mapping[str, str]
    fixings: Mapping[str, Mapping[int, float]]

    def market(self, memo: Memo) -> Market:
        def build() -> Market:
            model = MarketFirm.model_validate_json(self.firm)
            return model.market(lambda ref: CurveSet.model_validate_json(self.curves[ref]).curves())

        return replace(memo(("market", self.firm), build), history=lambda name: self.fixings.get(name, {}))


class StoredSet(NamedTuple):
    netting_set: str
    counterparty_curves: str | None


@dataclass(frozen=True)
class Task:
    purpose: Purpose
    request: str
    market: RunMarket
    slope: Floats | None = None
    """For `funding_parts`: what a unit of need costs the bank, by cell and path."""
    sets: Sequence[StoredSet] = ()


@dataclass
class Outcome:
    results: list[SetResult] = field(default_factory=list)
    need: Floats | None = None
    """For `funding_position`: the sum over these sets."""


def whole_terms(agreed: SetTerms, terms: ValuationTerms) -> QuoteTerms:
    given = {name: getattr(terms, name) for name in ValuationTerms.model_fields}
    return QuoteTerms(csa=agreed.csa, hedge=agreed.hedge, exposure_limit=agreed.exposure_limit, **given)


def value_set(
    trades: Sequence[AnyTrade], market: Market, terms: QuoteTerms, memo: Memo
) -> tuple[list[Book], Valuation]:
    with inside("netting_set"):
        books = resolve_trades(
            trades, replace(market.today(memo, is_stored=True), with_risks=terms.needs_risks)
        )
    return books, Valuation(Book.join(books).merged(), market, terms, None, memo)


def work(task: Task, memo: Memo = _worker_cache) -> Outcome:
    request, outcome = RunRequest.model_validate_json(task.request), Outcome()
    for document, curves in task.sets:
        stored, theirs = from_json(document), curves and CurveSet.model_validate_json(curves)
        result = SetResult(
            netting_set=stored["name"],
            netting_set_id=stored["id"],
            counterparty_curves_id=theirs.id if theirs else None,
            status="done",
        )
        try:
            if task.purpose == "revaluation":
                found = _revalued(_valuation(task, request, stored, theirs or None, memo), request)
            else:
                found = (
                    _funded(task, request, stored, theirs or None, outcome, memo) if stored["trades"] else {}
                )
        except FvaError as error:
            found = {"status": "failed", "error": Fault.of(error)}
        outcome.results.append(result.model_copy(update=found))
    return outcome


def _valuation(
    task: Task, request: RunRequest, stored: dict[str, Any], theirs: CurveSet | None, memo: Memo
) -> Valuation:
    terms, is_funding = SetTerms.model_validate(terms_in(stored)), task.purpose != "revaluation"
    market = counterparties.facing(
        task.market.market(memo),
        terms.counterparty,
        theirs.curves() if theirs else None,
        of_any_date=is_funding,
    )
    if is_funding:
        terms = terms.with_csas(Csa.without_memory)
        market = replace(market, credit_model=None, counterparty_model=None)
    valuation = value_set(read_trades(stored["trades"]), market, whole_terms(terms, request), memo)[1]
    valuation.check_work()
    return valuation


def _revalued(valuation: Valuation, request: RunRequest) -> dict[str, Any]:
    moved = (
        (s.name, valuation.under(shifted(valuation.market, s, valuation.memo))) for s in request.scenarios
    )
    return {
        "base": _figures(valuation),
        "standard_error": valuation.estimates(request.funding).standard_errors(),
        "scenarios": [ScenarioResult(name=name, **dict(_figures(under))) for name, under in moved],
        "warnings": list(valuation.book.warnings),
    }


def _figures(valuation: Valuation) -> Figures:
    funding = valuation.terms.funding
    return valuation.estimates(funding).figures(funding, valuation.risk_free_value, None)


def _funded(
    task: Task,
    request: RunRequest,
    stored: dict[str, Any],
    theirs: CurveSet | None,
    outcome: Outcome,
    memo: Memo,
) -> dict[str, Any]:
    valuation = _valuation(task, request, stored, theirs, memo)
    need, warnings = valuation.need_of_bank(), list(valuation.book.warnings)
    if theirs and theirs.as_of != valuation.market.curves.inputs.as_of:
        warnings.append(f"stale: its credit is as of {theirs.as_of}, and is taken tenor by tenor")
    if task.slope is None:
        outcome.need = added_needs(outcome.need, need)
        return {"warnings": warnings}
    return {"warnings": warnings, "funding_part": float(np.vdot(need, task.slope[: len(need)]))}
