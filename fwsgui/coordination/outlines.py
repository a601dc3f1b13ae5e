"""The borders and coasts of countries, from resources/map: which holds a position, and how far off others are."""

from functools import cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats, Indices, dot
from fwsgui.bands.countries import country_names
from fwsgui.folders import bundled
from fwsgui.interference.equations import distance_km
from fwsgui.radio.geometry import Position, earth_centred_m

STEPS_PER_DEGREE = 500
LONGEST_EDGE_DEG = 0.25
NOBODY = -1
_NUDGE_DEG = 1.234e-7
"""A meridian that is shifted by this passes through no point of an outline."""
_LEAST_KM_PER_DEGREE = 110.0


class Territory(NamedTuple):
    code: str
    """The code is ISO 3166's, of three letters. Territories that have none share `OTHER_COUNTRY`."""
    name: str


class Nearest(NamedTuple):
    km: float
    point: Position


class _Edges(NamedTuple):
    """The straight pieces of all outlines, in the order of their first points' longitudes, within ±180°."""

    lon: Floats
    lat: Floats
    east: Floats
    north: Floats
    """These two lead to the second point."""
    owners: Indices
    """The territory on either side."""
    territories: list[Territory]

    def about(self, lon: float, reach_deg: float) -> Indices:
        """Return the edges that may come within `reach_deg` of a meridian."""
        reach_deg = min(reach_deg + 2 * LONGEST_EDGE_DEG, 180)
        spans = (self.lon.searchsorted([lon + turn - reach_deg, lon + turn + reach_deg]) for turn in (-360, 0, 360))
        return np.concatenate([np.arange(*span) for span in spans])


def _wrapped(lon: Floats) -> Floats:
    return (lon + 180) % 360 - 180


@cache
def _edges() -> _Edges:
    with np.load(bundled("resources", "map", "outlines.npz")) as stored:
        lengths, planes, owners, named = (stored[key] for key in ("lengths", "steps", "owners", "territories"))
    # The steps between points are stored as planes of bytes, with each one's sign folded into its lowest bit.
    folded = planes.T.copy().view("<i4").reshape(2, -1)
    lon, lat = np.cumsum((folded >> 1) ^ -(folded & 1), axis=1) / STEPS_PER_DEGREE
    line = np.repeat(np.arange(len(lengths)), lengths)
    at = np.flatnonzero(line[:-1] == line[1:])
    at = at[np.argsort(_wrapped(lon[at]))]
    territories = [Territory(code, name or country_names()[code]) for code, name in named.tolist()]
    east, north = lon[at + 1] - lon[at], lat[at + 1] - lat[at]
    return _Edges(_wrapped(lon[at]), lat[at], east, north, owners[line[at]], territories)


def territories_at(position: Position) -> set[Territory]:
    """Return the territory that holds a position, or none at sea.

    A line from the position to the north pole crosses that territory's outline an odd number of times.
    """
    edges = _edges()
    lat, lon = position
    lon += _NUDGE_DEG
    at = edges.about(lon, 0)
    start = _wrapped(edges.lon[at] - lon)
    crosses = (start > 0) != (start + edges.east[at] > 0)
    at, start = at[crosses], start[crosses]
    owners = edges.owners[at[edges.lat[at] - start / edges.east[at] * edges.north[at] > lat]].ravel()
    return {edges.territories[number] for number in np.flatnonzero(np.bincount(owners[owners != NOBODY]) % 2)}


def outlines_within(position: Position, reach_km: float) -> dict[Territory, Nearest]:
    """Return the nearest point of each territory's border or coast that is within `reach_km`."""
    edges, (lat, lon) = _edges(), position
    reach_deg = reach_km / _LEAST_KM_PER_DEGREE + LONGEST_EDGE_DEG
    at = edges.about(lon, reach_deg / max(np.cos(np.radians(min(abs(lat) + reach_deg, 90))), 1e-6))
    at = at[np.abs(edges.lat[at] - lat) <= reach_deg]
    starts, steps = np.column_stack((edges.lat[at], edges.lon[at])), np.column_stack((edges.north[at], edges.east[at]))
    here, first = earth_centred_m(np.array([position])), earth_centred_m(starts)
    along = earth_centred_m(starts + steps) - first
    points = starts + steps * np.clip(dot(here - first, along) / np.maximum(dot(along, along), 1e-9), 0, 1)[:, None]
    km, owners = distance_km(earth_centred_m(points) / 1000, here / 1000), edges.owners[at]
    found = {}
    for number in np.setdiff1d(owners[km <= reach_km], NOBODY).tolist():
        best = np.where((owners == number).any(axis=1), km, np.inf).argmin()
        point_lat, point_lon = points[best]
        point = float(point_lat), float(_wrapped(point_lon))
        found[edges.territories[number]] = Nearest(float(km[best]), point)
    return found
