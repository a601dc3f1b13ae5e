"""Satellites as seen from a station, on a spherical Earth."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.radio.antennas import off_axis_deg
from fwsgui.radio.geometry import Position

EARTH_KM = 6378.137
GSO_KM = 42164.0
"""The radius of the geostationary orbit."""
MOST_REFRACTION_DEG = 1.3
"""`apparent_deg` lifts nothing by more."""
_GRAVITY_KM3_S2 = 398600.4418
_EARTH_TURN_RAD_S = 7.2921159e-5
_LOWEST_REFRACTED_DEG = -2
_HIGHEST_REFRACTED_KM = 3
"""The formula for refraction is held at its value for these two, beyond them."""
_NEAR_ARC_DEG = 3.5
"""This is 2°, with an allowance for refraction."""
_NEARBY_ARC_DEG = np.linspace(-5, 5, 401)
_WHOLE_ARC_DEG = np.linspace(-180, 180, 3601)
"""The longitudes at which the arc is sampled, from where a beam comes to it."""
_GEOSYNCHRONOUS_WITHIN = 0.001
_HALF_BELT = 0.002
"""Half the width, in sin φ, of the belt of latitudes over which a constellation's density is averaged."""
_POSITIONS_AT_ONCE = 2_000_000


class Look(NamedTuple):
    """Directions from a station. The elevation is in free space, without refraction."""

    azimuth_deg: Floats
    elevation_deg: Floats


def _look(east: Floats, north: Floats, up: Floats) -> Look:
    """Returns the directions of these vectors, with azimuths from -180 to 180°."""
    return Look(np.degrees(np.arctan2(east, north)), np.degrees(np.arctan2(up, np.hypot(east, north))))


def gso_look_deg(lat_deg: float, east_deg: Floats) -> Look:
    """Returns the directions of geostationary satellites whose longitudes are `east_deg` from the station's."""
    lat = math.radians(lat_deg)
    lon = np.radians(east_deg)
    east = np.sin(lon)  # these three are in radii of the orbit
    north = -math.sin(lat) * np.cos(lon)
    up = math.cos(lat) * np.cos(lon) - EARTH_KM / GSO_KM
    look = _look(east, north, up)
    return Look(look.azimuth_deg % 360, look.elevation_deg)


def apparent_deg(elevation_deg: Floats, height_km: float) -> Floats:
    """Adds a standard atmosphere's refraction to a free-space elevation, by P.834's formula at second hand."""
    theta = np.maximum(elevation_deg, _LOWEST_REFRACTED_DEG)
    h = min(max(height_km, 0), _HIGHEST_REFRACTED_KM)
    tau: Floats = 1 / (
        1.728
        + 0.5411 * theta
        + 0.03723 * theta**2
        + h * (0.1815 + 0.06272 * theta + 0.0138 * theta**2)
        + h**2 * (0.01727 + 0.008288 * theta)
    )
    return elevation_deg + tau


def sea_horizon_deg(height_km: float) -> float:
    """Returns the elevation of the sea's horizon from this height, without refraction."""
    return -math.degrees(math.acos(EARTH_KM / (EARTH_KM + max(height_km, 0))))


class _AtTheOrbit(NamedTuple):
    """The point where a straight beam reaches the radius of the geostationary orbit."""

    off_equator_deg: float
    """Its distance from the equator's plane, as an angle at the station."""
    east_deg: float
    """Its longitude, from the station's."""


def _beam_at_the_orbit(lat_deg: float, azimuth_deg: float, elevation_deg: float) -> _AtTheOrbit:
    lat = math.radians(lat_deg)
    azimuth = math.radians(azimuth_deg)
    elevation = math.radians(elevation_deg)
    up = math.sin(elevation)
    north = math.cos(elevation) * math.cos(azimuth)
    east = math.cos(elevation) * math.sin(azimuth)
    range_km = math.sqrt(GSO_KM**2 - (EARTH_KM * math.cos(elevation)) ** 2) - EARTH_KM * up
    # From the Earth's centre: along the station's vertical, along the axis, and outward in the station's meridian.
    vertical_km = EARTH_KM + range_km * up
    polar_km = vertical_km * math.sin(lat) + range_km * north * math.cos(lat)
    outward_km = vertical_km * math.cos(lat) - range_km * north * math.sin(lat)
    off_equator_deg = math.degrees(math.atan2(abs(polar_km), range_km))
    return _AtTheOrbit(off_equator_deg, math.degrees(math.atan2(range_km * east, outward_km)))


def is_near_arc(lat_deg: float, azimuth_deg: float, elevation_deg: float) -> bool:
    """This is a quick test that every beam within 2° of the geostationary arc passes."""
    return _beam_at_the_orbit(lat_deg, azimuth_deg, elevation_deg).off_equator_deg < _NEAR_ARC_DEG


def arc_separation_deg(lat_deg: float, azimuth_deg: float, elevation_deg: float, height_km: float = 0) -> float:
    """Returns the least angle from a beam to the visible arc, with or without refraction. Infinite if none is seen."""
    point = _beam_at_the_orbit(lat_deg, azimuth_deg, elevation_deg)
    samples_deg = _NEARBY_ARC_DEG if point.off_equator_deg < _NEAR_ARC_DEG else _WHOLE_ARC_DEG
    arc = gso_look_deg(lat_deg, point.east_deg + samples_deg)
    elevations_deg = np.stack((arc.elevation_deg, apparent_deg(arc.elevation_deg, height_km)))
    angles_deg = off_axis_deg(arc.azimuth_deg - azimuth_deg, elevations_deg, elevation_deg)
    return float(angles_deg.min(initial=math.inf, where=elevations_deg >= sea_horizon_deg(height_km)))


