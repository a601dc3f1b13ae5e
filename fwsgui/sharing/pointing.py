"""Where an antenna stands and points, and its highest gain over all the heights that the data leaves open."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats
from fwsgui.equipment.antenna_classes import ClassDish, ClassEnvelope
from fwsgui.interference.network import Network
from fwsgui.interference.stations.end_antennas import with_peak
from fwsgui.radio.antennas import Antenna, Dish, Envelope
from fwsgui.radio.geometry import Position, elevation_deg, geodesic

_NEAR_THE_HORIZON_DEG = np.arange(-20, 20.01, 0.25)
"""An upright antenna has its beam among these elevations."""


class Range(NamedTuple):
    """The values that a quantity may have. Both are the same where it is known."""

    low: float
    high: float

    def nearest(self, value: float) -> float:
        return min(max(value, self.low), self.high)


_ANY_GROUND_M = Range(-500.0, 9000.0)
_ANY_HEIGHT_M = Range(0.0, 1000.0)


class Mount(NamedTuple):
    """An antenna's place. A ground or a height that is None may be any."""

    position: Position
    ground_m: float | None
    height_m: float | None

    @property
    def has_altitude(self) -> bool:
        return self.ground_m is not None and self.height_m is not None

    @property
    def altitude_m(self) -> Range:
        ground_m = _ANY_GROUND_M if self.ground_m is None else Range(self.ground_m, self.ground_m)
        height_m = _ANY_HEIGHT_M if self.height_m is None else Range(self.height_m, self.height_m)
        return Range(ground_m.low + height_m.low, ground_m.high + height_m.high)

    def elevation_of(self, other: "Mount", distance_m: float) -> Range:
        """Returns the elevations at which this antenna may see the other."""
        here = self.altitude_m
        there = other.altitude_m
        return Range(elevation_deg(there.low - here.high, distance_m), elevation_deg(there.high - here.low, distance_m))


class Pointing(NamedTuple):
    """Where an antenna is, and where its beam points."""

    mount: Mount
    azimuth_deg: float
    tilt_deg: Range

    @property
    def is_certain(self) -> bool:
        return self.mount.has_altitude and self.tilt_deg.low == self.tilt_deg.high

    def gains_dbi(self, antenna: Antenna, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        """Returns the gain towards each of these directions, with the beam tilted as near to it as it may be."""
        low, high = self.tilt_deg
        boresight_deg = low if low == high else np.clip(elevation_deg, low, high)
        return antenna.gain_dbi(azimuth_deg - self.azimuth_deg, elevation_deg, boresight_deg)

    def gain_dbi(self, antenna: Antenna, azimuth_deg: float, elevation_deg: Range) -> float:
        """Returns the highest gain towards a station on the ground, over all the elevations that either may have."""
        boresight_deg = self.tilt_deg.nearest(elevation_deg.nearest(0))
        elevations_deg = np.array([elevation_deg.nearest(boresight_deg)])
        if elevation_deg.low < elevation_deg.high:
            elevations_deg = np.r_[elevations_deg, np.clip(_NEAR_THE_HORIZON_DEG, *elevation_deg)]
        gains_dbi = antenna.gain_dbi(np.array([azimuth_deg - self.azimuth_deg]), elevations_deg, boresight_deg)
        return float(gains_dbi.max())


def known(value: float) -> float | None:
    """Turns NaN into None."""
    return None if np.isnan(value) else float(value)


class Masts:
    """The antennas of a network, by the numbers of their ends."""

    def __init__(self, net: Network) -> None:
        self._net = net

    def mount(self, end: int) -> Mount | None:
        ends = self._net.ends
        if not ends.is_placed[end]:
            return None
        position = float(ends.lat[end]), float(ends.lon[end])
        return Mount(position, known(ends.ground_m[end]), known(ends.height_m[end]))

    def pointing(self, end: int) -> Pointing | None:
        """A hub with an azimuth is level. Any other antenna faces the far end of its leg, or goes by its azimuth."""
        ends = self._net.ends
        mount = self.mount(end)
        faced = self.mount(end ^ 1)
        stated_deg = known(ends.azimuth_deg[end])
        if mount is None:
            return None
        if stated_deg is not None and ends.is_hub[end]:
            return Pointing(mount, stated_deg % 360, Range(0, 0))
        if faced and faced.position != mount.position:
            azimuth_deg, distance_m = geodesic(mount.position, faced.position)
            return Pointing(mount, azimuth_deg, mount.elevation_of(faced, distance_m))
        return None if stated_deg is None else Pointing(mount, stated_deg % 360, Range(-90, 90))

    def antenna(self, end: int, hz: float, envelope: Envelope = "F.699") -> Antenna | None:
        """Returns the antenna that the judge gives this end, or None without a gain.

        A dish of no class has `envelope`.
        """
        ends = self._net.ends
        gain_dbi = known(ends.gain_dbi[end])
        pattern = self._net.library.patterns[int(ends.pattern[end])]
        if gain_dbi is None:
            return None
        if pattern is None:
            return Dish(gain_dbi, hz, envelope)
        return ClassDish(gain_dbi, hz, pattern) if isinstance(pattern, ClassEnvelope) else with_peak(pattern, gain_dbi)
