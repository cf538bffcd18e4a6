"""A swap in a firm that lives for many periods (Andersen & Baltser, sections 11 and 12)."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fvadesk.solver import limits
from fvadesk.solver.answers import Funding
from fvadesk.solver.base import Floats
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.structural.answer import Financing, Marginal, NodeFunding, WealthTransfer
from fvadesk.solver.structural.deal import Deal, Outcome
from fvadesk.solver.structural.debt import credit_standing
from fvadesk.solver.structural.inputs import CounterpartyDefault, Exchange, Payoff
from fvadesk.solver.structural.states import by_state
from fvadesk.solver.structural.tree import Tree, by_node
from fvadesk.solver.structural.tree_firm import Branches, Sweep, TreeFirmLife, sweep
from fvadesk.solver.supervision import checkpoint


@dataclass(frozen=True, eq=False)
class _TreeOutcome(Outcome):
    sweep: Sweep


def as_exchange(project: Payoff, tree: Tree) -> Exchange:
    """An unsecured payoff on the last date, as flows by node."""
    for name in (
        "secured_share",
        "secured_payoff",
        "independent_amount",
        "independent_amount_share",
        "counterparty_loss",
    ):
        if np.any(getattr(project, name)):
            raise InvalidInput(
                name, "is for one-period firms", None, "an `exchange`, or a firm of kind `states`"
            )
    last = tree.ids[-1]
    final = dict(zip(last, by_state(project.payoff, len(last), "payoff").tolist(), strict=True))
    flows = {node: 0.0 for nodes in tree.ids for node in nodes} | final
    return Exchange(receive=flows, pay=[0.0] * len(tree.dates), quantity=project.quantity)


def _branches(
    tree: Tree, receive: list[Floats], pay: list[Floats], netted: bool, default: CounterpartyDefault | None
) -> list[Branches]:
    """Before the last date, a day's flow is paid first, and the rest of the swap is closed out (eq. 11.1)."""
    chances = (
        by_node(default.probabilities, tree.ids, "counterparty_default.probabilities") if default else None
    )
    to_receive, to_pay = ([*tree.values_after(leg)[1:-1], leg[-1]] for leg in (receive, pay))
    found: list[Branches] = []
    copies = 1
    for k, date in enumerate(tree.dates):
        checkpoint()
        last, count = k + 1 == len(tree.dates), len(date.ids)
        parts = [to_receive[k] - to_pay[k]] if netted else [to_receive[k], -to_pay[k]]
        receivable, payable = (np.maximum(sign * np.array(parts), 0).sum(axis=0) for sign in (1, -1))
        flow, nodes, zero = (receive[k] - pay[k]) * (not last), np.arange(count), np.zeros(count)
        chance = chances[k] if chances else zero
        # Each copy of the firm's nodes: the counterparty lives; it defaulted earlier; it defaults now.
        rows = [
            (
                nodes,
                date.parent,
                date.state_price * (1 - chance),
                flow,
                receivable,
                payable,
                zero,
                zero + last,
            )
        ]
        parents = int(date.parent.max()) + 1
        rows += [
            (nodes, date.parent + c * parents, date.state_price, zero, zero, zero, zero, zero)
            for c in range(1, copies)
        ]
        if default and chance.any():
            lost = receivable * (1 - default.recovery)
            rows.append(
                (
                    nodes,
                    date.parent,
                    date.state_price * chance,
                    flow,
                    receivable - lost,
                    payable,
                    lost,
                    zero + 1,
                )
            )
        copies = len(rows)
        limits.check(
            "counterparty_default",
            "branches",
            copies * count + sum(len(b.node) for b in found),
            limits.TREE_BRANCHES,
        )
        node, parent, *amounts, closed = (np.concatenate(column) for column in zip(*rows, strict=True))
        found.append(
            Branches(node, parent, amounts[0], amounts[1], amounts[2], amounts[3], amounts[4], closed > 0)
        )
    return found


