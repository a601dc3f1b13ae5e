"""A folder of SRTM tiles and GeoTIFFs, read on demand. A hole is NaN, and never sea level."""

import math
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.errors import InputError, located
from fwsgui.language import tr
from fwsgui.propagation.tile import Tile
from fwsgui.propagation.tile_folder import tiles_under
from fwsgui.propagation.tiles import UNREADABLE, corner_in
from fwsgui.radio.geometry import Position, geodesic

VOID = -32768
"""It marks a hole in a grid of whole metres. Any other grid has NaN."""
STEP_KM = 0.1
"""The spacing of the heights along an interference path."""
INSIDE_LAST_SAMPLE = 1.000001
"""A grid's size less this is the greatest index that still has a next sample to interpolate towards."""
_KEPT_BYTES = 400_000_000
_LOWEST_GROUND_M = -500
_HIGHEST_GROUND_M = 9000
_OWN_POINTS_PER_STEP = 3
_LEAST_OWN_POINTS = 200
_MOST_OWN_POINTS = 3000

_Integers = NDArray[np.integer[Any]]


def _interpolate(grid: NDArray[Any], down: Floats, across: Floats) -> Floats:
    """Interpolates bilinearly at points that `Tile.place` gave. The outer samples hold for half a step outward."""
    rows, columns = grid.shape
    y = np.clip(down * (rows - 1), 0, rows - INSIDE_LAST_SAMPLE)
    x = np.clip(across * (columns - 1), 0, columns - INSIDE_LAST_SAMPLE)
    row = y.astype(np.intp)
    column = x.astype(np.intp)
    first = row * columns + column
    corners = (grid.take(first + step) for step in (0, 1, columns, columns + 1))
    nw, ne, sw, se = (np.where(corner == VOID, np.float32(np.nan), corner) for corner in corners)
    eastward = x - column
    northern = nw + (ne - nw) * eastward
    southern = sw + (se - sw) * eastward
    inside = (np.abs(down - 0.5) <= rows / (2 * rows - 2)) & (np.abs(across - 0.5) <= columns / (2 * columns - 2))
    return np.where(inside, northern + (southern - northern) * (y - row), np.nan)


def _compact(grid: NDArray[np.float32]) -> NDArray[Any]:
    """Returns a grid of whole metres as integers, which take half the memory, and any other grid as it is."""
    filled = np.where(np.isnan(grid), np.float32(VOID), grid)
    whole = filled.astype(np.int16)
    return whole if np.array_equal(whole, filled) else grid


def _unit_vectors(positions: Floats) -> Floats:
    """Returns rows of x, y and z on the unit sphere, with a column for each position."""
    lat, lon = np.radians(positions).T
    return np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])


def along(a: Floats, b: Floats, share: Floats, path: _Integers) -> tuple[Floats, Floats]:
    """Returns the latitudes and longitudes of points, each a `share` of the way along great circle number `path`.

    The circles run from `a` to `b`, which have a row of latitude and longitude for each.
    """
    start = _unit_vectors(a)
    end = _unit_vectors(b)
    chord = np.linalg.norm(end - start, axis=0)
    angle = np.maximum(2 * np.arcsin(np.minimum(chord / 2, 1)), 1e-12)[path]  # not 0, which would give no direction
    x, y, z = start[:, path] * np.sin((1 - share) * angle) + end[:, path] * np.sin(share * angle)
    return np.degrees(np.arctan2(z, np.sqrt(x * x + y * y))), np.degrees(np.arctan2(y, x))


