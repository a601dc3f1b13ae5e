"""Antenna discrimination as ITU's HCM4A-FS has it: patterns by one angle, and two polarisations added as voltages."""

import math
from functools import cache

import numpy as np

from fwsgui.equipment.tables import equipment_table, points_of

Points = tuple[tuple[float, float], ...]
"""Angles in degrees, rising, each with its attenuation in dB."""

_CROSS_POLAR_DB = ((30, 30.0), (27, 25.0), (23, 20.0), (-math.inf, 15.0))
"""From each gain, how far down the cross-polar level on the axis is."""


@cache
def _defaults() -> dict[int, Points]:
    """Returns the default co-polar patterns, by their gains in tenths of a dBi."""
    return {
        round(float(row["gain_dbi"]) * 10): tuple(zip(*points_of(row["db_down_by_deg"]), strict=True))
        for row in equipment_table("hcm-antennas.csv")
    }


def default_co_polar(gain_dbi: float) -> Points:
    """Returns the pattern for the tenth of a dBi at or below the gain, or nothing outside 20 to 50 dBi."""
    return _defaults().get(math.floor(gain_dbi * 10 + 1e-6), ())  # rounding must not lose a whole tenth


def cross_polar_of(co_polar: Points, gain_dbi: float) -> Points:
    """Returns the default cross-polar pattern: a level on the axis, joined to the co-polar points that are as low."""
    axis_db = next(down_db for least_dbi, down_db in _CROSS_POLAR_DB if gain_dbi >= least_dbi)
    points = [(0.0, axis_db)]
    points += [(angle_deg, down_db) for angle_deg, down_db in co_polar if angle_deg and down_db >= axis_db]
    last_deg, _ = points[-1]
    if last_deg < 180:
        points.append((180.0, axis_db))
    return tuple(points)


def attenuation_db(pattern: Points, angle_deg: float) -> float:
    """Interpolates a pattern. It starts from 0 dB if it has no point on the axis, and closes on its first at 360°."""
    first_deg, first_db = pattern[0]
    on_the_axis = [(0.0, 0.0)] if first_deg > 0 else []
    angles_deg, down_db = np.array([*on_the_axis, *pattern, (360.0, first_db)]).T
    return float(np.interp(angle_deg, angles_deg, down_db))


def off_axis_deg(azimuth_difference_deg: float, elevation_difference_deg: float) -> float:
    """Returns HCM's off-axis angle, acos(cos Δazimuth cos Δelevation). It is exact only for a level beam."""
    across = math.cos(math.radians(azimuth_difference_deg))
    above = math.cos(math.radians(elevation_difference_deg))
    return math.degrees(math.acos(across * above))


def voltage_sum_db(one_db: float, other_db: float) -> float:
    """Returns the attenuation of two waves that add in phase, from the attenuation of each."""
    one = 10 ** (-one_db / 20)
    other = 10 ** (-other_db / 20)
    return -20 * math.log10(one + other)
