"""The stored versions that a result rests on."""

from fvadesk.solver.base import Model, added


class Pinned(Model):
    """The ids of the stored versions that were used."""

    firm: str | None = None
    curves: str | None = None
    counterparty_curves: str | None = None
    netting_set: str | None = None
    foreign_curves: dict[str, str] = added({})
    """By currency."""
    fixings: dict[str, str] = added({})
    """By index."""
    funding_set: str | None = added()
    funding_position: str | None = added()
    """The run that built it."""
