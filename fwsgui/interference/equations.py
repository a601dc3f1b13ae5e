"""The equations of the interference analysis."""

import numpy as np

from fwsgui.interference.arrays import dot
from fwsgui.radio.antennas import Floats
from fwsgui.radio.geometry import EFFECTIVE_EARTH_M, MEAN_EARTH_KM


def arc_km(chord_km: Floats) -> Floats:
    """Within a few metres of the geodesic at 500 km."""
    arc: Floats = 2 * MEAN_EARTH_KM * np.arcsin(np.minimum(chord_km / (2 * MEAN_EARTH_KM), 1))
    return arc


def distance_km(one_xyz: Floats, other_xyz: Floats) -> Floats:
    apart = one_xyz - other_xyz
    return arc_km(np.sqrt(dot(apart, apart)))


def elevation(rise_km: Floats, distance_km: Floats) -> Floats:
    """In radians."""
    angle: Floats = np.arctan2(rise_km, distance_km) - distance_km * 1000 / (2 * EFFECTIVE_EARTH_M)
    return angle


def free_space_db(mhz: Floats, km: Floats) -> Floats:
    """Lbf = 32.448 + 20 log f + 20 log d"""
    loss_db: Floats = 32.448 + 20 * np.log10(mhz * np.maximum(km, 1e-6))
    return loss_db
