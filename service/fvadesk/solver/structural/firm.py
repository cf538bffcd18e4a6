"""A structural firm of any kind, checked and ready to price projects."""

from fvadesk.solver.structural.inputs import BinomialFirm, StatesFirm, StructuralFirm, TreeFirm
from fvadesk.solver.structural.merton import Merton, MertonValuation
from fvadesk.solver.structural.states import Economy, StatesValuation
from fvadesk.solver.structural.tree import Tree
from fvadesk.solver.structural.tree_firm import TreeFirmLife, TreeValuation

ReadyFirm = Economy | TreeFirmLife | Merton
StructuralValuation = StatesValuation | TreeValuation | MertonValuation


def prepare_firm(firm: StructuralFirm) -> ReadyFirm:
    if isinstance(firm, StatesFirm):
        return Economy.of(firm)
    if isinstance(firm, BinomialFirm | TreeFirm):
        return TreeFirmLife(Tree.of(firm))
    return Merton.of(firm)


def value_firm(firm: StructuralFirm) -> StructuralValuation:
    """Debt, equity, default probability and credit spread, before any trade."""
    if isinstance(firm, StatesFirm):
        return Economy.of(firm).valuation()
    if isinstance(firm, BinomialFirm | TreeFirm):
        return TreeFirmLife(Tree.of(firm)).valuation()
    return Merton.of(firm).valuation(firm)
