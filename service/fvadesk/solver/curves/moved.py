"""A curve set with one quote moved."""

from fvadesk.solver.base import Memo, Model
from fvadesk.solver.curves.build import bootstrap_curves
from fvadesk.solver.curves.bumps import Bump
from fvadesk.solver.curves.curve_set import Curves


def moved_curves(curves: Curves, part: str, bump: Bump[Model], by: float, memo: Memo) -> Curves:
    def build() -> Curves:
        inputs, (name, _, index) = curves.inputs, part.partition(".")
        source = {**inputs.projections, index: bump.moved(by)} if index else bump.moved(by)
        return bootstrap_curves(inputs.model_copy(update={name: source}))

    return memo(("bumped", curves.token, part, bump.field, by), build)
