"""Revaluing whole netting sets, one or all."""
