"""The off-axis gains Gt and Gr: the stations at one end of many paths, and each antenna's gain along its path.

`gains_towards` is the way in. Which pattern an antenna has was settled in `stations.end_antennas`.
"""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows, or_else
from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.equations import cross_polar_dbi
from fwsgui.interference.method import KEYHOLE_DEG
from fwsgui.interference.network import Network
from fwsgui.interference.stations.end_antennas import with_peak
from fwsgui.interference.stations.ends import POLS, Ends
from fwsgui.interference.stations.equipment_library import Library
from fwsgui.radio.antennas import PENCIL_DBI, Antenna, Measured, off_axis_deg

OTHER_FLOOR_DBI = -10.0
"""The floor of the cross-polar gain, for antennas that have no envelope to give one."""
_AZIMUTHS_DEG = np.linspace(-180, 180, 721)
_ELEVATIONS_DEG = np.r_[np.arange(-15, 16), np.geomspace(0.2, 45, 12), -np.geomspace(0.2, 45, 12)]
"""The directions in which an imported pattern is searched for its highest level."""


class Side(NamedTuple):
    """The transmitters, or the receiving antennas, of some carriers."""

    net: Network
    carriers: Indices
    ends: Ends
    pol: Indices
    mhz: Floats

    def at(self, which: Indices) -> "Side":
        return Side(self.net, self.carriers[which], self.ends.at(which), self.pol[which], self.mhz[which])


def tx_side(net: Network, carriers: Indices) -> Side:
    """The transmitters of these carriers."""
    return Side(net, carriers, net.ends.at(net.tx[carriers]), net.pol[carriers], net.mhz[carriers])


def rx_side(net: Network, carriers: Indices) -> Side:
    """The receiving antennas of these carriers."""
    return Side(net, carriers, net.ends.at(net.rx[carriers]), net.pol[carriers], net.mhz[carriers])


def is_dish(library: Library, ends: Ends) -> Flags:
    """Whether each antenna has F.699's envelope or a class's, so that its gain goes by the off-axis angle alone."""
    found: Flags = np.array([not isinstance(pattern, Antenna) for pattern in library.patterns.things])[ends.pattern]
    return found


class Bearing(NamedTuple):
    """The direction in which one station sees the other, in radians."""

    azimuth: Floats
    """Clockwise from the azimuth of its own beam."""
    elevation: Floats
    is_open: Flags
    """The elevation is unknown, for lack of a ground or a height."""
    takes_highest: Flags
    """The beam's own elevation stands in. An imported pattern then counts with its highest gain at any elevation."""

    def at(self, which: Indices) -> "Bearing":
        return Bearing(self.azimuth[which], self.elevation[which], self.is_open[which], self.takes_highest[which])


class Gains(NamedTuple):
    """An antenna's co-polar and cross-polar gains towards the other station, and the angle that they are at."""

    off_axis_deg: Floats
    in_keyhole: Flags
    co_dbi: Floats
    cross_dbi: Floats


def in_keyhole(ends: Ends, azimuth: Floats) -> Flags:
    """Whether this azimuth from the beam gets the longer coordination distance. Any does, if there is no beam."""
    found: Flags = (np.abs(azimuth) <= math.radians(KEYHOLE_DEG)) | ~ends.is_aimed
    return found


def gains_towards(side: Side, bearing: Bearing) -> Gains:
    """Each antenna's gains along its bearing: F.699's, unless it has a class or a pattern of another kind."""
    ends = side.ends
    angle_deg = off_axis_deg(np.degrees(bearing.azimuth), np.degrees(bearing.elevation), np.degrees(ends.tilt))
    co_dbi = ends.f699.gain_dbi(ends.gain_dbi, angle_deg)
    cross_dbi = cross_polar_dbi(co_dbi, side.net.method.settings.xpd_db, ends.f699.floor_dbi)

    patterns = ends.pattern * ends.is_usable
    for number in np.flatnonzero(np.bincount(patterns)).tolist():
        pattern = side.net.library.patterns[number]
        if pattern is None:
            continue
        at = np.flatnonzero(patterns == number)
        if isinstance(pattern, ClassEnvelope):
            co_dbi[at], cross_dbi[at] = _class_gains(pattern, side.at(at), angle_deg[at], co_dbi[at])
        else:
            co_dbi[at], cross_dbi[at] = _pattern_gains(pattern, side.at(at), bearing.at(at))
    return Gains(angle_deg, in_keyhole(ends, bearing.azimuth), co_dbi, cross_dbi)


