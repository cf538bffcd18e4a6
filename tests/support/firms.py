"""The papers' firms, and short ways to price on a structural firm."""

from pydantic import TypeAdapter

from fvadesk.solver import price_structural, value_firm
from fvadesk.solver.structural.inputs import StructuralFirm, StructuralProject

# Andersen & Baltser 10.1 and 12.1. The second rate is the forward of a two-year rate of 2.2%.
FIVE_STATES = {
    "kind": "states",
    "state_prices": [0.06, 0.24, 0.29, 0.28, 0.12],
    "assets": [120, 110, 100, 95, 60],
    "liabilities": 80,
}
BINOMIAL = {
    "kind": "binomial",
    "asset_value": 100,
    "up": 1.1,
    "down": 0.85,
    "rates": [0.02, 1.022**2 / 1.02 - 1],
    "liabilities": [10, 70],
}
MERTON = {
    "kind": "merton",
    "asset_value": 100,
    "asset_volatility": 0.2,
    "debt_face_value": 80,
    "rate": 0.05,
    "horizon": 1,
}
FUNDINGS = ["cash", "debt", "equity"]

firm_of = TypeAdapter(StructuralFirm).validate_python
_project_of = TypeAdapter(StructuralProject).validate_python


def payoff(amounts, **more):
    return {"kind": "payoff", "payoff": amounts, **more}


def exchange(receive, pay, **more):
    return {"kind": "exchange", "receive": receive, "pay": pay, **more}


def quote(project, firm=FIVE_STATES, **terms):
    return price_structural(_project_of(project), firm_of(firm), **terms)


def valuation(firm):
    return value_firm(firm_of(firm))


def transfers(answer):
    return list(answer.wealth_transfer.model_dump().values())
