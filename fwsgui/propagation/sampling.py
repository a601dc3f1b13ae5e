"""The terrain's heights along many great circles at once, a tile at a time.

Placing a point on a great circle, and then on a tile's grid, costs far more than reading its height. So each path is
cut into stretches of about 6 km, and only their ends are placed exactly. The compiled loop walks a straight line on
the grid between them, and interpolates the heights as `Terrain.heights_m` does.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.jit import strict
from fwsgui.propagation.terrain import INSIDE_LAST_SAMPLE, VOID, Terrain, along

_Integers = NDArray[np.integer[Any]]
_STEPS_IN_STRETCH = 64
"""Over so many, 6 km, a great circle is within a metre or two of a straight line on any tile's grid."""
_EDGE_DEG = 1e-9
"""A point that rounding puts this far outside a tile is still on it."""


class _Stretches(NamedTuple):
    """Pieces of great circles, each short enough to be taken as straight."""

    start_lat: Floats
    start_lon: Floats
    end_lat: Floats
    end_lon: Floats
    first_point: _Integers
    """The index of its start among the heights of all the paths."""
    steps: _Integers


class _OnGrid(NamedTuple):
    """Points on one tile, as `Tile.place` gives them."""

    down: Floats
    across: Floats


class _Bounds(NamedTuple):
    """A tile's edges, in degrees."""

    south: float
    west: float
    north: float
    east: float


@strict
def _fill(
    grid: NDArray[Any], bounds: _Bounds, stretches: _Stretches, starts: _OnGrid, ends: _OnGrid, heights_m: Floats
) -> None:
    """Gives a height to each point of the stretches that is on this tile and has none yet."""
    rows, columns = grid.shape
    for at in range(len(stretches.steps)):
        start_lat = stretches.start_lat[at]
        start_lon = stretches.start_lon[at]
        start_down = starts.down[at]
        start_across = starts.across[at]
        lat_change = stretches.end_lat[at] - start_lat
        lon_change = stretches.end_lon[at] - start_lon
        down_change = ends.down[at] - start_down
        across_change = ends.across[at] - start_across
        first_point = stretches.first_point[at]
        per_step = 1 / stretches.steps[at]
        for step in range(stretches.steps[at] + 1):
            share = step * per_step
            lat = start_lat + lat_change * share
            lon = start_lon + lon_change * share
            y = (start_down + down_change * share) * (rows - 1)
            x = (start_across + across_change * share) * (columns - 1)
            is_inside = (bounds.south <= lat <= bounds.north) & (bounds.west <= lon <= bounds.east)
            is_inside &= (-0.5 <= y <= rows - 0.5) & (-0.5 <= x <= columns - 0.5)
            point = np.uint64(first_point + step)  # an unsigned index spares the test for a negative one
            if is_inside and np.isnan(heights_m[point]):
                y = min(max(y, 0.0), rows - INSIDE_LAST_SAMPLE)
                x = min(max(x, 0.0), columns - INSIDE_LAST_SAMPLE)
                row = np.uint32(y)
                column = np.uint32(x)
                nw = float(grid[row, column])
                ne = float(grid[row, column + 1])
                sw = float(grid[row + 1, column])
                se = float(grid[row + 1, column + 1])
                northern = nw + (ne - nw) * (x - column)
                southern = sw + (se - sw) * (x - column)
                if (nw != VOID) & (ne != VOID) & (sw != VOID) & (se != VOID):
                    heights_m[point] = northern + (southern - northern) * (y - row)


def _cut_into_stretches(a: Floats, b: Floats, steps: _Integers) -> _Stretches:
    # A knot is where a stretch starts or ends. Those of all the paths are listed together.
    knot_counts = -(-steps // _STEPS_IN_STRETCH) + 1
    path = np.repeat(np.arange(len(steps)), knot_counts)
    knot_in_path = np.arange(len(path)) - (np.cumsum(knot_counts) - knot_counts)[path]
    step = np.minimum(knot_in_path * _STEPS_IN_STRETCH, steps[path])
    lat, lon = along(a, b, step / steps[path], path)
    start = np.flatnonzero(step < steps[path])
    start_lon = lon[start]
    end_lon = start_lon + ((lon[start + 1] - start_lon + 180) % 360 - 180)

    # A stretch across the antimeridian is listed again, a whole turn away, so that it meets the tiles on both sides.
    crossing = np.flatnonzero(np.abs(end_lon) > 180)
    turn_deg = 360 * np.sign(end_lon[crossing])
    start_lon = np.r_[start_lon, start_lon[crossing] - turn_deg]
    end_lon = np.r_[end_lon, end_lon[crossing] - turn_deg]
    start = np.r_[start, start[crossing]]

    first_of_path = np.cumsum(steps + 1) - (steps + 1)
    first_point = first_of_path[path[start]] + step[start]
    return _Stretches(lat[start], start_lon, lat[start + 1], end_lon, first_point, step[start + 1] - step[start])


def heights_along(terrain: Terrain, a: Floats, b: Floats, steps: _Integers) -> NDArray[np.float64]:
    """Returns `steps` + 1 evenly spaced heights for each path from `a` to `b`, end to end. A hole is NaN."""
    stretches = _cut_into_stretches(a, b, steps)
    south = np.minimum(stretches.start_lat, stretches.end_lat) - _EDGE_DEG
    north = np.maximum(stretches.start_lat, stretches.end_lat) + _EDGE_DEG
    west = np.minimum(stretches.start_lon, stretches.end_lon) - _EDGE_DEG
    east = np.maximum(stretches.start_lon, stretches.end_lon) + _EDGE_DEG
    heights_m = np.full((steps + 1).sum(), np.nan)
    for tile in terrain.tiles_within(south.min(), west.min(), north.max(), east.max()):
        at = np.flatnonzero((north >= tile.south) & (south <= tile.north) & (east >= tile.west) & (west <= tile.east))
        if len(at):
            near = _Stretches._make(column[at] for column in stretches)
            starts = _OnGrid(*tile.place(near.start_lat, near.start_lon))
            ends = _OnGrid(*tile.place(near.end_lat, near.end_lon))
            bounds = _Bounds(
                tile.south - _EDGE_DEG, tile.west - _EDGE_DEG, tile.north + _EDGE_DEG, tile.east + _EDGE_DEG
            )
            _fill(terrain.grid(tile), bounds, near, starts, ends, heights_m)
    return heights_m
