"""The stations at one end of many paths, and their antennas' gain along each."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fwsgui.equipment.antenna_classes import ClassEnvelope
from fwsgui.interference.arrays import Flags, Indices, distinct_rows
from fwsgui.interference.method import KEYHOLE_DEG
from fwsgui.interference.network import Network
from fwsgui.interference.stations.end_antennas import with_peak
from fwsgui.interference.stations.ends import POLS, Ends
from fwsgui.interference.stations.equipment_library import Library
from fwsgui.radio.antennas import PENCIL_DBI, Antenna, Floats, Measured

OTHER_FLOOR_DBI = -10.0
"""The floor of the cross-polar gain, for antennas that have no envelope to give one."""
_AZIMUTHS_DEG = np.linspace(-180, 180, 721)
_ELEVATIONS_DEG = np.r_[np.arange(-15, 16), np.geomspace(0.2, 45, 12), -np.geomspace(0.2, 45, 12)]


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
    return Side(net, carriers, net.ends.at(net.tx[carriers]), net.pol[carriers], net.mhz[carriers])


def rx_side(net: Network, carriers: Indices) -> Side:
    return Side(net, carriers, net.ends.at(net.rx[carriers]), net.pol[carriers], net.mhz[carriers])


def is_dish(library: Library, ends: Ends) -> Flags:
    """It has F.699's envelope or a class's."""
    found: Flags = np.array([not isinstance(pattern, Antenna) for pattern in library.patterns.things])[ends.pattern]
    return found


class Bearing(NamedTuple):
    """Where one station sees the other, in radians."""

    azimuth: Floats
    """From its own."""
    elevation: Floats
    is_open: Flags
    """A ground or a height that the elevation depends on is unknown."""
    takes_highest: Flags
    """The elevation is the beam's. A pattern that is higher at another counts with that."""

    def at(self, which: Indices) -> "Bearing":
        return Bearing(self.azimuth[which], self.elevation[which], self.is_open[which], self.takes_highest[which])


class Gains(NamedTuple):
    """What one station sees of the other."""

    off_axis_deg: Floats
    in_keyhole: Flags
    co_dbi: Floats
    cross_dbi: Floats


def f699_dbi(peak_dbi: Floats, lobes: Floats, angle_deg: Floats) -> Floats:
    """As `radio.antennas.Dish`, for a different dish on each path."""
    ratio, main_deg, shelf_dbi, shelf_deg, one_degree_dbi, floor_deg, floor_dbi = lobes.T
    side_lobes_dbi = one_degree_dbi - 25 * np.log10(np.maximum(angle_deg, 1e-9))
    gain_dbi = np.where(angle_deg < floor_deg, side_lobes_dbi, floor_dbi)
    gain_dbi = np.where(angle_deg < shelf_deg, shelf_dbi, gain_dbi)
    found_dbi: Floats = np.where(angle_deg < main_deg, peak_dbi - 0.0025 * (ratio * angle_deg) ** 2, gain_dbi)
    return found_dbi


def in_keyhole(ends: Ends, azimuth: Floats) -> Flags:
    found: Flags = (np.abs(azimuth) <= math.radians(KEYHOLE_DEG)) | ~ends.is_aimed
    return found


def gains_towards(side: Side, bearing: Bearing) -> Gains:
    ends, xpd_db = side.ends, side.net.method.settings.xpd_db
    azimuth, up = bearing.azimuth, bearing.elevation
    haversine = np.sin((up - ends.tilt) / 2) ** 2 + np.cos(up) * np.cos(ends.tilt) * np.sin(azimuth / 2) ** 2
    angle_deg = np.degrees(2 * np.arcsin(np.sqrt(np.clip(haversine, 0, 1))))
    co_dbi = f699_dbi(ends.gain_dbi, ends.lobes, angle_deg)
    floor_dbi = ends.lobes[:, -1]
    cross_dbi = np.maximum(co_dbi - xpd_db, floor_dbi)

    patterns = ends.pattern * ends.is_usable
    for number in np.flatnonzero(np.bincount(patterns)).tolist():
        pattern = side.net.library.patterns[number]
        if pattern is None:
            continue
        at = np.flatnonzero(patterns == number)
        if isinstance(pattern, ClassEnvelope):
            co_dbi[at], limit_dbi = pattern.gains_dbi(angle_deg[at], ends.gain_dbi[at], co_dbi[at])
            usual_dbi = _cross_polar_dbi(co_dbi[at], xpd_db, floor_dbi[at])
            stated_dbi = np.where(np.isnan(limit_dbi), usual_dbi, limit_dbi)
            cross_dbi[at] = np.minimum(stated_dbi, usual_dbi) if side.net.is_at_best else stated_dbi
        else:
            co_dbi[at], cross_dbi[at] = _gains_of(pattern, side.at(at), bearing.at(at))
    return Gains(angle_deg, in_keyhole(ends, azimuth), co_dbi, cross_dbi)


