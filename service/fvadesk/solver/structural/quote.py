"""A whole quote from the structural engine."""

from typing import Any

import numpy as np

from fvadesk.solver.answers import FUNDINGS, ByFunding, Figures, Funding, Fva, Xva, pecking_order
from fvadesk.solver.errors import InvalidInput, NoSolution, inside
from fvadesk.solver.structural.answer import Discretisation, Gains, StructuralAnswer
from fvadesk.solver.structural.deal import Deal
from fvadesk.solver.structural.firm import ReadyFirm, prepare_firm
from fvadesk.solver.structural.inputs import (
    Exchange,
    FactorPayoff,
    Payoff,
    PriceRange,
    StructuralFirm,
    StructuralProject,
)
from fvadesk.solver.structural.merton import Merton
from fvadesk.solver.structural.state_deal import StateDeal
from fvadesk.solver.structural.states import Economy
from fvadesk.solver.structural.tree_deal import TreeDeal, as_exchange
from fvadesk.solver.structural.tree_firm import TreeFirmLife
from fvadesk.solver.supervision import checkpoint


def price_structural(
    project: StructuralProject,
    firm: StructuralFirm | ReadyFirm,
    *,
    funding: Funding = "debt",
    price: float | None = None,
    compare: bool = False,
    price_range: PriceRange | None = None,
) -> StructuralAnswer:
    """The price at which shareholders break even, exact at the trade's size, and who gains at `price`.

    `compare` adds the other ways of funding, and each party's gain over `price_range`.
    """
    if not isinstance(firm, ReadyFirm):
        with inside("firm"):
            firm = prepare_firm(firm)
    with inside("project"):
        deal = _deal(firm, project)
    figures, details = _figures(deal, funding, price)
    if isinstance(firm, Merton) and not isinstance(project, Exchange):
        coarse = StateDeal(*firm.discretised(project, 1)).breakeven_price(funding)
        states = len(firm.discretised(project, 2)[0].assets)
        details["discretisation"] = Discretisation(
            states=states, breakeven_error=abs(coarse - figures.breakeven_price)
        )
    if compare:
        by_funding = {way: figures if way == funding else _if_possible(deal, way, price) for way in FUNDINGS}
        details["by_funding"] = ByFunding(
            cash=by_funding["cash"], debt=by_funding["debt"], equity=by_funding["equity"]
        )
        details["pecking_order"] = pecking_order(by_funding)
        details["gains_by_price"] = _gains(deal, figures, price_range)
    return StructuralAnswer(**dict(figures), **details, warnings=deal.warnings)


def _deal(firm: ReadyFirm, project: StructuralProject) -> Deal:
    if isinstance(firm, Economy) and isinstance(project, Payoff):
        return StateDeal(firm, project)
    if isinstance(firm, Merton) and not isinstance(project, Exchange):
        return StateDeal(*firm.discretised(project, 2), show_states=False)
    if isinstance(firm, TreeFirmLife) and not isinstance(project, FactorPayoff):
        return TreeDeal(firm, project if isinstance(project, Exchange) else as_exchange(project, firm.tree))
    kinds = {Economy: "payoff", Merton: "payoff or factor_payoff", TreeFirmLife: "exchange or payoff"}
    raise InvalidInput("kind", "this kind of firm cannot price it", project.kind, kinds[type(firm)])


def _figures(deal: Deal, funding: Funding, price: float | None) -> tuple[Figures, dict[str, Any]]:
    """CVA and DVA are those at the fair value, whatever the price."""
    fair_value = deal.fair_value(funding)
    at_fair_value = deal.outcome(fair_value, funding)
    price = fair_value if price is None else price
    outcome = deal.outcome(price, funding)
    share = outcome.financing.new_share
    if funding == "equity" and outcome.financing.amount > 0 and (share is None or share > 1):
        cause = f"all the firm's equity is worth less than the {outcome.financing.amount:.8g} to raise"
        raise NoSolution("price", cause, price, "a lower price, a smaller trade, or another way of funding")
    details = deal.details(price, funding)
    marginal, promised, benefit = deal.marginal(price, funding)
    breakeven = deal.breakeven_price(funding)
    figures = Figures(
        funding=funding,
        risk_free_value=deal.risk_free_value,
        xva=Xva(
            cva=at_fair_value.cva + 0.0,
            dva=at_fair_value.dva,
            fca=marginal.funding - benefit,
            fba=benefit,
            mva=marginal.margin,
        ),
        fair_value=fair_value,
        price=price,
        breakeven_price=breakeven,
        fva=Fva(promised=promised, expected=marginal.funding + marginal.margin, breakeven=breakeven - price),
    )
    return figures, details | {
        "marginal": marginal,
        "financing": outcome.financing,
        "wealth_transfer": outcome.transfer,
    }


def _if_possible(deal: Deal, funding: Funding, price: float | None) -> Figures | None:
    try:
        return _figures(deal, funding, price)[0]
    except NoSolution as refusal:
        deal.warnings.append(f"by_funding.{funding}: {refusal.cause}")
        return None


def _gains(deal: Deal, figures: Figures, price_range: PriceRange | None) -> list[Gains]:
    """By default over the price, the fair value and the breakeven, and as far again on each side."""
    if price_range:
        prices = np.linspace(price_range.low, price_range.high, price_range.points)
    else:
        marks = (figures.price, figures.fair_value, figures.breakeven_price)
        margin = max(max(marks) - min(marks), deal.size / 100)
        prices = np.linspace(min(marks) - margin, max(marks) + margin, 21)
    gains = []
    for price in prices.tolist():
        checkpoint()
        try:
            gains.append(Gains(price=price, **dict(deal.outcome(price, figures.funding).transfer)))
        except NoSolution:
            if price > max(figures.price, 0):  # Past the debt capacity, as is every higher price.
                break
    return gains
