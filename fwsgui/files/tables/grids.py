"""Eastings and northings to WGS 84: UTM, or any grid that has an EPSG code."""

import math
import re
from functools import lru_cache
from typing import TYPE_CHECKING

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.values import AmbiguousError
from fwsgui.radio.geometry import Position

if TYPE_CHECKING:
    from pyproj import Transformer

HEMISPHERES = ("north", "south")
_EPSG = re.compile(r"(?:EPSG[ :_-]*)?(\d{4,6})")
_ZONE = re.compile(r"(?:UTM|ZONE|[ _-])*(\d{1,2})[ _-]*([C-HJ-NP-X]|NORTH|SOUTH)?")
_UTM_NORTH, _UTM_SOUTH = 32600, 32700
"""Plus the zone, the EPSG codes of UTM on WGS 84."""
_BANDS = "CDEFGHJKLMNPQRSTUVWX"
"""Each is 8° of latitude, from 80° S."""
_BAND_S_NORTHING_M = (3_540_000, 4_440_000)
"""UTM's band S runs from 32° N to 40° N, between these northings."""
_HIGHEST_NORTH_M = 9_330_000
"""This is the northing at 84° N, where UTM ends."""
_BEYOND_AREA_DEG = 5


def parse_grid(text: str) -> str:
    """An EPSG code, a UTM zone such as 30N, or the hemisphere of a table's zones."""
    name = text.strip().upper()
    if name.lower() in HEMISPHERES:
        return name.lower()
    if found := _EPSG.fullmatch(name):
        _transformer(int(found[1]))
        return f"EPSG:{found[1]}"
    found = _ZONE.fullmatch(name)
    if not (found and found[2] and 1 <= int(found[1]) <= 60):
        raise InputError(tr("{text} is not an EPSG code or a UTM zone such as 30N", text=quoted(text)))
    # Typed with no northing to go by, S is the south.
    return f"EPSG:{(_UTM_SOUTH if found[2][0] == 'S' or found[2] < 'N' else _UTM_NORTH) + int(found[1])}"


def grid_position(easting: float, northing: float, zone: str, grid: str) -> Position:
    """`zone` is the row's own zone or code, if it has one. `grid` is the table's."""
    code, band = _code(zone.strip().upper(), northing, grid)
    transformer, (west, south, east, north) = _transformer(code)
    lon, lat = transformer.transform(easting, northing)
    if band:
        south = _BANDS.index(band) * 8 - 80
        north = south + (12 if band == "X" else 8)
    margin = 0.5 if band else _BEYOND_AREA_DEG
    width = (east - west) % 360 or 360
    if not (
        math.isfinite(lat)
        and south - margin <= lat <= north + margin
        and (lon - west + _BEYOND_AREA_DEG) % 360 <= width + 2 * _BEYOND_AREA_DEG
    ):
        raise InputError(
            tr(
                "easting {easting:.0f} and northing {northing:.0f} are outside {grid}",
                easting=easting,
                northing=northing,
                grid=zone.strip() or grid,
            )
        )
    return round(lat, 7), round(lon, 7)


def _code(zone: str, northing: float, grid: str) -> tuple[int, str]:
    """The EPSG code, and the band of latitude if the zone names one."""
    if found := _EPSG.fullmatch(zone or grid):
        return int(found[1]), ""
    if not zone:
        raise InputError(tr("the easting and northing have no zone"))
    found = _ZONE.fullmatch(zone)
    if not (found and 1 <= int(found[1]) <= 60):
        raise InputError(tr("{text} is not an EPSG code or a UTM zone such as 30N", text=quoted(zone)))
    number, letter = int(found[1]), found[2] or ""
    if letter in _BANDS and letter not in ("", "N", "S"):
        return (_UTM_SOUTH if letter < "N" else _UTM_NORTH) + number, letter
    could_be_north = _BAND_S_NORTHING_M[0] <= northing <= _BAND_S_NORTHING_M[1] if letter == "S" else not letter
    is_south = letter.startswith("S") or northing > _HIGHEST_NORTH_M
    if could_be_north and northing <= _HIGHEST_NORTH_M:
        is_south = _hemisphere(zone, grid) == "south"
    return (_UTM_SOUTH if is_south else _UTM_NORTH) + number, ""


def _hemisphere(zone: str, grid: str) -> str:
    if grid in HEMISPHERES:
        return grid
    if found := _EPSG.fullmatch(grid):
        _, south, _, north = _transformer(int(found[1]))[1]
        return "south" if south + north < 0 else "north"
    cause = tr("the zone {zone} could be north or south of the equator", zone=quoted(zone))
    raise AmbiguousError(cause, {tr("North"): "north", tr("South"): "south"})


@lru_cache(maxsize=256)
def _transformer(code: int) -> tuple["Transformer", tuple[float, float, float, float]]:
    """Return a grid's conversion to WGS 84, and the west, south, east and north of where it is used."""
    from pyproj import CRS, Transformer, network  # a tenth of a second that most starts do not need
    from pyproj.exceptions import ProjError

    network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        system = CRS.from_epsg(code)
        if not (system.is_projected or system.is_geographic):
            raise ProjError(str(code))
        transformer = Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    except ProjError:
        raise InputError(tr("there is no grid EPSG:{code}", code=code)) from None
    return transformer, system.area_of_use.bounds if system.area_of_use else (-180, -90, 180, 90)
