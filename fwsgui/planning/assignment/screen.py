"""A quick upper bound on interference, which spares `Paths` the pairs that cannot matter."""

import numpy as np

from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.arrays import Indices
from fwsgui.interference.method import NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.interference.stations.equipment_library import Pattern
from fwsgui.jit import compiled, inlined
from fwsgui.planning.search.problem import Array
from fwsgui.radio.antennas import Floats


def stations(net: Network, carriers: Indices, *, sending: bool) -> Floats:
    """Rows of: place, aim, the peak gain, the side-lobe law at one radian, the floor, and a factor."""
    ends = net.ends.at((net.tx if sending else net.rx)[carriers])
    _, _, _, _, one_degree_dbi, _, floor_dbi = ends.lobes.T
    peak = 10 ** (ends.gain_dbi / 10)
    # The main lobe stands a little above the side-lobe law, and the law may end below the floor.
    law = 10 ** ((one_degree_dbi + 3) / 10) * np.radians(1) ** 2.5
    follows_f699 = np.array([_is_within_f699(pattern) for pattern in net.library.patterns.things])[ends.pattern]
    floor = np.where(follows_f699, 10 ** (floor_dbi / 10), peak)
    at_1_km_mw = 10 ** ((ends.power_dbm - 32.448) / 10) / net.mhz[carriers] ** 2
    factor = at_1_km_mw if sending else 1 / net.limit_mw[carriers]
    return np.column_stack((ends.xyz, ends.ahead, peak, law, floor, factor))


def _is_within_f699(pattern: Pattern) -> bool:
    return pattern is None or (isinstance(pattern, ClassEnvelope) and pattern.within_f699)


@inlined
def _gain(rows: Floats, at: int, cosine: float) -> float:
    chord = np.sqrt(max(2 - 2 * cosine, 0))
    # The bound takes the beam as level, so it leaves a little for the Earth's curve.
    angle = max(chord - 0.02, 1e-4)
    return float(min(rows[at, 6], max(rows[at, 8], rows[at, 7] / (angle * angle * np.sqrt(angle)))))


@compiled
def may_matter(ones: Floats, others: Floats, reach_km: float, least: float) -> Array:
    """For each pair: whether the interference could be `least` of the receiver's limit."""
    found = np.zeros((len(ones), len(others)), dtype=np.bool_)
    for i in range(len(ones)):
        for j in range(len(others)):
            x, y, z = others[j, 0] - ones[i, 0], others[j, 1] - ones[i, 1], others[j, 2] - ones[i, 2]
            square = x * x + y * y + z * z
            if NEAR_KM**2 / 2 < square <= reach_km**2:
                km = np.sqrt(square)
                here = _gain(ones, i, (x * ones[i, 3] + y * ones[i, 4] + z * ones[i, 5]) / km)
                there = _gain(others, j, -(x * others[j, 3] + y * others[j, 4] + z * others[j, 5]) / km)
                found[i, j] = here * there * ones[i, 9] * others[j, 9] >= least * square
    return found
