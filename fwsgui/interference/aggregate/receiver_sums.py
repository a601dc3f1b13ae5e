"""What the cases at each receiver come to: the aggregate, the worst case, and what could not be assessed."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats, Indices
from fwsgui.interference.equations import add_to_aggregate
from fwsgui.interference.network import Network
from fwsgui.interference.terms.cases import Cases

Sums = NDArray[Any]
SUMS = np.dtype(
    [
        ("judged_mw", float),  # the aggregate interference, after the credits for correlated fading and ATPC
        ("unfaded_mw", float),  # the same before the credits
        ("worst_mw", float),  # the highest single case, after its credit
        ("worst", np.int64),  # that case's interferer, if `worst_mw` is above 0
        ("model", np.int8),  # that case's propagation `Model`
        ("short_term_mw", float),  # the highest single case for the short-term percentage; 0 without P.452
        ("short_term_worst", np.int64),  # that case's interferer
        ("short_term_ratio", float),  # that case over what takes the whole fade margin, so above 1 fails
        ("unassessed", bool),  # some case may matter but cannot be worked out
        ("has_co_sited", bool),  # some transmitter is too near to analyse
        ("unrefined_mw", float),  # the part of `judged_mw` that is a bound, for cases that cannot change the verdict
        ("is_bound", bool),  # there is such a part, and so every level here is an upper bound
    ]
)
"""One record for each receiver."""


def add_cases(net: Network, sums: Sums, cases: Cases) -> None:
    """Add each case to its victim's record. `sums` has a record for every carrier."""
    victims = cases.victims
    add_to_aggregate(sums["judged_mw"], victims, cases.judged_mw)
    add_to_aggregate(sums["unfaded_mw"], victims, cases.unfaded_mw)
    sums["unassessed"][victims[cases.unassessed]] = True
    sums["has_co_sited"][victims[cases.is_co_sited]] = True
    at = raise_to_highest(net, sums["worst_mw"], victims, cases.interferers, cases.judged_mw)
    sums["worst"][victims[at]] = cases.interferers[at]
    sums["model"][victims[at]] = cases.excess.model[at]
    if net.method.ground:
        at = raise_to_highest(net, sums["short_term_mw"], victims, cases.interferers, cases.short_term_mw)
        sums["short_term_worst"][victims[at]] = cases.interferers[at]


def raise_to_highest(net: Network, so_far: Floats, victims: Indices, interferers: Indices, mw: Floats) -> Indices:
    """Raise each victim's entry of `so_far` to its highest case, and return the cases that raised one.

    Of equal cases it is the first by its interferer's name, so that the order of the rows changes nothing.
    """
    np.maximum.at(so_far, victims, mw)
    top = np.flatnonzero((mw == so_far[victims]) & (mw > 0))
    is_tied = np.bincount(victims[top])[victims[top]] > 1
    tied: list[int] = top[is_tied].tolist()
    by_name = np.array(sorted(tied, key=lambda at: net.name(int(interferers[at]))), dtype=np.intp)
    return np.concatenate((top[~is_tied], by_name[np.unique(victims[by_name], return_index=True)[1]]))
