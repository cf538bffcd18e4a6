"""Firm snapshots: value, store and load them, and what can be asked of one besides a quote."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from fvadesk.desk.market import curves as curve_sets
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.ids import Name
from fvadesk.desk.records.storing import Author, Insert, Json, Page, store_once
from fvadesk.desk.records.versions import FIRMS, Versioned
from fvadesk.solver.base import Model, Text
from fvadesk.solver.curves.curve_set import Curves
from fvadesk.solver.curves.term_cost import MarketValuation, value_market_firm
from fvadesk.solver.errors import InvalidInput, inside
from fvadesk.solver.models.hull_white import RatesModel
from fvadesk.solver.structural.capital import Capital, CapitalRequest, economic_capital
from fvadesk.solver.structural.firm import ReadyFirm, StructuralValuation, prepare_firm, value_firm
from fvadesk.solver.structural.inputs import MertonFirm, MertonFromEquity, StructuralFirm
from fvadesk.solver.structural.loan import KnownBorrower, LoanRate, LoanTerms, NormalBorrower, loan_rate


class MarketFirm(Model):
    """A firm known by its curves."""

    kind: Literal["market"] = "market"
    curves: Text
    """A curve set's id, or its name for its latest version. A stored firm holds the id."""
    rates_model: RatesModel


FirmModel = Annotated[MarketFirm | StructuralFirm, Field(discriminator="kind")]


class FirmRequest(Model):
    name: Name
    model: FirmModel


class Firm(Versioned):
    model: FirmModel
    valuation: Annotated[MarketValuation | StructuralValuation, Field(discriminator="kind")]


class FirmSummary(Versioned):
    kind: str


class FirmPage(Page):
    items: list[FirmSummary]


@dataclass(frozen=True)
class ReadyMarketFirm:
    curves_id: str
    curves: Curves
    rates_model: RatesModel


@dataclass(frozen=True)
class LoadedFirm:
    id: str | None
    """None for a model that was given inline, as is `name`."""
    name: str | None
    model: MarketFirm | StructuralFirm
    ready: ReadyMarketFirm | ReadyFirm

    def market(self) -> ReadyMarketFirm:
        if not isinstance(self.ready, ReadyMarketFirm):
            raise InvalidInput("firm", f"is of kind {self.model.kind}", None, "a firm of kind market")
        return self.ready


def create(desk: Desk, author: Author, request: FirmRequest) -> Json:
    def prepare() -> Insert:
        model = request.model
        valuation: MarketValuation | StructuralValuation
        with inside("model"):
            if isinstance(model, MarketFirm):
                curves_id, curves = curve_sets.load(desk, model.curves, "curves")
                model, valuation = model.model_copy(update={"curves": curves_id}), value_market_firm(curves)
            else:
                valuation = value_firm(model)
        content = {"model": model, "valuation": valuation}, {"kind": model.kind}
        return FIRMS.next_version(author, request.name, lambda *_: content)

    return store_once(desk, author, FIRMS, [request], prepare)


def load(desk: Desk, firm: str | MarketFirm | StructuralFirm, field: str = "firm") -> LoadedFirm:
    if not isinstance(firm, str):
        with inside(field):
            return LoadedFirm(None, None, firm, _ready(desk, firm))
    version = FIRMS.find(desk, firm, field)

    def read() -> LoadedFirm:
        model = Firm.model_validate_json(FIRMS.get(desk, version.id)).model
        return LoadedFirm(version.id, version.name, model, _ready(desk, model))

    return desk.cache(("firm", version.id), read)


def _ready(desk: Desk, model: MarketFirm | StructuralFirm) -> ReadyMarketFirm | ReadyFirm:
    if not isinstance(model, MarketFirm):
        return prepare_firm(model)
    curves_id, curves = curve_sets.load(desk, model.curves, "curves")
    with inside("curves"):
        _ = curves.funding_spread  # Refuses curves without credit or liquidity.
    return ReadyMarketFirm(curves_id, curves, model.rates_model)


def capital(desk: Desk, ref: str, request: CapitalRequest) -> Capital:
    model = load(desk, ref, "ref").model
    if not isinstance(model, MertonFirm | MertonFromEquity):
        raise InvalidInput("ref", f"is a firm of kind {model.kind}", ref, "merton or merton_from_equity")
    return economic_capital(model, request)


class StoredBorrower(Model):
    """A stored firm of any kind, with its risk-neutral chance of default."""

    kind: Literal["firm"] = "firm"
    firm: Text
    """Its id or name."""


class LoanRequest(LoanTerms):
    borrower: Annotated[NormalBorrower | KnownBorrower | StoredBorrower, Field(discriminator="kind")]


def lending_rate(desk: Desk, request: LoanRequest) -> LoanRate:
    if not isinstance(request.borrower, StoredBorrower):
        return loan_rate(request.borrower, request)
    ready = load(desk, request.borrower.firm, "borrower.firm").ready
    return loan_rate(ready.curves if isinstance(ready, ReadyMarketFirm) else ready, request)
