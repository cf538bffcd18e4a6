"""Event trees, laid out date by date."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fvadesk.solver import limits
from fvadesk.solver.base import Floats, Ints, sum_by
from fvadesk.solver.errors import InvalidInput
from fvadesk.solver.structural.inputs import BinomialFirm, DefaultRule, TreeFirm, TreeNode
from fvadesk.solver.supervision import checkpoint

ROOT = "0"


@dataclass(frozen=True, eq=False)
class Date:
    """The nodes of one date after today."""

    ids: list[str]
    parent: Ints
    state_price: Floats
    """In the parent, of one unit paid here."""
    assets: Floats
    """Less earlier payments out of them, which would have earned the risk-free rate."""
    due: Floats
    later: Floats
    """The risk-free value of the liabilities that are due on later dates."""
    dividend: Floats
    recovery: float


@dataclass(frozen=True, eq=False)
class Tree:
    root: str
    assets: float
    dates: list[Date]
    default_rule: DefaultRule

    @staticmethod
    def of(firm: BinomialFirm | TreeFirm) -> "Tree":
        return _binomial(firm) if isinstance(firm, BinomialFirm) else _general(firm)

    @property
    def ids(self) -> list[list[str]]:
        return [date.ids for date in self.dates]

    def values_after(self, flows: Sequence[Floats]) -> list[Floats]:
        return _values_after(
            [date.parent for date in self.dates], [date.state_price for date in self.dates], flows
        )


def by_node(
    values: Sequence[float] | Mapping[str, float], ids: Sequence[Sequence[str]], field: str
) -> list[Floats]:
    """Values given by period or by node, as one array per date."""
    if not isinstance(values, Mapping):
        if len(values) != len(ids):
            raise InvalidInput(
                field, f"has {len(values)} values for {len(ids)} periods", len(values), "one per period"
            )
        return [np.full(len(nodes), value) for nodes, value in zip(ids, values, strict=True)]
    wanted = [node for nodes in ids for node in nodes]
    for node in sorted(values.keys() - set(wanted))[:1]:
        raise InvalidInput(
            f"{field}.{node}", "is not a node that takes this value", node, f"ids such as {wanted[0]}"
        )
    for node in wanted:
        if node not in values:
            raise InvalidInput(f"{field}.{node}", "is missing", None, "a value for every node, 0 included")
    return [np.array([values[node] for node in nodes]) for nodes in ids]


def _values_after(parents: Sequence[Ints], prices: Sequence[Floats], flows: Sequence[Floats]) -> list[Floats]:
    """The risk-free value of later flows, in the root and then on each date."""
    values = [np.zeros(len(parents[-1]))]
    for parent, price, flow in zip(parents[::-1], prices[::-1], flows[::-1], strict=True):
        values.insert(0, sum_by(parent, price * (flow + values[0])))
    return values


def _assemble(
    firm: BinomialFirm | TreeFirm,
    ids: list[list[str]],
    parents: list[Ints],
    prices: list[Floats],
    assets: list[Floats],
    due: list[Floats],
    dividends: list[Floats],
) -> Tree:
    """`ids` and `assets` start with the root; the other lists start one date later."""
    recovery = firm.asset_recovery
    recoveries = by_node(
        recovery if isinstance(recovery, list) else [recovery] * len(due), ids[1:], "asset_recovery"
    )
    later = _values_after(parents, prices, due)
    dates, paid_out = [], np.zeros(1)
    for k, parent in enumerate(parents):
        paid_out = (paid_out / np.bincount(parent, prices[k]))[parent]
        left = assets[k + 1] - paid_out
        dividend = np.clip(left - due[k], 0, dividends[k]) * (k + 1 < len(parents))
        dates.append(
            Date(ids[k + 1], parent, prices[k], left, due[k], later[k + 1], dividend, float(recoveries[k][0]))
        )
        paid_out = paid_out + due[k] + dividend
    if not assets[0][0] > 0:
        raise InvalidInput("nodes", "the assets are zero on every branch", None, "a firm with assets")
    return Tree(ids[0][0], float(assets[0][0]), dates, firm.default_rule)


def _binomial(firm: BinomialFirm) -> Tree:
    periods = len(firm.liabilities)
    limits.check(
        "liabilities", "periods (each doubles the nodes)", periods, limits.TREE_NODES.bit_length() - 2
    )
    if firm.down >= firm.up:
        raise InvalidInput("down", "is not below `up`", firm.down, f"less than {firm.up:g}")
    ids, assets = [[""]], [np.array([firm.asset_value])]
    for _ in range(periods):
        ids.append([node + move for node in ids[-1] for move in "ud"])
        assets.append(np.outer(assets[-1], [firm.up, firm.down]).ravel())
    ids[0] = [ROOT]
    prices = []
    for k, rates in enumerate(by_node(firm.rates, ids[:-1], "rates")):
        up = (1 + rates - firm.down) / (firm.up - firm.down)
        for i in np.flatnonzero((up <= 1e-12) | (up >= 1 - 1e-12))[:1]:
            field = f"rates.{ids[k][i]}" if isinstance(firm.rates, dict) else f"rates[{k}]"
            accepted = f"a rate between {firm.down - 1:g} and {firm.up - 1:g}"
            raise InvalidInput(
                field, "lies outside the assets' returns, which is an arbitrage", float(rates[i]), accepted
            )
        prices.append((np.stack((up, 1 - up), axis=1) / (1 + rates)[:, None]).ravel())
    parents = [np.arange(len(nodes)) // 2 for nodes in ids[1:]]
    dividends = firm.dividends or [0.0] * periods
    if isinstance(dividends, dict):
        dividends = dict.fromkeys(ids[-1], 0.0) | dividends
    elif len(dividends) == periods - 1:
        dividends = [*dividends, 0.0]
    due = by_node(firm.liabilities, ids[1:], "liabilities")
    return _assemble(firm, ids, parents, prices, assets, due, by_node(dividends, ids[1:], "dividends"))


def _general(firm: TreeFirm) -> Tree:
    nodes = firm.nodes
    levels = _levels(nodes)
    parents, prices = [], []
    for above, level in pairwise(levels):
        checkpoint()
        place = {nodes[i].id: n for n, i in enumerate(above)}
        parent = np.array([place[nodes[i].parent or ""] for i in level])
        probability = np.array([_given(nodes, i, "probability") for i in level])
        sums = np.bincount(parent, probability, len(above))
        for n in np.flatnonzero(np.abs(sums - 1) > 1e-6)[:1]:
            cause = (
                f"its children's probabilities add up to {sums[n]:g}"
                if sums[n]
                else "ends before the last date"
            )
            raise InvalidInput(
                f"nodes[{above[n]}]", cause, nodes[above[n]].id, "children whose probabilities add up to 1"
            )
        parents.append(parent)
        prices.append(
            probability / (sums * (1 + np.array([_given(nodes, i, "rate") for i in above])))[parent]
        )

    final = np.array([_given(nodes, i, "assets") for i in levels[-1]])
    flows = [*(np.zeros(len(level)) for level in levels[1:-1]), final]
    assets = [*_values_after(parents, prices, flows)[:-1], final]
    for level, values in zip(levels, assets, strict=True):
        for i, value in zip(level, values.tolist(), strict=True):
            given = nodes[i].assets
            if given is not None and abs(given - value) > 1e-6 * value:
                cause = "is not the discounted mean of its children's, which is an arbitrage"
                raise InvalidInput(f"nodes[{i}].assets", cause, given, f"{value:.10g}, or null")
    due, dividends = (
        [np.array([getattr(nodes[i], name) for i in level]) for level in levels[1:]]
        for name in ("liabilities", "dividend")
    )
    return _assemble(
        firm, [[nodes[i].id for i in level] for level in levels], parents, prices, assets, due, dividends
    )


def _given(nodes: Sequence[TreeNode], i: int, name: str) -> float:
    value: float | None = getattr(nodes[i], name)
    if value is None:
        raise InvalidInput(f"nodes[{i}].{name}", "is missing", None, f"a number in node {nodes[i].id}")
    return value


def _levels(nodes: Sequence[TreeNode]) -> list[list[int]]:
    """The nodes' positions, date by date, each date in the order given."""
    children: dict[str | None, list[int]] = defaultdict(list)
    seen: set[str] = set()
    for i, node in enumerate(nodes):
        if node.id in seen:
            raise InvalidInput(f"nodes[{i}].id", "is given twice", node.id, "one node per id")
        seen.add(node.id)
        children[node.parent].append(i)
    if len(children[None]) != 1:
        raise InvalidInput("nodes", f"{len(children[None])} nodes have no parent", None, "exactly one root")
    root = nodes[children[None][0]]
    if root.liabilities or root.dividend:
        raise InvalidInput(
            f"nodes[{children[None][0]}]",
            "nothing can be due in the root",
            root.id,
            "payments on later dates",
        )
    levels = [children[None]]
    while below := sorted(i for above in levels[-1] for i in children[nodes[above].id]):
        levels.append(below)
        limits.check("nodes", "periods", len(levels) - 1, limits.TREE_PERIODS)
    for i in sorted(set(range(len(nodes))).difference(*levels))[:1]:
        raise InvalidInput(
            f"nodes[{i}].parent", "does not lead to the root", nodes[i].parent, "the id of an earlier node"
        )
    return levels