class Sightings(NamedTuple):
    """Each time that a satellite is visible, during one stretch of a simulation."""

    stretch: slice
    steps: NDArray[np.intp]
    """The step of each sighting, counted from the stretch's start."""
    azimuth_deg: Floats
    elevation_deg: Floats
    """In free space."""


class Constellation(NamedTuple):
    """Circular orbits. Planes are evenly spaced over `spread_deg`, and each leads the last by `phasing_deg`."""

    altitude_km: float
    inclination_deg: float
    planes: int
    per_plane: int
    spread_deg: float = 360
    phasing_deg: float = 0

    @property
    def radius_km(self) -> float:
        return EARTH_KM + self.altitude_km

    @property
    def satellites(self) -> int:
        return self.planes * self.per_plane

    @property
    def period_s(self) -> float:
        """By Kepler's third law."""
        return 2 * math.pi * math.sqrt(self.radius_km**3 / _GRAVITY_KM3_S2)

    @property
    def is_geosynchronous(self) -> bool:
        sidereal_days = self.period_s * _EARTH_TURN_RAD_S / (2 * math.pi)
        return abs(sidereal_days - 1) < _GEOSYNCHRONOUS_WITHIN

    def per_steradian(self, lat_deg: float, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        """Returns the mean density of satellites in these directions, once their tracks have covered the Earth."""
        lat = math.radians(lat_deg)
        azimuth = np.radians(azimuth_deg)
        elevation = np.radians(elevation_deg)
        # These are the triangle's angles at the satellite and at the Earth's centre, and its side from the station.
        nadir = np.arcsin(EARTH_KM / self.radius_km * np.cos(elevation))
        central = math.pi / 2 - elevation - nadir
        range_km = self.radius_km * np.cos(nadir) - EARTH_KM * np.sin(elevation)

        # A satellite is south of latitude φ for 1/2 + asin(sin φ / sin i) / π of the time. The slope of that is
        # infinite where the orbit turns, so it is averaged over a narrow belt, whose area is 2π Δ(sin φ).
        sin_phi = math.sin(lat) * np.cos(central) + math.cos(lat) * np.sin(central) * np.cos(azimuth)
        sin_i = max(math.sin(math.radians(self.inclination_deg)), _HALF_BELT)
        north = np.arcsin(np.clip((sin_phi + _HALF_BELT) / sin_i, -1, 1))
        south = np.arcsin(np.clip((sin_phi - _HALF_BELT) / sin_i, -1, 1))
        time_in_belt = (north - south) / math.pi
        from_the_centre = time_in_belt / (2 * math.pi * 2 * _HALF_BELT)
        from_the_station: Floats = from_the_centre * (range_km / self.radius_km) ** 2 / np.cos(nadir)
        return self.satellites * from_the_station

    def _axes(self) -> Floats:
        """Returns a column for each satellite: its unit x, y and z at time 0, and then a quarter of an orbit later."""
        plane, slot = np.divmod(np.arange(self.satellites), self.per_plane)
        node = np.radians(plane * self.spread_deg / self.planes)
        inclination = np.full(len(node), math.radians(self.inclination_deg))
        phase = np.radians(slot * 360 / self.per_plane + plane * self.phasing_deg)
        at_node = np.stack((np.cos(node), np.sin(node), np.zeros_like(node)))
        at_apex = np.stack(
            (-np.sin(node) * np.cos(inclination), np.cos(node) * np.cos(inclination), np.sin(inclination))
        )
        at_start = at_node * np.cos(phase) + at_apex * np.sin(phase)
        a_quarter_later = at_apex * np.cos(phase) - at_node * np.sin(phase)
        return np.concatenate((at_start, a_quarter_later))

    def passes(self, station: Position, times_s: Floats, lowest_deg: float = 0) -> Iterator[Sightings]:
        """Yields the satellites that are at `lowest_deg` or higher, for a stretch of `times_s` at a time.

        A satellite's component along any of the station's axes is a sum of six products of a function of time and a
        constant of the satellite, so one matrix product finds all that are visible. Lengths are in radii of the orbit.
        """
        axes = self._axes()
        earth_radius = EARTH_KM / self.radius_km
        lowest = math.radians(lowest_deg)
        least_up = math.cos(math.acos(earth_radius * math.cos(lowest)) - lowest)
        lat, start_lon = map(math.radians, station)
        length = max(_POSITIONS_AT_ONCE // self.satellites, 1)
        for start in range(0, len(times_s), length):
            stretch = slice(start, start + length)
            orbit_angle = 2 * math.pi / self.period_s * times_s[stretch]
            lon = start_lon + _EARTH_TURN_RAD_S * times_s[stretch]
            east, north, up = (
                np.concatenate((np.cos(orbit_angle) * axis, np.sin(orbit_angle) * axis)).T @ axes
                for axis in _local_axes(lat, lon)
            )
            visible = np.flatnonzero(up > least_up)
            look = _look(east.ravel()[visible], north.ravel()[visible], up.ravel()[visible] - earth_radius)
            yield Sightings(stretch, visible // self.satellites, look.azimuth_deg, look.elevation_deg)


def _local_axes(lat: float, lon: Floats) -> tuple[Floats, Floats, Floats]:
    """Returns a station's east, north and up as rows of x, y and z, with a column for each of its longitudes."""
    east = np.array((-np.sin(lon), np.cos(lon), np.zeros_like(lon)))
    north = np.array((-math.sin(lat) * np.cos(lon), -math.sin(lat) * np.sin(lon), np.full_like(lon, math.cos(lat))))
    up = np.array((math.cos(lat) * np.cos(lon), math.cos(lat) * np.sin(lon), np.full_like(lon, math.sin(lat))))
    return east, north, up
