"""Bytes in, the solver's values out. No database."""
