"""Positions on the WGS 84 ellipsoid."""

import math
from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from pyproj import Geod

MEAN_EARTH_KM = 6371.0
EFFECTIVE_EARTH_M = 8_495_000.0
"""It is 4/3 of the mean radius, which allows for median refraction."""
_SEMI_MAJOR_M = 6_378_137.0
_FLATTENING = 1 / 298.257223563
_ECCENTRICITY_SQUARED = _FLATTENING * (2 - _FLATTENING)

Position = tuple[float, float]
"""Latitude and longitude in degrees."""


def earth_centred_m(positions: NDArray[np.float64]) -> NDArray[np.float64]:
    """Returns Earth-centred x, y and z for rows of latitude and longitude, on the ellipsoid's surface."""
    lat, lon = np.radians(positions).T
    radius_m = _SEMI_MAJOR_M / np.sqrt(1 - _ECCENTRICITY_SQUARED * np.sin(lat) ** 2)
    across_m = radius_m * np.cos(lat)
    polar_m = radius_m * (1 - _ECCENTRICITY_SQUARED) * np.sin(lat)
    return np.column_stack((across_m * np.cos(lon), across_m * np.sin(lon), polar_m))


def centred_m(lat_deg: float, lon_deg: float) -> tuple[float, float, float]:
    """Returns `earth_centred_m` for one position, at a twentieth of the cost of an array."""
    sin_lat = math.sin(math.radians(lat_deg))
    lon = math.radians(lon_deg)
    radius_m = _SEMI_MAJOR_M / math.sqrt(1 - _ECCENTRICITY_SQUARED * sin_lat**2)
    across_m = radius_m * math.cos(math.radians(lat_deg))
    return across_m * math.cos(lon), across_m * math.sin(lon), radius_m * (1 - _ECCENTRICITY_SQUARED) * sin_lat


def chord_m(one: Position, other: Position) -> float:
    """Returns the straight distance between two positions. Up to 10 km it is within 2 mm of the geodesic."""
    return math.dist(centred_m(*one), centred_m(*other))


def bearing_deg(start: Position, end: Position) -> float:
    """Returns the bearing clockwise from north, on a sphere. It is within 0.2° of the geodesic's azimuth."""
    start_lat, start_lon = start
    end_lat, end_lon = end
    lat_1 = math.radians(start_lat)
    lat_2 = math.radians(end_lat)
    lon_change = math.radians(end_lon - start_lon)
    east = math.sin(lon_change) * math.cos(lat_2)
    north = math.cos(lat_1) * math.sin(lat_2) - math.sin(lat_1) * math.cos(lat_2) * math.cos(lon_change)
    return math.degrees(math.atan2(east, north)) % 360


def angle_between_deg(one_deg: float, other_deg: float) -> float:
    """Returns the smaller angle between two azimuths, from 0 to 180°."""
    return abs((one_deg - other_deg + 180) % 360 - 180)


def close_pairs(points_m: NDArray[np.float64], radius_m: float) -> list[tuple[int, int]]:
    """Returns the indices of every two Earth-centred points within `radius_m` of each other."""
    if len(points_m) < 2:
        return []
    # Points are sorted into strips, and along each. A point's neighbours are close by in its own strip or the next.
    cell_m = max(radius_m, 1.0)
    across_axis, along_axis = np.argsort(np.ptp(points_m, axis=0))[1:]
    along_m = points_m[:, along_axis] - points_m[:, along_axis].min()
    strip_length_m = along_m.max() + 3 * cell_m
    keys = np.floor((points_m[:, across_axis] - points_m[:, across_axis].min()) / cell_m) * strip_length_m + along_m
    order = np.argsort(keys)
    keys = keys[order]
    points_m = points_m[order]
    reach_m = cell_m * 1.01  # keys are large numbers, and are rounded
    in_own_strip = np.arange(len(keys)) + 1, keys.searchsorted(keys + reach_m)
    in_next_strip = (
        keys.searchsorted(keys + strip_length_m - reach_m),
        keys.searchsorted(keys + strip_length_m + reach_m),
    )
    pairs: list[tuple[int, int]] = []
    for starts, stops in (in_own_strip, in_next_strip):
        first = np.arange(len(keys))
        for step in range((stops - starts).max()):
            first = first[starts[first] + step < stops[first]]
            second = starts[first] + step
            apart = points_m[first] - points_m[second]
            near = np.einsum("ij,ij->i", apart, apart) <= radius_m**2
            pairs += zip(order[first[near]].tolist(), order[second[near]].tolist(), strict=True)
    return pairs


def elevation_deg(rise_m: float, distance_m: float) -> float:
    """Returns the elevation of a radio path to a point `rise_m` higher, over an Earth of 4/3 its radius."""
    return math.degrees(math.atan2(rise_m, distance_m) - distance_m / (2 * EFFECTIVE_EARTH_M))


def geodesic(start: Position, end: Position) -> tuple[float, float]:
    """Returns the azimuth in degrees and the distance in metres, on WGS 84."""
    start_lat, start_lon = start
    end_lat, end_lon = end
    azimuth_deg, _, distance_m = wgs84().inv(start_lon, start_lat, end_lon, end_lat)
    return azimuth_deg % 360, distance_m


@cache
def wgs84() -> "Geod":
    from pyproj import Geod  # a tenth of a second that most starts do not need

    return Geod(ellps="WGS84")
