"""Pricing, and what is done with stored quotes."""
