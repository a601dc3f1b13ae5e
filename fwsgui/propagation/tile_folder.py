"""The tiles in a folder, in the order that they are used, and a word on every file that is left out."""

import os
from collections import deque
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from fwsgui.language import tr
from fwsgui.propagation.tile import Tile
from fwsgui.propagation.tiles import UNREADABLE, tiles_in

_MOST_ENTRIES = 100_000
_COMPANIONS = (
    *(".txt", ".md", ".pdf", ".html", ".htm", ".xml", ".json", ".kml", ".jpg", ".jpeg", ".png"),
    *(".prj", ".tfw", ".aux", ".ovr", ".msk", ".num", ".swb", ".md5", ".sha256", ".ini", ".db", ".fws"),
)
"""Endings of files that lie beside tiles, and never hold heights."""
_COLLAR_STEPS = 16
"""Neighbouring tiles share a few rows by design."""


def files_under(folder: Path, problems: list[str]) -> Iterator[Path]:
    """Yields the files at any depth, the shallowest first, and each folder once however it is linked."""
    waiting = deque([folder])
    seen = {Path(os.path.realpath(folder))}
    count = 0
    while waiting:
        here = waiting.popleft()
        if count > _MOST_ENTRIES:
            cause = tr("the search stops here, after {limit:,} files and folders", limit=_MOST_ENTRIES)
            problems.insert(0, f"{here.name}: {cause}")
            return
        try:
            entries = sorted(path for path in here.iterdir() if not path.name.startswith("."))
            folders = {path: path.resolve() for path in entries if path.is_dir()}
        except OSError as error:
            problems.append(f"{here.name}: {error.strerror}")
            continue
        count += len(entries)
        for path in entries:
            if path not in folders:
                yield path
            elif folders[path] not in seen:
                seen.add(folders[path])
                waiting.append(path)


def _covers(tile: Tile, lat: float, lon: float) -> bool:
    """Says whether a point is on a tile's grid. A projected tile does not fill its bounds."""
    return all(0 <= share[0] <= 1 for share in tile.place(np.array([lat]), np.array([lon])))


def _overlaps(tiles: list[Tile]) -> Iterator[str]:
    """Yields a message for each tile that lies under an earlier one."""
    bounds = np.array([(tile.south, tile.west, tile.north, tile.east) for tile in tiles]).reshape(-1, 2, 2)
    for number, tile in enumerate(tiles):
        south_west = np.maximum(bounds[:number, 0], bounds[number, 0])
        north_east = np.minimum(bounds[:number, 1], bounds[number, 1])
        collar_deg = min(_COLLAR_STEPS * tile.step_deg, (tile.north - tile.south) / 10)
        for earlier in np.flatnonzero((north_east - south_west > collar_deg).all(axis=1)).tolist():
            if tile.whole is not None and tile.whole is tiles[earlier].whole:
                continue
            middle = (south_west[earlier] + north_east[earlier]) / 2
            if _covers(tile, *middle) and _covers(tiles[earlier], *middle):
                yield tr(
                    "{name}: the part that overlaps {other}, which is used instead except in its voids",
                    name=tile.name,
                    other=tiles[earlier].name,
                )
                break


def tiles_under(folder: Path) -> tuple[list[Tile], list[str]]:
    """Returns the tiles, finest first; and what is not read, each as a file's name and the cause."""
    tiles: list[Tile] = []
    problems: list[str] = []
    for path in files_under(folder, problems):
        if path.suffix.lower() in _COMPANIONS:
            continue
        try:
            if not path.is_file():
                raise ValueError(tr("it is no ordinary file, or a link to nothing"))
            tiles += tiles_in(path)
        except UNREADABLE as error:
            problems.append(f"{path.name}: {error}")
    tiles.sort(key=lambda tile: round(tile.step_deg, 8))
    return tiles, [*problems, *dict.fromkeys(_overlaps(tiles))]