def _class_gains(envelope: ClassEnvelope, side: Side, angle_deg: Floats, f699_dbi: Floats) -> tuple[Floats, Floats]:
    """The co-polar and cross-polar gains of dishes of one class. Some classes have no cross-polar envelope."""
    co_dbi, class_cross_dbi = envelope.gains_dbi(angle_deg, side.ends.gain_dbi, f699_dbi)
    floor_dbi = np.minimum(co_dbi, side.ends.f699.floor_dbi)
    assumed_cross_dbi = cross_polar_dbi(co_dbi, side.net.method.settings.xpd_db, floor_dbi)
    if side.net.is_at_best:
        return co_dbi, np.fmin(class_cross_dbi, assumed_cross_dbi)
    return co_dbi, or_else(class_cross_dbi, assumed_cross_dbi)


@lru_cache(maxsize=4096)
def ported(kind: Measured, port: str, *, cross: bool, is_panel: bool) -> Measured:
    """An imported pattern's co-polar or cross-polar cuts for one port. Its peak only says whether it is a panel."""
    return replace(kind, peak_dbi=0 if is_panel else PENCIL_DBI, port=port, cross=cross)


@lru_cache(maxsize=4096)
def _highest_levels_db(antenna: Measured) -> Floats:
    """The highest level within 45° of the beam's elevation. Between two of `_AZIMUTHS_DEG`, it is the lower one's."""
    azimuths_deg, elevations_deg = np.meshgrid(_AZIMUTHS_DEG, _ELEVATIONS_DEG)
    highest_db = antenna.gain_dbi(azimuths_deg, elevations_deg).max(axis=0) - antenna.peak_dbi
    levels_db: Floats = np.minimum(highest_db[:-1], highest_db[1:])
    return levels_db


def measured_level_db(
    antenna: Measured, azimuth_deg: Floats, up_deg: Floats, tilt_deg: Floats | float, takes_highest: Flags
) -> Floats:
    """An imported pattern's level relative to its peak. `takes_highest` is as in `Bearing`."""
    level_db = antenna.gain_dbi(azimuth_deg, up_deg, tilt_deg) - antenna.peak_dbi
    if takes_highest.any():
        steps = _AZIMUTHS_DEG[1:-1].searchsorted(azimuth_deg[takes_highest])
        level_db[takes_highest] = np.maximum(level_db[takes_highest], _highest_levels_db(antenna)[steps])
    return level_db


def _pattern_gains(pattern: Antenna, side: Side, bearing: Bearing) -> tuple[Floats, Floats]:
    """The co-polar and cross-polar gains of antennas that share an imported pattern, or a model such as the omni."""
    peaks_dbi = side.ends.gain_dbi
    is_panel = peaks_dbi < PENCIL_DBI
    directions_deg = np.degrees((bearing.azimuth, bearing.elevation, side.ends.tilt))
    co_dbi = np.empty(len(peaks_dbi))
    cross_dbi = np.full(len(peaks_dbi), np.nan)
    # An imported pattern's shape depends on the port, and a model's on the peak gain.
    first, groups = distinct_rows(side.pol, is_panel) if isinstance(pattern, Measured) else distinct_rows(peaks_dbi)
    for group, one in enumerate(first.tolist()):
        some = np.flatnonzero(groups == group)
        azimuth_deg, up_deg, tilt_deg = directions_deg[:, some]
        if not isinstance(pattern, Measured):
            co_dbi[some] = with_peak(pattern, float(peaks_dbi[one])).gain_dbi(azimuth_deg, up_deg, tilt_deg)
            continue
        for gains_dbi, cross in ((co_dbi, False), (cross_dbi, True)):
            antenna = ported(pattern, POLS[side.pol[one]], cross=cross, is_panel=bool(is_panel[one]))
            if antenna.has_cuts or not cross:
                level_db = measured_level_db(antenna, azimuth_deg, up_deg, tilt_deg, bearing.takes_highest[some])
                gains_dbi[some] = peaks_dbi[some] + level_db
    floor_dbi = np.minimum(co_dbi, OTHER_FLOOR_DBI)
    assumed_cross_dbi = cross_polar_dbi(co_dbi, side.net.method.settings.xpd_db, floor_dbi)
    return co_dbi, or_else(cross_dbi, assumed_cross_dbi)
