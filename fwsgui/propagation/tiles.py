"""One file of terrain as tiles: SRTM heights, bare or compressed, and GeoTIFFs.

A file that cannot be read raises one of `UNREADABLE`, with the cause.
"""

import gzip
import re
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats
from fwsgui.language import tr
from fwsgui.propagation.tile import Tile

UNREADABLE = (OSError, ValueError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)

_CORNER = re.compile(r"(?<![A-Z0-9])([NS])(\d\d)_?([EW])(\d{3})(?!\d)", re.IGNORECASE)
_SIDES = {2 * side**2: side for side in (1201, 3601)}
"""Samples along an SRTM tile's side, by its size in bytes."""


def corner_in(name: str) -> tuple[int, int] | None:
    """Returns the latitude and longitude of the south-west corner that a name such as N57E011 gives."""
    match = _CORNER.search(name)
    if match is None:
        return None
    south = -int(match[2]) if match[1] in "Ss" else int(match[2])
    west = -int(match[4]) if match[3] in "Ww" else int(match[4])
    return (south, west) if -90 <= south < 90 and -180 <= west < 180 else None


def tiles_in(path: Path) -> list[Tile]:
    """Returns the tiles of one file, whose kind is told by its name. No heights are read yet."""
    name = path.name.lower()
    if name.endswith(".hgt"):
        return [_srtm(path.name, corner_in(name), path.stat().st_size, path.read_bytes)]
    if name.endswith(".hgt.gz"):
        return [_srtm(path.name, corner_in(name), _size_unpacked(path), partial(_gunzipped, path))]
    if name.endswith(".zip"):
        return _zipped_tiles(path)
    if name.endswith((".tif", ".tiff")):
        from fwsgui.propagation.geotiff.heights import geotiff_tiles

        return geotiff_tiles(path)
    raise ValueError(tr("only .hgt tiles, bare or in .zip or .gz, and GeoTIFFs are read"))


def _srtm(name: str, corner: tuple[int, int] | None, size: int, read_bytes: Callable[[], bytes]) -> Tile:
    if corner is None:
        raise ValueError(tr("its name does not give its corner, as N57E011.hgt does"))
    wrong_size = tr("its size is not that of a tile of 1201 or 3601 samples square")
    if size not in _SIDES:
        raise ValueError(wrong_size)
    south, west = corner
    side = _SIDES[size]

    def read() -> NDArray[Any]:
        data = read_bytes()
        if len(data) != size:
            raise ValueError(wrong_size)
        return np.frombuffer(data, ">i2").reshape(side, side)

    def place(lat: Floats, lon: Floats) -> tuple[Floats, Floats]:
        return south + 1 - lat, lon - west

    return Tile(name, south, west, south + 1, west + 1, read, place, 1 / (side - 1))


def _size_unpacked(path: Path) -> int:
    """Returns the size of a gzip file's content, which its last four bytes hold."""
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 4, 0))
        return int.from_bytes(file.read(), "little")


def _gunzipped(path: Path) -> bytes:
    with gzip.open(path) as file:
        return file.read(max(_SIDES) + 1)


def _unzipped(path: Path, member: zipfile.ZipInfo) -> bytes:
    with zipfile.ZipFile(path) as archive:
        return archive.read(member)


def _zipped_tiles(path: Path) -> list[Tile]:
    """Returns the tiles in a zip. Each is placed by its own name, but one that is alone may go by the archive's."""
    with zipfile.ZipFile(path) as archive:
        named = [(PurePosixPath(member.filename).name, member) for member in archive.infolist()]
    members = [(name, member) for name, member in named if name.lower().endswith(".hgt") and name[0] != "."]
    if not members:
        raise ValueError(tr("it holds no .hgt tile; a GeoTIFF must be unpacked"))
    if len(members) == 1:
        name, member = members[0]
        corner = corner_in(name) or corner_in(path.name)
        return [_srtm(path.name, corner, member.file_size, partial(_unzipped, path, member))]
    tiles = []
    for name, member in members:
        read_bytes = partial(_unzipped, path, member)
        try:
            tiles.append(_srtm(f"{path.name}/{name}", corner_in(name), member.file_size, read_bytes))
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
    return tiles