class TreeDeal(Deal):
    def __init__(self, firm: TreeFirmLife, project: Exchange) -> None:
        super().__init__()
        self._firm, tree = firm, firm.tree
        receive, pay = (
            [project.quantity * flow for flow in by_node(getattr(project, leg), tree.ids, leg)]
            for leg in ("receive", "pay")
        )
        self.risk_free_value = float(
            tree.values_after([a - b for a, b in zip(receive, pay, strict=True)])[0][0]
        )
        self.size = float(
            tree.values_after([np.abs(a) + np.abs(b) for a, b in zip(receive, pay, strict=True)])[0][0]
        )
        if self.size < 1e-100:
            raise InvalidInput("receive", "both legs are zero in every node", None, "something to price")
        self.firm_size = tree.assets
        self._branches = _branches(tree, receive, pay, project.netted, project.counterparty_default)
        self._last: dict[tuple[float, Funding], _TreeOutcome] = {}
        self.warnings += firm.warnings

    def outcome(self, price: float, funding: Funding) -> _TreeOutcome:
        if (price, funding) in self._last:
            return self._last[price, funding]
        before, after = self._firm.sweep, sweep(self._firm.tree, self._branches, price, funding)
        financing = Financing(amount=price)
        if funding == "debt":
            first = after.steps[0]
            financing = Financing(
                amount=price, face_value=float(first.face[0]), credit_spread=self._firm.spreads(0, first)[0]
            )
        elif funding == "equity":
            financing = Financing(
                amount=price, new_share=price / after.equity if after.equity > 1e-100 else None
            )
        transfer = WealthTransfer(
            shareholders=after.equity - before.equity - (price if funding == "equity" else 0.0),
            legacy_creditors=after.debt - before.debt,
            counterparty=price - (self.risk_free_value + after.cva + after.dva),
            distress_costs=after.distress - before.distress,
        )
        self._last = {(price, funding): _TreeOutcome(after.cva, after.dva, transfer, financing, after)}
        return self._last[price, funding]

    def marginal(self, price: float, funding: Funding) -> tuple[Marginal, float, float]:
        """Eq. 11.4, compounded exactly, on the firm's defaults and spreads before the trade."""
        life = self._firm.sweep
        # Backwards: what one unit of need in a node costs shareholders, under this funding and under cash.
        costs = [np.ones(len(self._firm.tree.dates[-1].ids))]
        spreads: list[Floats] = []
        for date, step in zip(self._firm.tree.dates[::-1], life.steps[::-1], strict=True):
            discount = np.bincount(date.parent, date.state_price)
            surviving = np.bincount(date.parent, date.state_price * step.survives)
            unit = {"cash": discount, "debt": step.unit_price, "equity": surviving}[funding]
            growth = 1 / np.where(unit > 1e-100, unit, discount)
            spreads.insert(0, growth - 1 / discount)
            carried = growth * np.bincount(date.parent, date.state_price * step.survives * costs[0])
            # Shareholders settle a need on the spot, even in a node from which every branch defaults.
            costs.insert(0, np.ones_like(carried) if funding == "equity" else carried)

        alive, node, need = np.ones(1), np.zeros(1, dtype=np.int64), np.array([price])
        flows = value = promised = cost = benefit = 0.0
        everywhere = np.ones(1)
        for k, (here, step) in enumerate(zip(self._branches, life.steps, strict=True)):
            discount = np.bincount(here.parent, here.state_price)
            interest = -need * spreads[k][node]
            promised += float(alive @ (interest * discount))
            alive = alive[here.parent] * here.state_price * step.survives[here.node]
            everywhere = everywhere[here.parent] * here.state_price
            borne = alive * costs[k + 1][here.node] * interest[here.parent]
            cost, benefit = (
                cost + float(np.minimum(borne, 0).sum()),
                benefit + float(np.maximum(borne, 0).sum()),
            )
            flows += float(alive @ (costs[k + 1][here.node] * here.settled))
            value += float(everywhere @ here.settled)
            node, need = here.node, (need / discount)[here.parent] - here.settled

        gain = flows - float(costs[0][0]) * price
        profit = (1 - self._firm.default_probabilities()[-1]) * (value - price)
        marginal = Marginal(
            breakeven_price=flows / float(costs[0][0]),
            spread=float(spreads[0][0]),
            shareholder_gain=gain,
            profit=profit,
            covariance=gain - cost - benefit - profit,
            funding=cost + benefit,
            margin=0.0,
        )
        return marginal, promised, benefit

    def details(self, price: float, funding: Funding) -> dict[str, Any]:
        firm, after = self._firm, self.outcome(price, funding).sweep
        first = after.steps[0]
        if first.reach @ np.maximum(-first.estate, 0) > 1e-6 * self.size:
            short = -first.estate.min()
            cause = f"cash and the first payment exceed the firm's assets by {short:.6g} in its worst node"
            raise NoSolution("price", cause, price, "a smaller trade, or another way of funding")
        nodes, ids, alive = [], [firm.tree.root], np.ones(1)
        for k, (date, step) in enumerate(zip(firm.tree.dates, after.steps, strict=True)):
            old, new = firm.spreads(k), firm.spreads(k, step)
            nodes += [
                NodeFunding(
                    id=ids[i],
                    period=k,
                    funding_need=float(step.need[i]),
                    credit_spread_before=old[i],
                    credit_spread_after=new[i],
                )
                for i in np.flatnonzero(alive[: len(ids)])
            ]
            ids, alive = date.ids, step.reach * step.survives
        before = firm.sweep.steps[0]
        return {
            "credit_before": credit_standing(before.reach, before.survives, before.paid),
            "credit_after": credit_standing(first.reach, first.survives, first.paid),
            "nodes": nodes,
        }
