"""Curves, fixings, firms and counterparties."""
