"""The models of the market: parameters, calibration and paths."""
