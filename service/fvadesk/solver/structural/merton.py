"""Merton's firm: equity is a call on log-normal assets, struck at the debt's face value."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy.special import log_ndtr, ndtr

from fvadesk.solver.base import Floats, Model
from fvadesk.solver.errors import InvalidInput, NoSolution
from fvadesk.solver.roots import root_between
from fvadesk.solver.structural.inputs import FactorPayoff, MertonFirm, MertonFromEquity, Payoff
from fvadesk.solver.structural.states import BalanceSheet, Economy


class DriftEffect(Model):
    """What a drift on top of the risk-free rate does, in today's money."""

    default_probability: float
    equity: float
    """The expected payoff to shareholders, discounted at the risk-free rate."""
    extra_profit: float
    """Their gain from the drift."""
    extra_return: float
    """`extra_profit` over the value of equity."""
    creditors_extra_profit: float


class MertonValuation(BalanceSheet):
    kind: Literal["merton"] = "merton"
    asset_volatility: float
    equity_volatility: float
    credit_spread: float
    """Continuous, per year."""
    default_premium: float
    """The put that creditors have sold, which is the present value of the funding cost."""
    distance_to_default: float
    """d₂"""
    risk_premium: DriftEffect | None
    """Under the drift ψ alone."""
    excess_return: DriftEffect | None
    """Under the drift π alone."""


@dataclass(frozen=True)
class Merton:
    assets: float
    volatility: float
    face: float
    rate: float
    horizon: float

    @staticmethod
    def of(firm: MertonFirm | MertonFromEquity) -> "Merton":
        if isinstance(firm, MertonFromEquity):
            merton = _from_equity(firm)
        else:
            merton = Merton(
                firm.asset_value, firm.asset_volatility, firm.debt_face_value, firm.rate, firm.horizon
            )
        if merton.distance < -7:
            raise InvalidInput(
                "debt_face_value", "the firm is all but certain to default", merton.face, "less debt"
            )
        if merton.spread > 8:
            raise InvalidInput(
                "horizon", "volatility × √horizon is above 8", firm.horizon, "a shorter horizon"
            )
        return merton

    @property
    def spread(self) -> float:
        """The standard deviation of log assets at the horizon."""
        return self.volatility * math.sqrt(self.horizon)

    @property
    def riskless_debt(self) -> float:
        return self.face * math.exp(-self.rate * self.horizon)

    @property
    def distance(self) -> float:
        return math.log(self.assets / self.riskless_debt) / self.spread - self.spread / 2

    @property
    def default_probability(self) -> float:
        return float(ndtr(-self.distance))

    @property
    def equity(self) -> float:
        return float(
            self.assets * ndtr(self.distance + self.spread) - self.riskless_debt * ndtr(self.distance)
        )

    @property
    def debt(self) -> float:
        return float(
            self.assets * ndtr(-self.distance - self.spread) + self.riskless_debt * ndtr(self.distance)
        )

    @property
    def put(self) -> float:
        return float(
            self.riskless_debt * ndtr(-self.distance) - self.assets * ndtr(-self.distance - self.spread)
        )

    @property
    def equity_volatility(self) -> float:
        """σ·A·N(d₁)/E, in logs so that it holds deep in default too."""
        log_ratio = (
            math.log(self.riskless_debt / self.assets)
            + log_ndtr(self.distance)
            - log_ndtr(self.distance + self.spread)
        )
        return self.volatility / max(-math.expm1(log_ratio), 1e-300)

    def _drift_effect(self, drift: float | None) -> DriftEffect | None:
        if drift is None:
            return None
        grown = replace(self, assets=self.assets * math.exp(drift * self.horizon))
        return DriftEffect(
            default_probability=grown.default_probability,
            equity=grown.equity,
            extra_profit=grown.equity - self.equity,
            extra_return=grown.equity / self.equity - 1,
            creditors_extra_profit=self.put - grown.put,
        )

    def valuation(self, firm: MertonFirm | MertonFromEquity) -> MertonValuation:
        return MertonValuation(
            assets=self.assets,
            debt=self.debt,
            equity=self.equity,
            distress_costs=0.0,
            default_probability=self.default_probability,
            warnings=[],
            asset_volatility=self.volatility,
            equity_volatility=self.equity_volatility,
            credit_spread=math.log1p(self.put / self.debt) / self.horizon,
            default_premium=self.put,
            distance_to_default=self.distance,
            risk_premium=self._drift_effect(firm.risk_premium),
            excess_return=self._drift_effect(firm.excess_return),
        )

    def discretised(self, project: Payoff | FactorPayoff, fineness: int) -> tuple[Economy, Payoff]:
        """States that keep the values of assets, debt and equity exactly.

        Each state is a slice of the asset distribution with its mean, and the default boundary is an edge
        between two. A factor adds a second, independent dimension. The error falls with the square of
        `fineness`.
        """
        slices = fineness * (2000 if isinstance(project, Payoff) else 200)
        edges = np.linspace(-8, 8 + self.spread, slices - 1)
        if abs(self.distance) < 8:
            edges -= edges[np.abs(edges + self.distance).argmin()] + self.distance
            # A small trade moves the boundary by less than a slice, so the slices beside it are cut finer.
            near = (edges[1] - edges[0]) * 0.5 ** (np.arange(1, 8 * fineness + 1) / fineness)
            edges = np.sort(np.concatenate((edges, -self.distance - near, -self.distance + near)))
        chance, factor = _slices(edges)
        growth = math.exp(self.rate * self.horizon)
        assets = self.assets * growth * _slices(edges - self.spread)[0] / chance
        if isinstance(project, FactorPayoff):
            weights, noise = _slices(np.linspace(-5, 5, 50 * fineness - 1))
            mixed = project.correlation * factor[:, None] + math.sqrt(1 - project.correlation**2) * noise
            payoff = np.interp(
                mixed.ravel(), [p.factor for p in project.points], [p.payoff for p in project.points]
            )
            chance, assets = np.outer(chance, weights).ravel(), np.repeat(assets, len(weights))
            shared = project.model_dump(exclude={"kind", "correlation", "points"})
            project = Payoff(payoff=payoff, **shared)
        else:
            for name in ("payoff", "secured_payoff", "counterparty_loss"):
                if isinstance(getattr(project, name), np.ndarray):
                    accepted = "one number, or a project of kind `factor_payoff`"
                    raise InvalidInput(name, "a Merton firm has no list of states", None, accepted)
        return Economy(chance / growth, assets, np.full(len(assets), self.face), 1.0), project


