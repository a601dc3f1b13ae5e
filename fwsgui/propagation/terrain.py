"""A folder of SRTM tiles and GeoTIFFs, read on demand. A hole is NaN, and never sea level."""

import math
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.errors import InputError, located
from fwsgui.language import tr
from fwsgui.propagation.tile import Tile
from fwsgui.propagation.tile_folder import tiles_under
from fwsgui.propagation.tiles import UNREADABLE, corner_in
from fwsgui.radio.antennas import Floats
from fwsgui.radio.geometry import Position, geodesic

_KEPT_BYTES = 400_000_000
VOID = -32768
"""In a grid of whole metres. Any other grid has NaN."""
STEP_KM = 0.1


def _between(grid: NDArray[Any], down: Floats, across: Floats) -> Floats:
    """Bilinear. The outer samples hold for half a step outward."""
    rows, columns = grid.shape
    y, x = np.clip(down * (rows - 1), 0, rows - 1.000001), np.clip(across * (columns - 1), 0, columns - 1.000001)
    row, column = y.astype(np.intp), x.astype(np.intp)
    first, x = row * columns + column, x - column
    corners = (grid.take(first + step) for step in (0, 1, columns, columns + 1))
    nw, ne, sw, se = (np.where(corner == VOID, np.float32(np.nan), corner) for corner in corners)
    above = nw + (ne - nw) * x
    inside = (np.abs(down - 0.5) <= rows / (2 * rows - 2)) & (np.abs(across - 0.5) <= columns / (2 * columns - 2))
    return np.where(inside, above + (sw + (se - sw) * x - above) * (y - row), np.nan)


def _compact(grid: NDArray[np.float32]) -> NDArray[Any]:
    """Whole metres take half the memory."""
    filled = np.where(np.isnan(grid), np.float32(VOID), grid)
    whole = filled.astype(np.int16)
    return whole if np.array_equal(whole, filled) else grid


def along(a: Floats, b: Floats, share: Floats, path: NDArray[np.integer[Any]]) -> tuple[Floats, Floats]:
    """Latitudes and longitudes, each a `share` of the way along great circle number `path`, from `a` to `b`."""
    start, end = (
        np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
        for lat, lon in (np.radians(a).T, np.radians(b).T)
    )
    angle = np.maximum(2 * np.arcsin(np.minimum(np.linalg.norm(end - start, axis=0) / 2, 1)), 1e-12)[path]
    x, y, z = start[:, path] * np.sin((1 - share) * angle) + end[:, path] * np.sin(share * angle)
    return np.degrees(np.arctan2(z, np.sqrt(x * x + y * y))), np.degrees(np.arctan2(y, x))


def profile_points(km: Floats) -> NDArray[np.int64]:
    """How many a link's own profile has."""
    points: NDArray[np.int64] = np.clip(np.round(km / STEP_KM * 3), 200, 3000).astype(np.int64)
    return points


class Terrain:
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
        grid[(grid < -500) | (grid > 9000)] = np.nan
        return grid

    def grid(self, tile: Tile) -> NDArray[Any]:
        """Its heights in metres. The tiles that were last used stay in memory."""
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
        """Where they overlap, the first that has a height gives it."""
        return [
            tile
            for tile in self._tiles
            if tile.south <= north and tile.north >= south and tile.west <= east and tile.east >= west
        ]

    def _over(self, lat: Floats, lon: Floats) -> list[tuple[Tile, NDArray[np.bool_]]]:
        south, north = np.nanmin(lat, initial=99), np.nanmax(lat, initial=-99)
        west, east = np.nanmin(lon, initial=999), np.nanmax(lon, initial=-999)
        found = [
            (tile, (lat >= tile.south) & (lat <= tile.north) & (lon >= tile.west) & (lon <= tile.east))
            for tile in self.tiles_within(*map(float, (south, west, north, east)))
        ]
        return [(tile, inside) for tile, inside in found if inside.any()]

    def heights_m(self, lat: Floats, lon: Floats) -> NDArray[np.float64]:
        lat, lon = np.broadcast_arrays(np.asarray(lat, dtype=float), np.asarray(lon, dtype=float))
        heights = np.full(lat.shape, np.nan)
        for tile, inside in self._over(lat, lon):
            grid, wanted = self.grid(tile), inside & np.isnan(heights)
            if wanted.all() and lat.ndim == 1:
                heights[:] = _between(grid, *tile.place(lat, lon))
            elif wanted.any():
                heights[wanted] = _between(grid, *tile.place(lat[wanted], lon[wanted]))
        return heights

    def why_missing(self, lat: float, lon: float) -> str:
        for tile, _ in self._over(np.array([lat]), np.array([lon])):
            return self._failures.get(tile) or tr("a void in {name}", name=tile.name)
        south, west = math.floor(lat), math.floor(lon)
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
        """Distances in km, and the ground's heights."""
        km = geodesic(a, b)[1] / 1000
        share = np.linspace(0, 1, points or int(profile_points(np.array(km))))
        return share * km, self.heights_m(*along(np.array([a]), np.array([b]), share, np.zeros(len(share), dtype=int)))
