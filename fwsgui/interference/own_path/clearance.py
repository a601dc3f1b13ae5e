"""Whether each link's own path clears the terrain, leg by leg.

This is `profile` for a whole network: the same figures, worked out in batches and kept for as long as the terrain is.
"""

from enum import IntEnum
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Flags, Floats, Indices, or_else
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.own_path.profile import LEAST_M, Clearance, Points, clearances_of
from fwsgui.propagation.terrain import Terrain, along, batches_by_tile, profile_points
from fwsgui.radio.p530.clearance import bulge_m

CLEARANCE = np.dtype(list(Clearance.__annotations__.items()))
"""A `Clearance` as an element of an array."""
_MAST = np.dtype([("lat", float), ("lon", float), ("ground_m", float), ("height_m", float)])
_LEG = np.dtype([("a", _MAST), ("b", _MAST), ("km", float), ("mhz", float)])
"""All that a leg's clearance depends on, besides the terrain."""
_UNKNOWN = Clearance._make(np.nan if kind is float else False for kind in Clearance.__annotations__.values())
_POINTS_AT_ONCE = 500_000
_MOST_KEPT = 500_000
_kept: WeakKeyDictionary[Terrain, dict[bytes, tuple[Any, ...]]] = WeakKeyDictionary()
"""The clearances that have been worked out, by the bytes of each one's `_LEG`."""


class PathState(IntEnum):
    """What is known of the ground along a link's own path, from the best to the worst."""

    CLEAR = 0
    """Or assumed so, where the project has no terrain."""
    PARTLY_KNOWN = 1
    """It is clear where the terrain has heights, but that has holes."""
    IN_DOUBT = 2
    """A height is missing and a low antenna would be obstructed; or the project's terrain cannot be read."""
    OBSTRUCTED = 3


def terrain_in_use(net: Network) -> Terrain | None:
    ground = net.method.ground
    return ground.terrain if ground else None


def legs_of(ends: Indices) -> Indices:
    """Returns the leg of each of these ends. A leg goes by its first end, which is even, and its second is the next."""
    return ends & ~1


def _describe(net: Network, legs: Indices) -> NDArray[Any]:
    """Returns these legs as `_LEG`. The lower of a leg's two frequencies has the wider Fresnel zone."""
    a = net.ends.at(legs)
    b = net.ends.at(legs + 1)
    described = np.empty(len(legs), _LEG)
    for masts, ends in ((described["a"], a), (described["b"], b)):
        masts["lat"] = ends.lat
        masts["lon"] = ends.lon
        masts["ground_m"] = ends.ground_m
        masts["height_m"] = ends.height_m
    described["km"] = distance_km(a.xyz, b.xyz)
    described["mhz"] = np.fmin(a.mhz, b.mhz)
    return described


def clearances(net: Network, terrain: Terrain, legs: Indices) -> NDArray[Any]:
    """Returns the `CLEARANCE` of each of these legs."""
    described = _describe(net, legs)
    keys = described.view(f"V{_LEG.itemsize}").tolist()
    if len(_kept.setdefault(terrain, {})) > _MOST_KEPT:
        _kept[terrain] = {}
    kept = _kept[terrain]
    new = {key: at for at, key in enumerate(keys) if key not in kept}
    kept.update(zip(new, _work_out(terrain, described[list(new.values())]).tolist(), strict=True))
    return np.array([kept[key] for key in keys], dtype=CLEARANCE)


def _work_out(terrain: Terrain, legs: NDArray[Any]) -> NDArray[Any]:
    """Returns the `CLEARANCE` of each `_LEG`. It is unknown for one that is too short, or has no position."""
    found = np.array([_UNKNOWN] * len(legs), dtype=CLEARANCE)
    usable = np.flatnonzero(legs["km"] * 1000 >= LEAST_M)
    counts = profile_points(np.nan_to_num(legs["km"]))
    for batch in batches_by_tile(usable, legs["a"]["lat"], legs["a"]["lon"], counts, _POINTS_AT_ONCE):
        found[batch] = _work_out_batch(terrain, legs[batch], counts[batch])
    return found


