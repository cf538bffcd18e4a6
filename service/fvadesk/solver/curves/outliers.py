"""Spot the quote that is far off its neighbours, such as a typo in one tenor."""

from collections.abc import Sequence

import numpy as np

from fvadesk.solver.base import BASIS_POINT, Floats, Ints
from fvadesk.solver.curves.bootstrap import Instrument

_LEAST_DISTANCE = 50 * BASIS_POINT
_CLOSE_SPAN = 1.8


def _distances(x: Floats, values: Floats) -> Floats:
    """How far each value lies from what its neighbours suggest."""
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    inner = values[1:-1] - (values[:-2] + share * (values[2:] - values[:-2]))

    def at_end(end: int, near: int, far: int) -> float:
        # An end may lie anywhere from level with its neighbour to the straight continuation.
        line = values[near] + (values[near] - values[far]) * (x[end] - x[near]) / (x[near] - x[far])
        return float(values[end] - np.clip(values[end], min(line, values[near]), max(line, values[near])))

    return np.concatenate(([at_end(0, 1, 2)], inner, [at_end(-1, -2, -3)]))


def find_outliers(days: Sequence[int], values: Sequence[float], *, relative: float) -> dict[int, float]:
    """The outliers' positions, each with its distance from its neighbours.

    An outlier lies more than 50 bp, and more than `relative` of its neighbours' level, off the line
    between them in log time; further, if they are far apart. A typo also throws its neighbours off, so the
    one named is the one whose removal leaves the smoothest curve.
    """
    x, y = np.log(np.asarray(days, dtype=float) + 30), np.asarray(values)
    kept = np.argsort(x)
    found = {}
    while len(kept) >= 3:
        distances = _distances(x[kept], y[kept])
        gaps = np.diff(x[kept])
        spans = np.append(gaps[0], gaps) + np.append(gaps, gaps[-1])
        least = _LEAST_DISTANCE * np.maximum(spans / _CLOSE_SPAN, 1) ** 2
        allowed = np.maximum(least, relative * np.abs(y[kept] - distances))
        suspects = np.flatnonzero(np.abs(distances) > allowed)
        if not suspects.size:
            break

        def roughness(suspect: int, kept: Ints = kept) -> float:
            rest = np.delete(kept, suspect)
            return float(np.sum(np.diff(y[rest]) ** 2 / np.diff(x[rest])))

        worst = min(suspects.tolist(), key=roughness)
        found[int(kept[worst])] = float(distances[worst])
        kept = np.delete(kept, worst)
    return found


def outlier_warnings(
    instruments: Sequence[Instrument], levels: list[float], *, relative: float, verb: str = "lies"
) -> list[str]:
    found = find_outliers([instrument.pillar for instrument in instruments], levels, relative=relative)
    return [
        f"{instruments[i].field}: the {instruments[i].label} of {instruments[i].quote:g} {verb} about "
        f"{abs(distance) / BASIS_POINT:.0f} bp {'above' if distance > 0 else 'below'} its neighbours"
        for i, distance in found.items()
    ]
