"""The variation margin that a CSA leaves with the firm."""

from collections.abc import Sequence

import numpy as np

from fvadesk.solver.base import Floats, Ints
from fvadesk.solver.curves.steps import StepCurve
from fvadesk.solver.exposure import kernels
from fvadesk.solver.exposure.agreements import Csa
from fvadesk.solver.exposure.timeline import Rows
from fvadesk.solver.exposure.values import Part, PositionValues
from fvadesk.solver.models.paths import Paths

_NEVER = 1e200


class MarginAccount:
    """Follows the calls in order. Between calls the cash balance stands still: its interest is paid out."""

    def __init__(
        self,
        csa: Csa,
        values: PositionValues,
        parts: Sequence[Part],
        *,
        sign: float,
        calls: Rows,
        held: Ints,
        last_day: int,
        rate: StepCurve,
        paths: Paths,
    ) -> None:
        """The account secures `sign` times the `parts` of `values`, which are laid out on `calls`."""
        self.csa = csa
        self._values, self._parts, self._held, self._paths = values, parts, held, paths
        self._nodes = paths.days.searchsorted(calls.day)
        self._scale = sign * (calls.start < last_day) / rate.decay(calls.day)
        thresholds = [
            _NEVER if level is None else level for level in (csa.counterparty_threshold, csa.firm_threshold)
        ]
        self._terms = np.array([*thresholds, csa.counterparty_minimum_transfer, csa.firm_minimum_transfer])
        self._balance = np.zeros(paths.state.shape[1])
        self._made = 0

    def balance(self, block: slice) -> Floats:
        """The undiscounted balance on the next block of rows; negative if the firm has posted."""
        held = self._held[block]
        new = slice(self._made, int(held[-1]) + 1)
        history = np.empty((new.stop - new.start + 1, len(self._balance)))
        history[0] = self._balance
        if new.stop > new.start:
            values = self._values.of(self._parts, new)
            kernels.call_margin(
                values,
                self._scale[new],
                self._nodes[new],
                self._paths.deflator,
                self._terms,
                self._balance,
                history[1:],
            )
        self._made = new.stop
        return history[held - new.start + 1]

    def reusable(self, margin: Floats, discount: Floats) -> Floats:
        """The part of the discounted `margin` and independent amount that changes the firm's cash."""
        if not self.csa.rehypothecation:
            return np.minimum(margin, 0)
        received = self.csa.counterparty_independent_amount
        return margin + received * discount if received else margin
