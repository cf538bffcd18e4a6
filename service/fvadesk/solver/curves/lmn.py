"""The Longstaff-Mithal-Neis model of Moureaux's annex.

dλ = β(α − λ)dt + σ√λ dW and dγ = ω dW′, independent of each other and of the risk-free rate. Because
they are independent, a CDS or a bond is priced as on plain curves, with E[exp(−∫λ)] and E[exp(−∫γ)] in
closed form.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import ndtri
from scipy.stats import ncx2

from fvadesk.solver.base import Floats, Model
from fvadesk.solver.curves.steps import mean_decay

_LEVELS = (np.arange(400) + 0.5) / 400


class HazardProcess(Model):
    initial: float
    """λ₀"""
    long_term_mean: float
    """α"""
    mean_reversion: float
    """β"""
    volatility: float
    """σ"""

    def integral(self, years: Floats) -> Floats:
        """−log E[exp(−∫λ)], the Cox-Ingersoll-Ross bond formula, in a form that holds as σ vanishes."""
        speed, variance = self.mean_reversion, self.volatility**2
        root = np.sqrt(speed**2 + 2 * variance)
        faded = years * mean_decay(root * years)
        bend = variance * faded / (root + speed)
        stretch = -np.log1p(-bend - 1e-300) / (bend + 1e-300)
        drift = 2 * speed * self.long_term_mean * (years - faded * stretch) / (root + speed)
        total: Floats = drift + self.initial * faded / (1 - bend)
        return total

    def mean(self, years: float) -> float:
        return float(
            self.long_term_mean + (self.initial - self.long_term_mean) * np.exp(-self.mean_reversion * years)
        )

    def quantiles(self, years: float, levels: Floats) -> Floats:
        """λ is a scaled non-central χ², which is all but normal when the scale is tiny."""
        scale = self.volatility**2 * -np.expm1(-self.mean_reversion * years) / (4 * self.mean_reversion)
        mean, kept = self.mean(years), self.initial * np.exp(-self.mean_reversion * years)
        if scale <= 1e-5 * mean:
            normal: Floats = mean + np.sqrt(2 * scale * (mean + kept)) * ndtri(levels)
            return normal
        return np.asarray(scale * ncx2.ppf(levels, max((mean - kept) / scale, 1e-2), kept / scale))


class LiquidityProcess(Model):
    initial: float
    """γ₀"""
    volatility: float
    """ω"""

    def integral(self, years: Floats) -> Floats:
        """−log E[exp(−∫γ)] = γ₀t − ω²t³/6"""
        return self.initial * years - self.volatility**2 * years**3 / 6


def spread_quantiles(
    hazard: HazardProcess, liquidity: LiquidityProcess, loss: float, years: float, levels: Sequence[float]
) -> Floats:
    """Quantiles of `loss`·λ + γ, from 400 equally likely values of each."""
    liquid = liquidity.initial + liquidity.volatility * np.sqrt(years) * ndtri(_LEVELS)
    sums = np.add.outer(loss * hazard.quantiles(years, _LEVELS), liquid)
    return np.asarray(np.quantile(sums, levels))
