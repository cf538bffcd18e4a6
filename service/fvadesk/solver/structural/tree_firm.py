"""A firm's life through an event tree, with or without a trade on its books.

New debt lasts one period and is rolled at each node's own spread. What it costs there depends on the next
date alone, so one sweep forward is exact.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fvadesk.solver.answers import Funding
from fvadesk.solver.base import Flags, Floats, Ints, Model
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.structural.debt import BOUNDARY, Debtor
from fvadesk.solver.structural.states import BalanceSheet, boundary_warning
from fvadesk.solver.structural.tree import Date, Tree
from fvadesk.solver.supervision import checkpoint


@dataclass(frozen=True, eq=False)
class Branches:
    """One date of a tree that also branches on the counterparty's default.

    Those on which it still lives come first, in the order of the firm's own nodes.
    """

    node: Ints
    parent: Ints
    state_price: Floats
    flow: Floats
    """Settled in full, before any default."""
    receivable: Floats
    """What a close-out would bring, after the counterparty's loss."""
    payable: Floats
    lost: Floats
    """To the counterparty's default."""
    closed: Flags
    """Whether the trade ends here."""

    @staticmethod
    def without_trade(date: Date) -> "Branches":
        zero = np.zeros(len(date.ids))
        return Branches(np.arange(len(zero)), date.parent, date.state_price, zero, zero, zero, zero, zero > 0)

    @property
    def settled(self) -> Floats:
        """The cash that a firm which survives receives."""
        return self.flow + self.closed * (self.receivable - self.payable)


@dataclass(frozen=True, eq=False)
class Step:
    """One period of a sweep. `need`, `face` and `unit_price` are by parent, the rest by branch."""

    need: Floats
    face: Floats
    unit_price: Floats
    """Of the firm's promise of one unit."""
    reach: Floats
    """Today's price of one unit paid on arrival, the firm having lived until then."""
    survives: Flags
    paid: Floats
    estate: Floats
    headroom: Floats


@dataclass
class Sweep:
    steps: list[Step] = field(default_factory=list)
    equity: float = 0.0
    """With what shareholders pay and receive for the trade after today."""
    debt: float = 0.0
    distress: float = 0.0
    cva: float = 0.0
    dva: float = 0.0


def sweep(tree: Tree, branches: Sequence[Branches], price: float, funding: Funding) -> Sweep:
    result = Sweep()
    alive, need = np.ones(1), np.array([0.0 if funding == "equity" else price])
    for k, (date, here) in enumerate(zip(tree.dates, branches, strict=True)):
        checkpoint()
        last = k + 1 == len(branches)
        due, later = date.due[here.node], date.later[here.node]
        from_cash = (need / np.bincount(here.parent, here.state_price))[here.parent] * (funding == "cash")
        estate = date.assets[here.node] + here.flow + here.receivable - from_cash
        claims = due + later + here.payable
        must_pay = claims if tree.default_rule == "negative_net_worth" else due + here.closed * here.payable
        headroom = estate - must_pay + BOUNDARY * tree.assets
        debtor = Debtor(here.state_price, np.maximum(estate, 0), claims, headroom, date.recovery, here.parent)
        face = np.zeros(len(need))
        if funding == "debt" and need.any():
            face = _face_values(debtor, need, k)
        survives, paid = debtor.paid(face)
        reach = alive[here.parent] * here.state_price
        result.steps.append(Step(need, face, debtor.total(paid), reach, survives, paid, estate, headroom))

        alive = reach * survives
        balance = face[here.parent] + from_cash - here.settled
        if last:
            result.equity += float(alive @ np.maximum(date.assets[here.node] - due - balance, 0))
        else:
            result.equity += float(alive @ (date.dividend[here.node] - balance * (funding == "equity")))
        need = balance * ((alive > 0) & (funding != "equity"))
        result.debt += float(reach @ np.where(survives, due, paid * (due + later)))
        result.distress += float((reach - alive) @ (estate - date.recovery * debtor.estate))
        result.cva -= float(reach @ here.lost)
        result.dva += float(reach @ (here.payable * (1 - paid)))
    return result


