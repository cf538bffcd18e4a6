"""Price a request: resolve what it refers to, and hand it to the firm's engine."""

from dataclasses import dataclass, replace
from typing import Annotated, get_args

from pydantic import Field

from fvadesk.desk.book import loading
from fvadesk.desk.book.netting_sets import SetTerms
from fvadesk.desk.market import counterparties, firms
from fvadesk.desk.market.counterparties import Counterparty
from fvadesk.desk.market.firms import FirmModel, LoadedFirm, ReadyMarketFirm
from fvadesk.desk.market.fixings import Histories
from fvadesk.desk.records.desk import Desk
from fvadesk.desk.records.versions import NETTING_SETS
from fvadesk.solver.adjustments.answer import MarketAnswer
from fvadesk.solver.adjustments.quote import price_market
from fvadesk.solver.adjustments.terms import QuoteTerms
from fvadesk.solver.base import Model, Text, added
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.structural.answer import StructuralAnswer
from fvadesk.solver.structural.firm import ReadyFirm
from fvadesk.solver.structural.inputs import PriceRange, StructuralProject
from fvadesk.solver.structural.quote import price_structural
from fvadesk.solver.trades.kinds import MarketProject

_MARKET_ONLY = ("csa", "hedge", "netting_set", "solve_for", "sensitivities", "simulation", "funding_options")


class QuoteRequest(QuoteTerms):
    firm: Text | FirmModel
    """A stored firm's id, its name for its latest version, or a model."""
    project: Annotated[MarketProject | StructuralProject, Field(discriminator="kind")]
    """A trade or a portfolio for a market firm; a payoff or an exchange for a structural one."""
    counterparty: Counterparty | None = None
    """By default the netting set's. Without either, the counterparty never defaults."""
    netting_set: Text | None = None
    """Its id or name. The quote is then incremental, under the set's `csa` and `hedge`."""
    price_range: PriceRange | None = None
    """For a structural firm: the prices of `gains_by_price`."""
    reference: Text | None = None
    """The caller's own, for finding the quote."""
    tags: Annotated[list[Text], Field(max_length=20)] = []


class Pinned(Model):
    """The ids of the stored versions that were used."""

    firm: str | None = None
    curves: str | None = None
    counterparty_curves: str | None = None
    netting_set: str | None = None
    foreign_curves: dict[str, str] = added({})
    """By currency."""
    fixings: dict[str, str] = added({})
    """By index."""


@dataclass(frozen=True)
class Priced:
    answer: MarketAnswer | StructuralAnswer
    pinned: Pinned
    firm: str | None
    counterparty: str | None
    netting_set: str | None = None


def price(desk: Desk, request: QuoteRequest, *, compare: bool, pinned: Pinned | None = None) -> Priced:
    """`compare` asks a structural firm for every way of funding. `pinned` overrides the request's names."""
    firm = load_firm(desk, request, pinned)
    if isinstance(firm.ready, ReadyMarketFirm):
        return _price_market(desk, request, firm, pinned)
    answer = _price_structural(request, firm.ready, compare)
    counterparty = request.counterparty
    return Priced(answer, Pinned(firm=firm.id), firm.name, counterparty.name if counterparty else None)


def load_firm(desk: Desk, request: QuoteRequest, pinned: Pinned | None) -> LoadedFirm:
    given = request.firm
    if pinned and pinned.curves and isinstance(given, firms.MarketFirm):
        given = given.on_curves(pinned.curves, pinned.foreign_curves)
    return firms.load(desk, (pinned and pinned.firm) or given)


def _price_structural(request: QuoteRequest, firm: ReadyFirm, compare: bool) -> StructuralAnswer:
    project = request.project
    if not isinstance(project, StructuralProject):
        raise InvalidInput("project.kind", "needs a market firm", project.kind, _kinds(StructuralProject))
    for name in request.model_fields_set.intersection(_MARKET_ONLY):
        if getattr(request, name) != QuoteRequest.model_fields[name].default:
            raise InvalidInput(name, "applies only to a firm of kind market", None, "no such field")
    if request.counterparty and request.counterparty.credit:
        accepted = "`counterparty_loss` or `counterparty_default` in the project"
        raise InvalidInput("counterparty.credit", "applies only to a firm of kind market", None, accepted)
    return price_structural(
        project,
        firm,
        funding=request.funding,
        price=request.price,
        compare=compare,
        price_range=request.price_range,
    )


def _price_market(desk: Desk, request: QuoteRequest, loaded: LoadedFirm, replayed: Pinned | None) -> Priced:
    histories, pinned = Histories(desk, replayed.fixings if replayed else None), replayed or Pinned()
    project, firm = request.project, loaded.market()
    if not isinstance(project, MarketProject):
        raise InvalidInput("project.kind", "needs a structural firm", project.kind, _kinds(MarketProject))
    if request.price_range:
        raise InvalidInput("price_range", "applies only to a structural firm", None, "no such field")
    version = book = None
    if ref := pinned.netting_set or request.netting_set:
        version = NETTING_SETS.find(desk, ref, "netting_set")
        request = _under(request, loading.terms(desk, version.id))
        book = loading.book(desk, version.id, firm.market, histories)
    counterparty = request.counterparty
    theirs_id, theirs = counterparties.load_curves(
        desk, pinned.counterparty_curves or counterparties.stored_ref(counterparty)
    )
    market = counterparties.facing(replace(firm.market, history=histories), counterparty, theirs)
    return Priced(
        price_market(project, market, request, netting_set=book, memo=desk.cache),
        Pinned(
            firm=loaded.id,
            curves=firm.model.curves,
            foreign_curves=firm.model.foreign_curves,
            fixings=histories.used,
            counterparty_curves=theirs_id,
            netting_set=version.id if version else None,
        ),
        loaded.name,
        counterparty.name if counterparty else None,
        version.name if version else None,
    )


def _under(request: QuoteRequest, terms: SetTerms) -> QuoteRequest:
    """The request under a netting set's terms. It may bring newer credit, and today's collateral balance."""
    if request.csa and terms.csa and request.csa.balance is not None:
        terms = terms.model_copy(
            update={"csa": terms.csa.model_copy(update={"balance": request.csa.balance})}
        )
    for name in ("csa", "hedge"):
        if getattr(request, name) not in (None, getattr(terms, name)):
            raise InvalidInput(
                name, "differs from the netting set's", None, f"no `{name}`: the set's applies"
            )
    theirs, given = terms.counterparty, request.counterparty or Counterparty()
    if given.name and theirs.name and given.name != theirs.name:
        raise InvalidInput("counterparty.name", "differs from the netting set's", given.name, theirs.name)
    counterparty = Counterparty(name=theirs.name or given.name, credit=given.credit or theirs.credit)
    return request.model_copy(update={"csa": terms.csa, "hedge": terms.hedge, "counterparty": counterparty})


def _kinds(union: object) -> str:
    return "one of " + ", ".join(member.model_fields["kind"].default for member in get_args(union))
