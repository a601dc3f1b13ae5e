"""Whether each link's own path clears the terrain, leg by leg."""

from enum import IntEnum
from typing import TYPE_CHECKING, Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from fwsgui.interference.arrays import Flags, Indices
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.performance.profile import LEAST_M, Clearance, Points, clearances_of
from fwsgui.radio.antennas import Floats
from fwsgui.radio.p530.clearance import bulge_m

if TYPE_CHECKING:
    from fwsgui.propagation.terrain import Terrain

CLEARANCE = np.dtype(list(Clearance.__annotations__.items()))
_UNKNOWN = Clearance._make(np.nan if kind is float else False for kind in Clearance.__annotations__.values())
_POINTS_AT_ONCE = 500_000
_MOST_KEPT = 500_000
_kept: "WeakKeyDictionary[Terrain, dict[bytes, tuple[Any, ...]]]" = WeakKeyDictionary()


class Sight(IntEnum):
    """What is known of the ground along a link's own path."""

    CLEAR = 0
    """Or assumed so, where the project has no terrain."""
    PARTLY_KNOWN = 1
    IN_DOUBT = 2
    """A height is missing and a low antenna would be obstructed; or the project's terrain cannot be read."""
    OBSTRUCTED = 3


def terrain_in_use(net: Network) -> "Terrain | None":
    ground = net.method.ground
    return ground.terrain if ground else None


def clearances(net: Network, terrain: "Terrain", legs: Indices) -> NDArray[Any]:
    """For these legs, each given by its first end, as `CLEARANCE`. They are the figures of its `Profile`."""
    a, b = net.ends.at(legs), net.ends.at(legs + 1)
    km = distance_km(a.xyz, b.xyz)
    stations = [column for end in (a, b) for column in (end.lat, end.lon, end.ground_m, end.height_m)]
    questions = np.column_stack((*stations, km, np.fmin(a.mhz, b.mhz)))
    keys = [question.tobytes() for question in questions]
    if len(_kept.setdefault(terrain, {})) > _MOST_KEPT:
        _kept[terrain] = {}
    kept = _kept[terrain]
    new = {key: at for at, key in enumerate(keys) if key not in kept}
    kept.update(zip(new, _work_out(terrain, questions[list(new.values())]).tolist(), strict=True))
    return np.array([kept[key] for key in keys], dtype=CLEARANCE)


def _work_out(terrain: "Terrain", questions: Floats) -> NDArray[Any]:
    from fwsgui.propagation.terrain import profile_points

    found = np.array([_UNKNOWN] * len(questions), dtype=CLEARANCE)
    at = np.flatnonzero(questions[:, 8] * 1000 >= LEAST_M)
    at = at[np.lexsort((questions[at, 1], np.floor(questions[at, 0])))]  # so that a batch needs few tiles
    counts = profile_points(questions[at, 8])
    batches = np.cumsum(counts) // _POINTS_AT_ONCE
    for some in np.split(np.arange(len(at)), np.flatnonzero(np.diff(batches)) + 1) if len(at) else ():
        found[at[some]] = _of_profiles(terrain, questions[at[some]], counts[some])
    return found


def _of_profiles(terrain: "Terrain", questions: Floats, counts: Indices) -> NDArray[Any]:
    from fwsgui.propagation.terrain import along

    lat_a, _, ground_a_m, height_a_m, lat_b, _, ground_b_m, height_b_m, length_km, mhz = questions.T
    firsts = np.cumsum(counts) - counts
    lasts = firsts + counts - 1
    path = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(path)) - firsts[path]) / (counts - 1)[path]
    ground_m = terrain.heights_m(*along(questions[:, :2], questions[:, 4:6], share, path))

    a_m = np.where(np.isnan(ground_a_m), ground_m[firsts], ground_a_m) + np.nan_to_num(height_a_m)
    b_m = np.where(np.isnan(ground_b_m), ground_m[lasts], ground_b_m) + np.nan_to_num(height_b_m)
    points = Points(counts, share * length_km[path], ground_m, a_m[path] + (b_m - a_m)[path] * share)
    found = clearances_of(points, mhz, (lat_a + lat_b) / 2, np.isfinite(height_a_m + height_b_m))
    return np.array(found, dtype=CLEARANCE)


def sight(net: Network, receivers: Indices) -> Indices:
    """As `Sight`, on the worst leg to each of these receivers."""
    terrain = terrain_in_use(net)
    if terrain is None or not len(receivers):
        return np.full(len(receivers), Sight.IN_DOUBT if net.method.lost_terrain else Sight.CLEAR)
    carriers = net.with_pickups(np.unique(net.receiver_of[receivers]))
    legs, numbers = np.unique(net.rx[carriers] & ~1, return_inverse=True)
    found = clearances(net, terrain, legs)
    is_crossed = found["clearance_m"] < 0
    of_legs = np.select(
        [is_crossed & found["has_heights"], is_crossed, found["has_holes"]],
        [Sight.OBSTRUCTED, Sight.IN_DOUBT, Sight.PARTLY_KNOWN],
        Sight.CLEAR,
    )
    worst = np.zeros(len(net), dtype=of_legs.dtype)
    np.maximum.at(worst, net.receiver_of[carriers], of_legs[numbers])
    return worst[net.receiver_of[receivers]]


def is_obstructed(net: Network, receivers: Indices) -> Flags:
    found: Flags = sight(net, receivers) == Sight.OBSTRUCTED
    return found


def depth_under_sea_level_m(net: Network, legs: Indices) -> Floats:
    """How far the line of sight dips under the Earth's bulge. 0 if it does not; NaN if an altitude is unknown.

    Where a site is below the sea, the lower ground stands for sea level.
    """
    a, b = net.ends.at(legs), net.ends.at(legs + 1)
    level_m = np.minimum(np.minimum(a.ground_m, b.ground_m), 0)
    a_m = a.ground_m + a.height_m - level_m
    b_m = b.ground_m + b.height_m - level_m
    length_km = np.maximum(distance_km(a.xyz, b.xyz), LEAST_M / 1000)
    # At a share x of the path, the bulge is 4 x (1 - x) times that in the middle.
    deepest = np.clip(0.5 - (b_m - a_m) / (8 * bulge_m(length_km / 2, length_km)), 0, 1)
    depth_m: Floats = np.maximum(bulge_m(deepest * length_km, length_km) - a_m - (b_m - a_m) * deepest, 0)
    return depth_m
