"""Firms with a balance sheet: who gains and who loses from a trade, exactly at its size."""