def _face_values(debtor: Debtor, need: Floats, period: int) -> Floats:
    assert debtor.groups is not None
    # Once all debt is retired the firm is safe, and what is left earns the risk-free rate.
    most_retired = (
        2 * np.abs(need) / debtor.total(np.ones_like(debtor.claims)) + np.abs(debtor.headroom).max()
    )
    face = debtor.face_values(need, -most_retired)
    for parent in np.flatnonzero(np.isnan(face))[:1]:
        own = debtor.groups == parent
        alone = Debtor(
            debtor.state_prices[own],
            debtor.estate[own],
            debtor.claims[own],
            debtor.headroom[own],
            debtor.recovery,
        )
        refusal = alone.refusal(float(need[parent]), -float(most_retired[parent]))
        raise NoSolution(refusal.field, f"on date {period}, {refusal.cause}", refusal.value, refusal.accepted)
    return face


class NodeValuation(Model):
    """A node that the firm reaches alive."""

    id: str
    period: int
    assets: float
    """Less what was paid out of them on earlier dates."""
    defaults: bool
    loss_rate: float
    credit_spread: float | None
    """Simple, until the next date. Null on the last date, in default, or if creditors would get nothing."""


class TreeValuation(BalanceSheet):
    kind: Literal["tree"] = "tree"
    default_probabilities: list[float]
    """Risk-neutral, up to the end of each period."""
    nodes: list[NodeValuation]


class TreeFirmLife:
    """The firm without a trade, checked and valued once."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.sweep = sweep(tree, [Branches.without_trade(date) for date in tree.dates], 0.0, "cash")
        last = self.sweep.steps[-1]
        if not (last.reach * last.survives).any():
            raise InvalidInput(
                "liabilities", "the firm defaults on every branch", None, "assets that cover them on one"
            )
        self.warnings = boundary_warning(
            self._reached(lambda step: np.abs(step.headroom) <= 2 * BOUNDARY * tree.assets), "node"
        )
        if short := self._reached(lambda step: step.estate < 0):
            self.warnings.append(
                f"firm: by node {short[0]} earlier payments exceed the assets; creditors get nothing there, "
                "and the shortfall counts as a negative distress cost"
            )

    def _reached(self, holds: Callable[[Step], Flags]) -> list[str]:
        pairs = zip(self.tree.dates, self.sweep.steps, strict=True)
        return [date.ids[i] for date, step in pairs for i in np.flatnonzero(holds(step) & (step.reach > 0))]

    def spreads(self, period: int, step: Step | None = None) -> list[float | None]:
        """The spread of each node on date `period`, before the trade or in another sweep's `step`."""
        date = self.tree.dates[period]
        discount = np.bincount(date.parent, date.state_price)
        prices = (step or self.sweep.steps[period]).unit_price[: len(discount)]
        # Branches that the counterparty's default adds sum to the same discount factor but for rounding.
        return [
            max(1 / p - 1 / d, 0.0) if p > 1e-100 else None
            for p, d in zip(prices.tolist(), discount.tolist(), strict=True)
        ]

    def default_probabilities(self) -> list[float]:
        probabilities, alive, defaulted = [], np.ones(1), 0.0
        for date, step in zip(self.tree.dates, self.sweep.steps, strict=True):
            arrives = (alive / np.bincount(date.parent, date.state_price))[date.parent] * date.state_price
            alive, defaulted = arrives * step.survives, defaulted + float(arrives @ ~step.survives)
            probabilities.append(defaulted)
        return probabilities

    def valuation(self) -> TreeValuation:
        tree, life = self.tree, self.sweep
        root = NodeValuation(
            id=tree.root,
            period=0,
            assets=tree.assets,
            defaults=False,
            loss_rate=0.0,
            credit_spread=self.spreads(0)[0],
        )
        nodes = [root]
        for k, (date, step) in enumerate(zip(tree.dates, life.steps, strict=True), start=1):
            spreads = self.spreads(k) if k < len(tree.dates) else [None] * len(date.ids)
            nodes += [
                NodeValuation(
                    id=date.ids[i],
                    period=k,
                    assets=float(date.assets[i]),
                    defaults=not step.survives[i],
                    loss_rate=float(1 - step.paid[i]),
                    credit_spread=spreads[i] if step.survives[i] else None,
                )
                for i in np.flatnonzero(step.reach)
            ]
        probabilities = self.default_probabilities()
        return TreeValuation(
            assets=tree.assets,
            debt=life.debt,
            equity=life.equity,
            distress_costs=life.distress,
            default_probability=probabilities[-1],
            warnings=self.warnings,
            default_probabilities=probabilities,
            nodes=nodes,
        )
