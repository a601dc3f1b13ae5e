"""A folder of SRTM tiles and GeoTIFFs, read on demand. A hole is NaN, and never sea level."""

import math
import re
import zipfile
import zlib
from collections.abc import Callable
from functools import lru_cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.radio.antennas import Floats
from fwsgui.radio.geometry import Position, geodesic

_SRTM = re.compile(r"([NS])(\d\d)([EW])(\d{3})\b.*\.(hgt|zip)", re.IGNORECASE)
_SIDES = {2 * side**2: side for side in (1201, 3601)}
_MOST_POINTS = 60_000_000
_KEPT_TILES = 12
STEP_KM = 0.1
Between = Callable[[NDArray[Any], Floats, Floats], Floats]


class _Tile(NamedTuple):
    name: str
    south: float
    west: float
    north: float
    east: float
    read: Callable[[], NDArray[Any]]
    place: Callable[[Floats, Floats], tuple[Floats, Floats]]
    """From latitude and longitude to the shares of the way from its first sample to its last, down and across."""


def _read_srtm(path: Path) -> NDArray[Any]:
    if path.suffix.lower() == ".zip":
        with zipfile.ZipFile(path) as archive:
            members = [
                one for one in archive.infolist() if one.filename.lower().endswith(".hgt") and one.file_size in _SIDES
            ]
            data = archive.read(members[0]) if members else b""
    else:
        data = path.read_bytes() if path.stat().st_size in _SIDES else b""
    if len(data) not in _SIDES:
        raise ValueError(tr("it holds no tile of 1201 or 3601 samples square"))
    return np.frombuffer(data, ">i2").reshape(_SIDES[len(data)], -1)


def _read_geotiff(path: Path) -> NDArray[Any]:
    with import_module("rasterio").open(path, driver="GTiff") as image:
        heights: NDArray[Any] = image.read(1, masked=True).astype(np.float32).filled(np.nan)
        return heights


def _tile_of(path: Path) -> _Tile | None:
    if match := _SRTM.fullmatch(path.name):
        south, west = int(match[2]) * (-1 if match[1] in "Ss" else 1), int(match[4]) * (-1 if match[3] in "Ww" else 1)
        if path.suffix.lower() == ".hgt" and path.stat().st_size not in _SIDES:
            raise ValueError(tr("its size is not that of a tile of 1201 or 3601 samples square"))
        read = partial(_read_srtm, path)
        return _Tile(path.name, south, west, south + 1, west + 1, read, lambda lat, lon: (south + 1 - lat, lon - west))
    if path.suffix.lower() == ".hgt":
        raise ValueError(tr("its name does not give its corner, as N57E011.hgt does"))
    if path.suffix.lower() not in (".tif", ".tiff"):
        return None
    return _geotiff(path)


def _geotiff(path: Path) -> _Tile:
    """In any projection."""
    from pyproj import Transformer

    try:
        rasterio = import_module("rasterio")
    except ImportError:
        raise ValueError(tr("GeoTIFFs need the optional package rasterio")) from None
    with rasterio.open(path, driver="GTiff") as image:
        if not image.crs:
            raise ValueError(tr("it does not say what its coordinates are"))
        if min(image.shape) < 2 or math.prod(image.shape) > _MOST_POINTS:
            raise ValueError(tr("it must have from 2 x 2 to {limit:,} samples", limit=_MOST_POINTS))
        projection = Transformer.from_crs("EPSG:4326", image.crs.to_wkt(), always_xy=True)
        left, bottom, right, top = image.bounds
        west, south, east, north = projection.transform_bounds(left, bottom, right, top, direction="INVERSE")
        grid, (rows, columns) = ~image.transform, image.shape

    def place(lat: Floats, lon: Floats) -> tuple[Floats, Floats]:
        x, y = np.array(projection.transform(lon.tolist(), lat.tolist()))
        return (grid.d * x + grid.e * y + grid.f - 0.5) / (rows - 1), (grid.a * x + grid.b * y + grid.c - 0.5) / (
            columns - 1
        )

    return _Tile(path.name, min(south, north), west, max(south, north), east, partial(_read_geotiff, path), place)


