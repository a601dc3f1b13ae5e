"""What the cases at each receiver come to."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.arrays import Indices
from fwsgui.interference.network import Network
from fwsgui.interference.terms.cases import Cases
from fwsgui.radio.antennas import Floats

Sums = NDArray[Any]
SUMS = np.dtype(
    [
        ("judged_mw", float),  # after the credit for correlated fading and ATPC
        ("unfaded_mw", float),
        ("worst_mw", float),  # as judged
        ("worst", np.int64),  # its carrier, if `worst_mw` is above 0
        ("model", np.int8),  # of the worst
        ("short_term_mw", float),  # the highest single case, for the short-term percentage
        ("short_term_worst", np.int64),
        ("short_term_ratio", float),  # its share of what takes the whole fade margin
        ("unassessed", bool),
        ("has_co_sited", bool),  # a co-sited transmitter is too near to analyse
        ("unrefined_mw", float),  # the part of `judged_mw` that is a bound, for cases that cannot change the verdict
        ("is_bound", bool),  # there is such a part, and so every level here is an upper bound
    ]
)


def add_cases(net: Network, sums: Sums, cases: Cases) -> None:
    """`sums` has an entry for every carrier."""
    victims = cases.victims
    np.add.at(sums["judged_mw"], victims, cases.judged_mw)
    np.add.at(sums["unfaded_mw"], victims, cases.unfaded_mw)
    sums["unassessed"][victims[cases.unassessed]] = True
    sums["has_co_sited"][victims[cases.is_co_sited]] = True
    at = raise_to_highest(net, sums["worst_mw"], victims, cases.interferers, cases.judged_mw)
    sums["worst"][victims[at]] = cases.interferers[at]
    sums["model"][victims[at]] = cases.excess.model[at]
    if net.method.ground:
        at = raise_to_highest(net, sums["short_term_mw"], victims, cases.interferers, cases.short_term_mw)
        sums["short_term_worst"][victims[at]] = cases.interferers[at]


def raise_to_highest(net: Network, so_far: Floats, victims: Indices, interferers: Indices, mw: Floats) -> Indices:
    """Raises `so_far`, and returns the cases that did, one for a victim. Of equals, it is the first by name."""
    np.maximum.at(so_far, victims, mw)
    top = np.flatnonzero((mw == so_far[victims]) & (mw > 0))
    is_tied = np.bincount(victims[top])[victims[top]] > 1
    tied: list[int] = top[is_tied].tolist()
    by_name = np.array(sorted(tied, key=lambda at: net.name(int(interferers[at]))), dtype=np.intp)
    return np.concatenate((top[~is_tied], by_name[np.unique(victims[by_name], return_index=True)[1]]))