def _positions(masts: NDArray[Any]) -> Floats:
    return np.column_stack((masts["lat"], masts["lon"]))


def _altitudes_m(masts: NDArray[Any], terrain_m: Floats) -> Floats:
    """A mast with no ground of its own stands on the terrain, and an antenna with no height is at its foot."""
    altitudes_m: Floats = or_else(masts["ground_m"], terrain_m) + np.nan_to_num(masts["height_m"])
    return altitudes_m


def _work_out_batch(terrain: Terrain, legs: NDArray[Any], counts: Indices) -> NDArray[Any]:
    """The legs' profiles, of `counts` points each, are laid end to end and worked out together."""
    a = legs["a"]
    b = legs["b"]
    firsts = np.cumsum(counts) - counts
    lasts = firsts + counts - 1
    path = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(path)) - firsts[path]) / (counts - 1)[path]
    ground_m = terrain.heights_m(*along(_positions(a), _positions(b), share, path))

    a_m = _altitudes_m(a, ground_m[firsts])
    b_m = _altitudes_m(b, ground_m[lasts])
    line_of_sight_m = a_m[path] + (b_m - a_m)[path] * share
    points = Points(counts, share * legs["km"][path], ground_m, line_of_sight_m)
    has_heights = np.isfinite(a["height_m"] + b["height_m"])
    found = clearances_of(points, legs["mhz"], (a["lat"] + b["lat"]) / 2, has_heights)
    return np.array(found, dtype=CLEARANCE)


def path_states(net: Network, receivers: Indices) -> Indices:
    """Returns the `PathState` of the worst leg to each of these receivers."""
    terrain = terrain_in_use(net)
    if terrain is None or not len(receivers):
        return np.full(len(receivers), PathState.IN_DOUBT if net.method.lost_terrain else PathState.CLEAR)
    carriers = net.with_pickups(np.unique(net.receiver_of[receivers]))
    legs, numbers = np.unique(legs_of(net.rx[carriers]), return_inverse=True)
    found = clearances(net, terrain, legs)
    is_crossed = found["clearance_m"] < 0
    of_legs = np.select(
        [is_crossed & found["has_heights"], is_crossed, found["has_holes"]],
        [PathState.OBSTRUCTED, PathState.IN_DOUBT, PathState.PARTLY_KNOWN],
        PathState.CLEAR,
    )
    worst = np.zeros(len(net), dtype=of_legs.dtype)
    np.maximum.at(worst, net.receiver_of[carriers], of_legs[numbers])
    return worst[net.receiver_of[receivers]]


def is_obstructed(net: Network, receivers: Indices) -> Flags:
    found: Flags = path_states(net, receivers) == PathState.OBSTRUCTED
    return found


def depth_under_sea_level_m(net: Network, legs: Indices) -> Floats:
    """Returns how far the line of sight dips under the Earth's bulge.

    It is 0 if it does not, and NaN if an altitude is unknown.
    Where a site is below the sea, the lower ground stands for sea level.
    """
    a = net.ends.at(legs)
    b = net.ends.at(legs + 1)
    level_m = np.minimum(np.minimum(a.ground_m, b.ground_m), 0)
    a_m = a.ground_m + a.height_m - level_m
    b_m = b.ground_m + b.height_m - level_m
    length_km = np.maximum(distance_km(a.xyz, b.xyz), LEAST_M / 1000)
    # At a share x of the path, the bulge is 4 x (1 - x) times that in the middle.
    deepest = np.clip(0.5 - (b_m - a_m) / (8 * bulge_m(length_km / 2, length_km)), 0, 1)
    depth_m: Floats = np.maximum(bulge_m(deepest * length_km, length_km) - a_m - (b_m - a_m) * deepest, 0)
    return depth_m
