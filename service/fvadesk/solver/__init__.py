"""The pricing library: values in, values out. `__all__` is the whole public Python surface.

The input classes are pydantic models with the fields of the HTTP API, so `Swap.model_validate(body)` reads
what a request would hold.
"""

from fvadesk.solver.adjustments.answer import MarketAnswer
from fvadesk.solver.adjustments.quote import price_market
from fvadesk.solver.adjustments.terms import Market, QuoteTerms
from fvadesk.solver.curves.build import bootstrap_curves
from fvadesk.solver.curves.inputs import CdsCurve, CurveInputs, HazardRates
from fvadesk.solver.curves.points import curve_points
from fvadesk.solver.errors import FvaError, InvalidInput, NoSolution, TooLarge
from fvadesk.solver.exposure.hull_white import RatesModel
from fvadesk.solver.structural.answer import StructuralAnswer
from fvadesk.solver.structural.firm import value_firm
from fvadesk.solver.structural.inputs import BinomialFirm, Exchange, MertonFirm, Payoff, StatesFirm, TreeFirm
from fvadesk.solver.structural.quote import price_structural
from fvadesk.solver.trades.terms import Portfolio, Swap

__all__ = [
    "BinomialFirm",
    "CdsCurve",
    "CurveInputs",
    "Exchange",
    "FvaError",
    "HazardRates",
    "InvalidInput",
    "Market",
    "MarketAnswer",
    "MertonFirm",
    "NoSolution",
    "Payoff",
    "Portfolio",
    "QuoteTerms",
    "RatesModel",
    "StatesFirm",
    "StructuralAnswer",
    "Swap",
    "TooLarge",
    "TreeFirm",
    "bootstrap_curves",
    "curve_points",
    "price_market",
    "price_structural",
    "value_firm",
]