def _between(grid: NDArray[Any], down: Floats, across: Floats) -> Floats:
    """Bilinear. The outer samples hold for half a step outward."""
    rows, columns = grid.shape
    y, x = np.clip(down * (rows - 1), 0, rows - 1.000001), np.clip(across * (columns - 1), 0, columns - 1.000001)
    row, column = y.astype(np.intp), x.astype(np.intp)
    first, x = row * columns + column, x - column
    nw, ne, sw, se = (grid.take(first + step) for step in (0, 1, columns, columns + 1))
    above = nw + (ne - nw) * x
    inside = (np.abs(down - 0.5) <= rows / (2 * rows - 2)) & (np.abs(across - 0.5) <= columns / (2 * columns - 2))
    return np.where(inside, above + (sw + (se - sw) * x - above) * (y - row), np.nan)


def along(a: Floats, b: Floats, share: Floats, path: NDArray[np.integer[Any]]) -> tuple[Floats, Floats]:
    """Latitudes and longitudes, each a `share` of the way along great circle number `path`, from `a` to `b`."""
    start, end = (
        np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
        for lat, lon in (np.radians(a).T, np.radians(b).T)
    )
    angle = np.maximum(2 * np.arcsin(np.minimum(np.linalg.norm(end - start, axis=0) / 2, 1)), 1e-12)[path]
    x, y, z = start[:, path] * np.sin((1 - share) * angle) + end[:, path] * np.sin(share * angle)
    return np.degrees(np.arctan2(z, np.sqrt(x * x + y * y))), np.degrees(np.arctan2(y, x))


class Terrain:
    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise InputError(tr("there is no such folder of terrain"), folder)
        self.problems: list[str] = []
        self._tiles: list[_Tile] = []
        self._grid = lru_cache(_KEPT_TILES)(self._load)
        for path in sorted((*folder.glob("*"), *folder.glob("*/*"))):
            try:
                self._tiles += filter(None, [_tile_of(path) if path.is_file() else None])
            except (OSError, ValueError, RuntimeError) as error:
                self.problems.append(f"{path.name}: {error}")

    def __len__(self) -> int:
        return len(self._tiles)

    def _load(self, tile: _Tile) -> NDArray[np.float32]:
        try:
            grid = tile.read().astype(np.float32)
        except (OSError, ValueError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
            if (problem := f"{tile.name}: {error}") not in self.problems:
                self.problems.append(problem)
            return np.full((2, 2), np.nan, dtype=np.float32)
        grid[(grid < -500) | (grid > 9000)] = np.nan
        return grid

    def _over(self, lat: Floats, lon: Floats) -> list[tuple[_Tile, NDArray[np.bool_]]]:
        south, north = np.nanmin(lat, initial=99), np.nanmax(lat, initial=-99)
        west, east = np.nanmin(lon, initial=999), np.nanmax(lon, initial=-999)
        found = [
            (tile, (lat >= tile.south) & (lat <= tile.north) & (lon >= tile.west) & (lon <= tile.east))
            for tile in self._tiles
            if tile.south <= north and tile.north >= south and tile.west <= east and tile.east >= west
        ]
        return [(tile, inside) for tile, inside in found if inside.any()]

    def heights_m(self, lat: Floats, lon: Floats, between: Between = _between) -> NDArray[np.float64]:
        lat, lon = np.broadcast_arrays(np.asarray(lat, dtype=float), np.asarray(lon, dtype=float))
        heights = np.full(lat.shape, np.nan)
        for tile, inside in self._over(lat, lon):
            grid, wanted = self._grid(tile), inside & np.isnan(heights)
            if wanted.all() and lat.ndim == 1:
                heights[:] = between(grid, *tile.place(lat, lon))
            elif wanted.any():
                heights[wanted] = between(grid, *tile.place(lat[wanted], lon[wanted]))
        return heights

    def why_missing(self, lat: float, lon: float) -> str:
        for tile, _ in self._over(np.array([lat]), np.array([lon])):
            return next(
                (one for one in self.problems if one.startswith(f"{tile.name}:")),
                tr("a void in {name}", name=tile.name),
            )
        south, west = math.floor(lat), math.floor(lon)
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
        share = np.linspace(0, 1, points or min(max(round(km / STEP_KM * 3), 200), 3000))
        return share * km, self.heights_m(*along(np.array([a]), np.array([b]), share, np.zeros(len(share), dtype=int)))
