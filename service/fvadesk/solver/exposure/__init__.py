"""The rates model, its paths, and what a netting set is worth along them after collateral."""