def _slices(edges: Floats) -> tuple[Floats, Floats]:
    """The probability and the mean of a standard normal between edges, and beyond the outer two."""
    bounds = np.concatenate(([-np.inf], edges, [np.inf]))
    chance = np.where(bounds[:-1] > 0, -np.diff(ndtr(-bounds)), np.diff(ndtr(bounds)))
    return chance, -np.diff(np.exp(-(bounds**2) / 2)) / math.sqrt(2 * math.pi) / np.maximum(chance, 1e-300)


def _from_equity(firm: MertonFromEquity) -> Merton:
    """Asset volatility lies between σ_E·E/(E + K·e^−rT) and σ_E, and assets between E and E + K·e^−rT."""
    equity, target = firm.equity_value, firm.equity_volatility
    model = Merton(equity, target, firm.debt_face_value, firm.rate, firm.horizon)
    most = equity + model.riskless_debt

    def with_volatility(volatility: float) -> Merton:
        def gap(assets: float) -> float:
            return replace(model, assets=assets, volatility=volatility).equity - equity

        assets = root_between(gap, equity * (1 - 1e-9), most * (1 + 1e-9), 1e-16 * most)
        return replace(model, assets=assets, volatility=volatility)

    if equity < 1e-7 * most:
        raise NoSolution(
            "equity_value",
            "is too small beside the debt to imply the assets",
            equity,
            f"{1e-7 * most:g} or more",
        )
    low, high = target * equity / most * (1 - 1e-6), target * (1 + 1e-6)
    return with_volatility(
        root_between(lambda v: with_volatility(v).equity_volatility - target, low, high, 1e-14 * low)
    )