def _cross_polar_dbi(co_dbi: Floats, xpd_db: float, floor_dbi: Floats | float) -> Floats:
    """Polarisation discriminates in the beam, and not where the gain is already at its floor."""
    cross_dbi: Floats = np.maximum(co_dbi - xpd_db, np.minimum(co_dbi, floor_dbi))
    return cross_dbi


@lru_cache(maxsize=4096)
def ported(kind: Measured, port: str, *, cross: bool, is_panel: bool) -> Measured:
    """An imported pattern for one port. Its peak gain only says whether it is a panel's."""
    return replace(kind, peak_dbi=0 if is_panel else PENCIL_DBI, port=port, cross=cross)


@lru_cache(maxsize=4096)
def _highest_levels_db(antenna: Measured) -> Floats:
    """At any elevation up to 45° from its beam's. Between two of `_AZIMUTHS_DEG`, it is the lower of theirs."""
    azimuths_deg, elevations_deg = np.meshgrid(_AZIMUTHS_DEG, _ELEVATIONS_DEG)
    highest_db = antenna.gain_dbi(azimuths_deg, elevations_deg).max(axis=0) - antenna.peak_dbi
    levels_db: Floats = np.minimum(highest_db[:-1], highest_db[1:])
    return levels_db


def measured_level_db(
    antenna: Measured, azimuth_deg: Floats, up_deg: Floats, tilt_deg: Floats | float, takes_highest: Flags
) -> Floats:
    """Relative to the peak."""
    level_db = antenna.gain_dbi(azimuth_deg, up_deg, tilt_deg) - antenna.peak_dbi
    if takes_highest.any():
        steps = _AZIMUTHS_DEG[1:-1].searchsorted(azimuth_deg[takes_highest])
        level_db[takes_highest] = np.maximum(level_db[takes_highest], _highest_levels_db(antenna)[steps])
    return level_db


def _gains_of(kind: Antenna, side: Side, bearing: Bearing) -> tuple[Floats, Floats]:
    """Co-polar and cross-polar, for stations whose antennas are all of one kind that is no dish."""
    peaks_dbi = side.ends.gain_dbi
    directions_deg = np.degrees((bearing.azimuth, bearing.elevation, side.ends.tilt))
    co_dbi = np.empty(len(peaks_dbi))
    cross_dbi = np.full(len(peaks_dbi), np.nan)
    is_measured = isinstance(kind, Measured)
    first, groups = distinct_rows(side.pol, peaks_dbi < PENCIL_DBI) if is_measured else distinct_rows(peaks_dbi)
    for group, one in enumerate(first.tolist()):
        some = np.flatnonzero(groups == group)
        azimuth_deg, up_deg, tilt_deg = directions_deg[:, some]
        if not isinstance(kind, Measured):
            co_dbi[some] = with_peak(kind, float(peaks_dbi[one])).gain_dbi(azimuth_deg, up_deg, tilt_deg)
            continue
        for gains_dbi, cross in ((co_dbi, False), (cross_dbi, True)):
            antenna = ported(kind, POLS[side.pol[one]], cross=cross, is_panel=bool(peaks_dbi[one] < PENCIL_DBI))
            if antenna.has_cuts or not cross:
                level_db = measured_level_db(antenna, azimuth_deg, up_deg, tilt_deg, bearing.takes_highest[some])
                gains_dbi[some] = peaks_dbi[some] + level_db
    usual_dbi = _cross_polar_dbi(co_dbi, side.net.method.settings.xpd_db, OTHER_FLOOR_DBI)
    return co_dbi, np.where(np.isnan(cross_dbi), usual_dbi, cross_dbi)
