"""The terrain in the project's folder of tiles, opened once."""

import math
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from fwsgui.errors import InputError
from fwsgui.network.records import Settings
from fwsgui.radio.geometry import Position

if TYPE_CHECKING:
    from fwsgui.propagation.terrain import Terrain


@lru_cache(maxsize=1)
def _terrain(folder: str) -> "Terrain":
    from fwsgui.propagation.terrain import Terrain  # most projects have no terrain

    return Terrain(Path(folder))


def forget_terrain() -> None:
    """Close the terrain, so that tiles which were added to its folder are found."""
    _terrain.cache_clear()


def terrain_of(settings: Settings) -> "Terrain | None":
    """Return the project's terrain, if it has any. Raises InputError if the folder cannot be read."""
    return _terrain(settings.terrain_folder) if settings.terrain_folder else None


def terrain_height_m(settings: Settings, position: Position) -> float | None:
    """Return the ground elevation, or None if the project has no terrain that can be read for the position."""
    try:
        terrain = None if settings.free_space else terrain_of(settings)
    except InputError:
        return None
    if terrain is None:
        return None
    lat, lon = position
    height_m = float(terrain.heights_m(np.array([lat]), np.array([lon]))[0])
    return None if math.isnan(height_m) else height_m
