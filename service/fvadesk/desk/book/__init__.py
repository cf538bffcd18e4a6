"""Netting sets and their trades."""