def midpoints(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Returns the latitude and longitude of the centre of each great circle from `a` to `b`."""
    return along(a, b, np.full(len(a), 0.5), np.arange(len(a)))


def batches_by_tile(paths: _Integers, lat: Floats, lon: Floats, points: _Integers, at_once: int) -> list[_Integers]:
    """Splits `paths`, which index the other arrays, into batches of about `at_once` points.

    Neighbours go together, so that a batch needs few tiles.
    """
    if not len(paths):
        return []
    paths = paths[np.lexsort((lon[paths], np.floor(lat[paths])))]
    batch = np.cumsum(points[paths]) // at_once
    return np.split(paths, np.flatnonzero(np.diff(batch)) + 1)


def profile_points(km: Floats) -> NDArray[np.int64]:
    """Returns the number of points in a link's own profile, which is finer than an interference path's."""
    points = np.round(km / STEP_KM * _OWN_POINTS_PER_STEP)
    counts: NDArray[np.int64] = np.clip(points, _LEAST_OWN_POINTS, _MOST_OWN_POINTS).astype(np.int64)
    return counts


class Terrain:
    """The ground's heights above the sea, from the tiles in a folder. `problems` names each file that is not read."""

    def __init__(self, folder: Path) -> None:
        with located(folder):
            if not folder.is_dir():
                raise InputError(tr("there is no such folder of terrain"))
        self._tiles, self.problems = tiles_under(folder)
        self._failures: dict[Tile, str] = {}
        self._kept: dict[Tile, NDArray[Any]] = {}
        self._lock = Lock()

    def __len__(self) -> int:
        return len({tile.whole or tile for tile in self._tiles})

    def _load(self, tile: Tile) -> NDArray[np.float32]:
        try:
            grid = tile.read().astype(np.float32)
        except UNREADABLE as error:
            problem = self._failures[tile] = f"{tile.name}: {error}"
            if problem not in self.problems:
                self.problems.append(problem)
            return np.full((2, 2), np.nan, dtype=np.float32)
        grid[(grid < _LOWEST_GROUND_M) | (grid > _HIGHEST_GROUND_M)] = np.nan
        return grid

    def grid(self, tile: Tile) -> NDArray[Any]:
        """Returns a tile's heights in metres. The tiles that were last used stay in memory."""
        with self._lock:
            kept = self._kept
            if tile in kept:
                kept[tile] = kept.pop(tile)
                return kept[tile]
            kept[tile] = _compact(self._load(tile))
            while len(kept) > 1 and sum(grid.nbytes for grid in kept.values()) > _KEPT_BYTES:
                del kept[next(iter(kept))]
            return kept[tile]

    def tiles_within(self, south: float, west: float, north: float, east: float) -> list[Tile]:
        """Returns the tiles that reach into these bounds. Where they overlap, the first that has a height gives it."""
        return [
            tile
            for tile in self._tiles
            if tile.south <= north and tile.north >= south and tile.west <= east and tile.east >= west
        ]

    def _tiles_over(self, lat: Floats, lon: Floats) -> list[tuple[Tile, NDArray[np.bool_]]]:
        """Returns each tile whose bounds hold some of these points, with those points."""
        south = np.nanmin(lat, initial=np.inf)
        north = np.nanmax(lat, initial=-np.inf)
        west = np.nanmin(lon, initial=np.inf)
        east = np.nanmax(lon, initial=-np.inf)
        found = [
            (tile, (lat >= tile.south) & (lat <= tile.north) & (lon >= tile.west) & (lon <= tile.east))
            for tile in self.tiles_within(*map(float, (south, west, north, east)))
        ]
        return [(tile, inside) for tile, inside in found if inside.any()]

    def heights_m(self, lat: Floats, lon: Floats) -> NDArray[np.float64]:
        """Returns the ground's height at each point, or NaN where no tile has one."""
        lat, lon = np.broadcast_arrays(np.asarray(lat, dtype=float), np.asarray(lon, dtype=float))
        heights = np.full(lat.shape, np.nan)
        for tile, inside in self._tiles_over(lat, lon):
            grid = self.grid(tile)
            wanted = inside & np.isnan(heights)
            if wanted.all() and lat.ndim == 1:
                heights[:] = _interpolate(grid, *tile.place(lat, lon))
            elif wanted.any():
                heights[wanted] = _interpolate(grid, *tile.place(lat[wanted], lon[wanted]))
        return heights

    def why_missing(self, lat: float, lon: float) -> str:
        """Says why this point has no height."""
        for tile, _ in self._tiles_over(np.array([lat]), np.array([lon])):
            return self._failures.get(tile) or tr("a void in {name}", name=tile.name)
        south = math.floor(lat)
        west = math.floor(lon)
        for problem in self.problems:
            if corner_in(problem.partition(":")[0]) == (south, west):
                return problem
        return tr(
            "no tile {end}{south:02}{other_end}{west:03}",
            end="NS"[south < 0],
            south=abs(south),
            other_end="EW"[west < 0],
            west=abs(west),
        )

    def profile(
        self, a: Position, b: Position, points: int | None = None
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Returns evenly spaced distances in km from `a` to `b`, and the ground's height at each."""
        km = geodesic(a, b)[1] / 1000
        share = np.linspace(0, 1, points or int(profile_points(np.array(km))))
        return share * km, self.heights_m(*along(np.array([a]), np.array([b]), share, np.zeros(len(share), dtype=int)))
