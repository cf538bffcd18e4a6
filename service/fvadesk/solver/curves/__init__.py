"""Risk-free, hazard and liquidity curves, and the cost of funding that they add up to."""
