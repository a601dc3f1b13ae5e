"""The second branches that a receiver can switch to in a fade: a diversity antenna, or a standby frequency."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.interference.network import Network

_STANDBY_ROLES = ("diversity", "protection")
_SAME_MHZ_DIGITS = 2


class Branch(NamedTuple):
    """Another receiver of the same traffic. It differs from the main one in its height or in its frequency."""

    carrier: int
    spacing_m: float = 0.0
    """NaN if a height is unknown."""
    separation_mhz: float = 0.0


def _spaced(net: Network, main: int, second: int) -> Branch:
    """The branch of a second antenna on the same frequency."""
    return Branch(second, abs(float(net.ends.height_m[net.rx[main]] - net.ends.height_m[net.rx[second]])))


def _of_one_direction(net: Network, carriers: list[int], standby: set[int]) -> Iterator[tuple[int, Branch]]:
    """The branches that roles show among the carriers which cross one hop in one direction."""
    mhz = {carrier: round(float(net.mhz[carrier]), _SAME_MHZ_DIGITS) for carrier in carriers}
    listings = Counter((mhz[carrier], int(net.pol[carrier])) for carrier in carriers)
    # A row that repeats another's carrier is a second antenna or a hot standby, and protects no other frequency.
    spare_mhz = {mhz[one] for one in standby.intersection(carriers) if listings[mhz[one], int(net.pol[one])] == 1}
    is_one_for_one = len(set(mhz.values())) == 2 and bool(spare_mhz)
    for main in carriers:
        for other in carriers:
            if mhz[main] != mhz[other]:
                if is_one_for_one:
                    yield main, Branch(other, separation_mhz=abs(mhz[main] - mhz[other]))
            elif net.pol[main] == net.pol[other] and standby & {main, other}:
                branch = _spaced(net, main, other)
                if branch.spacing_m > 0:
                    yield main, branch


def second_branches(net: Network, mains: Indices) -> dict[int, list[Branch]]:
    """The branches of each main receiver. A standby that several working channels share (N+1) is no branch of any."""
    found: dict[int, list[Branch]] = defaultdict(list)
    seconds, of_seconds = net.diversity_receivers
    is_asked = np.isin(of_seconds, mains)
    for second, main in zip(seconds[is_asked].tolist(), of_seconds[is_asked].tolist(), strict=True):
        found[main].append(_spaced(net, main, second))

    on_hops = np.flatnonzero(np.isin(net.hop, net.hop[mains]) & net.is_main_receiver & ~net.is_copy)
    rows = net.project.assignments
    roles = (rows[row].role for row in net.row[on_hops].tolist())
    standby = {carrier for carrier, role in zip(on_hops.tolist(), roles, strict=True) if role in _STANDBY_ROLES}
    directions: dict[tuple[int, int], list[int]] = defaultdict(list)
    for carrier in on_hops[np.isin(net.hop[on_hops], net.hop[list(standby)])].tolist():
        directions[int(net.hop[carrier]), int(net.ends.side[net.rx[carrier]])].append(carrier)
    for carriers in directions.values():
        for main, branch in _of_one_direction(net, carriers, standby):
            found[main].append(branch)
    return dict(found)
