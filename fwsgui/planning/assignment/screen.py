"""A quick upper bound on single-entry interference, which spares the full calculation the pairs that cannot matter.

It takes free space alone, like polarisations and no NFD, and bounds each antenna's gain by the lesser of its peak and
F.699's side-lobe law. All figures here are ratios, and not decibels.
"""

from typing import Any

import numpy as np

from fwsgui.arrays import Flags, Indices
from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.equations import free_space_db
from fwsgui.interference.method import NEAR_KM
from fwsgui.interference.network import Network
from fwsgui.interference.stations.equipment_library import Pattern
from fwsgui.jit import compiled, inlined
from fwsgui.planning.search.problem import Array

_STATION = np.dtype(
    [
        ("x", float),  # its Earth-centred place, in km
        ("y", float),
        ("z", float),
        ("ahead_x", float),  # the unit vector along its azimuth
        ("ahead_y", float),
        ("ahead_z", float),
        ("peak_gain", float),
        ("side_lobe_gain", float),  # at 1 radian off the axis; it falls as the angle to the power of 2.5
        ("floor_gain", float),
        ("factor", float),  # a transmitter's mW at 1 km between isotropic antennas; 1 / a receiver's limit in mW
    ]
)
_SIDE_LOBE_SPARE_DB = 3
"""The main lobe stands a little above the side-lobe law, and the law may end below the floor."""
_CURVATURE_RAD = 0.02
"""The bound takes the beam as level, so it takes this off each angle for the Earth's curve."""
_LEAST_ANGLE_RAD = 1e-4


def _is_within_f699(pattern: Pattern) -> bool:
    return pattern is None or (isinstance(pattern, ClassEnvelope) and pattern.within_f699)


def stations(net: Network, carriers: Indices, *, sending: bool) -> Array:
    """A record for the transmitter of each carrier, or for its receiver."""
    ends = net.ends.at((net.tx if sending else net.rx)[carriers])
    found = np.zeros(len(carriers), dtype=_STATION)
    found["x"], found["y"], found["z"] = ends.xyz.T
    found["ahead_x"], found["ahead_y"], found["ahead_z"] = ends.ahead.T
    found["peak_gain"] = 10 ** (ends.gain_dbi / 10)
    found["side_lobe_gain"] = 10 ** ((ends.f699.one_degree_dbi + _SIDE_LOBE_SPARE_DB) / 10) * np.radians(1) ** 2.5
    # An antenna that may exceed F.699's envelope is given its peak gain all round.
    is_within_f699 = np.array(list(map(_is_within_f699, net.library.patterns.things)))[ends.pattern]
    found["floor_gain"] = np.where(is_within_f699, 10 ** (ends.f699.floor_dbi / 10), found["peak_gain"])
    if sending:
        found["factor"] = 10 ** ((ends.power_dbm - free_space_db(net.mhz[carriers], np.ones(1))) / 10)
    else:
        found["factor"] = 1 / net.limit_mw[carriers]
    return found


@inlined
def _most_gain(station: Any, x: float, y: float, z: float, km: float) -> float:
    """The bound on a station's gain towards a point that is (x, y, z) from it, and `km` away."""
    cosine = (x * station["ahead_x"] + y * station["ahead_y"] + z * station["ahead_z"]) / km
    chord = np.sqrt(max(2 - 2 * cosine, 0))  # never more than the off-axis angle, and quicker to find
    angle_rad = max(chord - _CURVATURE_RAD, _LEAST_ANGLE_RAD)
    side_lobe_gain = station["side_lobe_gain"] / (angle_rad * angle_rad * np.sqrt(angle_rad))
    return float(min(station["peak_gain"], max(station["floor_gain"], side_lobe_gain)))


@compiled
def may_matter(ones: Array, others: Array, reach_km: float, least_load: float) -> Flags:
    """For each pair of stations, whether the interference could be `least_load` times the receiver's limit.

    One list is of transmitters and the other of receivers. Pairs that are plainly co-sited are left out.
    """
    found = np.zeros((len(ones), len(others)), dtype=np.bool_)
    for row in range(len(ones)):
        one = ones[row]
        for column in range(len(others)):
            other = others[column]
            x = other["x"] - one["x"]
            y = other["y"] - one["y"]
            z = other["z"] - one["z"]
            km_squared = x * x + y * y + z * z
            if NEAR_KM**2 / 2 < km_squared <= reach_km**2:
                km = np.sqrt(km_squared)
                gains = _most_gain(one, x, y, z, km) * _most_gain(other, -x, -y, -z, km)
                found[row, column] = gains * one["factor"] * other["factor"] >= least_load * km_squared
    return found
