"""The fixed time grid that every simulation shares.

Time is cut into cells, two days wide at first and a quarter wide from the second year to the fifteenth.
The state of the market is sampled in the middle of each. Since no trade moves the grid, paths can be kept
between quotes, and a netting set with and without a trade sees the same ones.
"""

import numpy as np

from fvadesk.solver.base import Ints

_CELLS = 256


def _edges() -> Ints:
    edges = [0]
    for _ in range(_CELLS):
        width = min(max(edges[-1] / 5, 2), max(92, edges[-1] / 60))
        edges.append(edges[-1] + 2 * round(width / 2))
    return np.array(edges)


EDGES = _edges()
NODES: Ints = np.concatenate(([0], (EDGES[:-1] + EDGES[1:]) // 2))
"""Day 0, then the middle of each cell: cell i is sampled on NODES[i + 1]."""
EDGES.setflags(write=False)
NODES.setflags(write=False)
