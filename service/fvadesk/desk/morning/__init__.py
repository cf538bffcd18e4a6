"""A morning's market data: check all its files, and store all or nothing."""
