"""The terms with a client, from a command's options. Values are by their paths in a request."""

from argparse import Namespace
from typing import Any

from fvadesk.cli import fields, units


def client(curves: str) -> dict[str, Any]:
    return {"name": curves, "credit": {"kind": "stored", "curves": curves}}


def _amount_or_never(name: str, word: str) -> float | None:
    return None if word.lower() in ("never", "none") else units.amount(name, word)


def terms(args: Namespace, *, weights_in: str) -> dict[str, Any]:
    return fields.from_flags(
        args,
        {
            "csa.counterparty_threshold": ("--client-threshold", _amount_or_never),
            "csa.firm_threshold": ("--firm-threshold", _amount_or_never),
            "csa.margin_period_of_risk_days": ("--margin-period", lambda _, days: int(days)),
            "csa.counterparty_minimum_transfer": ("--minimum-transfer", units.amount),
            "csa.firm_minimum_transfer": ("--minimum-transfer", units.amount),
            "csa.currency": ("--csa-currency", lambda _, currency: currency),
            "exposure_limit": ("--exposure-limit", _amount_or_never),
            f"{weights_in}.risk_weight": ("--risk-weight", units.rate),
            f"{weights_in}.cva_risk_weight": ("--cva-risk-weight", units.rate),
        },
    )


def capital(args: Namespace) -> dict[str, Any]:
    return fields.from_flags(
        args,
        {
            "capital.excess_return": ("--excess-return", units.rate),
            "capital.capital_ratio": ("--capital-ratio", units.rate),
        },
    )
