"""Points that stand so thickly that listing every close pair of them would take too long."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

MOST_IN_A_CELL = 100
_ONE_NUMBER_FOR_A_CELL = (1, 1 << 21, 1 << 42)
"""These weights give each of a cell's three indices 21 bits."""

Indices = NDArray[np.intp]


def is_crowded(points_m: NDArray[np.float64], radius_m: float) -> bool:
    """Says whether some cube of that side holds many of these Earth-centred points."""
    if len(points_m) <= MOST_IN_A_CELL:
        return False
    cells = np.floor(points_m / max(radius_m, 1.0)).astype(np.int64) @ _ONE_NUMBER_FOR_A_CELL
    _, counts = np.unique(cells, return_counts=True)
    return bool(counts.max() > MOST_IN_A_CELL)


def leaders_in_crowd(
    points_m: NDArray[np.float64], radius_m: float, joins: Callable[[int, Indices], NDArray[np.bool_]]
) -> Indices:
    """Returns, for each point, the first from which a chain of joins leads to it.

    `joins` says which of some others one point joins. It is asked only of those that no chain has reached yet, and
    may join none that is farther than `radius_m`.
    """
    along_m = points_m[:, np.ptp(points_m, axis=0).argmax()]
    order = np.argsort(along_m)
    ranks = np.argsort(order)
    # In order along the widest axis, all that a point could join lie between its start and its stop.
    reach_m = radius_m + 1
    starts = along_m[order].searchsorted(along_m - reach_m).tolist()
    stops = along_m[order].searchsorted(along_m + reach_m).tolist()
    is_free = np.ones(len(order), dtype=bool)
    leaders = np.arange(len(order))
    for leader in range(len(order)):
        waiting = [leader] if is_free[ranks[leader]] else []
        is_free[ranks[leader]] = False
        while waiting:
            one = waiting.pop()
            if (window := is_free[starts[one] : stops[one]]).any():
                others = order[starts[one] : stops[one]][window]
                joined = others[joins(one, others)]
                is_free[ranks[joined]] = False
                leaders[joined] = leader
                waiting += joined.tolist()
    return leaders
