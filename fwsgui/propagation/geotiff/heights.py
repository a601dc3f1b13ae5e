"""A GeoTIFF as tiles of heights. A large one is many, so that only the windows that paths cross are read."""

import math
import re
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pyproj import Transformer

from fwsgui.arrays import Floats
from fwsgui.errors import quoted
from fwsgui.language import tr
from fwsgui.propagation.geotiff.band import Band
from fwsgui.propagation.tile import Tile

_WINDOW_SIDE = 2048
_MOST_AT_ONCE = 4096**2
_MOST_SAMPLES = 2_000_000_000
_MASK_NAME = re.compile(r"[_.](EDM|FLM|HEM|WBM|ACM|QL|MSK|STK|NUM)$", re.IGNORECASE)
"""The layers that come with the heights of Copernicus, ALOS and ASTER."""
_FOOT_M = 0.3048
_SURVEY_FOOT_M = 1200 / 3937
_METRES_IN = {
    **dict.fromkeys(("m", "metre", "metres", "meter", "meters"), 1.0),
    **dict.fromkeys(("dm", "decimetre", "decimeter"), 0.1),
    **dict.fromkeys(("cm", "centimetre", "centimeter"), 0.01),
    **dict.fromkeys(("mm", "millimetre", "millimeter"), 0.001),
    **dict.fromkeys(("ft", "foot", "feet", "international foot"), _FOOT_M),
    **dict.fromkeys(("us survey foot", "us survey feet", "ftus", "us-ft", "foot_us"), _SURVEY_FOOT_M),
}


def _refuse_unless_heights(band: Band) -> None:
    """A mask or a picture would pass for ground a few metres high."""
    if min(band.samples.shape) < 2 or math.prod(band.samples.shape) > _MOST_SAMPLES:
        raise ValueError(tr("it must have from 2 x 2 to {limit:,} samples", limit=_MOST_SAMPLES))
    if band.is_picture or (
        band.samples.kind.itemsize == 1 and band.scale == 1 and not (band.unit or band.vertical_unit_m)
    ):
        raise ValueError(tr("it is a picture, or an 8-bit mask with no unit, and not heights"))


def _height_unit_m(band: Band) -> float:
    """The band's unit; or else that of the vertical axis; or else metres, unless the grid itself is in feet."""
    if band.unit:
        if band.unit.lower() not in _METRES_IN:
            raise ValueError(tr("its values are in {unit}, which is no unit of height", unit=quoted(band.unit)))
        return _METRES_IN[band.unit.lower()]
    if band.vertical_unit_m:
        return band.vertical_unit_m
    if band.crs.is_projected and band.crs.axis_info[0].unit_conversion_factor != 1:
        raise ValueError(tr("its grid is not in metres, and its heights have no unit; give its band the unit m or ft"))
    return 1.0


def _cut(count: int, side: int) -> list[range]:
    """Neighbours share two samples, so that no point falls between them."""
    return [range(max(first - 1, 0), min(first + side + 1, count)) for first in range(0, count - 1, side)]


def _rim(span: range, count: int) -> tuple[int, int]:
    """A void goes where a neighbour follows, or the last sample would hold for half a step into it."""
    return int(span.start > 0), int(span.stop < count)


def _window(name: str, band: Band, projection: Transformer, rows: range, columns: range) -> list[Tile]:
    """One that crosses the antimeridian is a tile on each side."""
    unit_m = _height_unit_m(band)
    (above, below), (before, after) = rims = tuple(map(_rim, (rows, columns), band.samples.shape))
    x, y, _ = band.grid @ np.transpose(list(product((columns.start, columns.stop), (rows.start, rows.stop), [1])))
    west, south, east, north = projection.transform_bounds(x.min(), y.min(), x.max(), y.max(), direction="INVERSE")
    if not all(map(math.isfinite, (west, south, east, north))):
        raise ValueError(tr("its corners are not on the Earth"))
    inverse = np.linalg.inv(band.grid)

    def read() -> NDArray[np.float32]:
        heights = band.read(rows, columns)
        with np.errstate(over="ignore"):
            heights *= band.scale * unit_m
        heights += band.offset * unit_m
        return np.pad(heights, rims, constant_values=np.nan) if np.any(rims) else heights

    def place(lat: Floats, lon: Floats, turn_deg: float) -> tuple[Floats, Floats]:
        x, y = np.array(projection.transform((lon + turn_deg).tolist(), lat.tolist()))
        column, row = (a * x + b * y + c - 0.5 for a, b, c in inverse[:2])
        return (
            (row - rows.start + above) / (above + len(rows) + below - 1),
            (column - columns.start + before) / (before + len(columns) + after - 1),
        )

    east += 360 * (east < west)
    step_deg = (north - south) / len(rows)
    return [
        Tile(name, south, west - turn, north, east - turn, read, partial(place, turn_deg=turn), step_deg, band)
        for turn in (0, 360, -360)
        if west - turn < 180 and east - turn > -180
    ]


def geotiff_tiles(path: Path) -> list[Tile]:
    if _MASK_NAME.search(path.stem):
        raise ValueError(tr("by its name it is a mask or a layer of quality, and not heights"))
    band = Band(path)
    _refuse_unless_heights(band)
    projection = Transformer.from_crs("EPSG:4326", band.crs, always_xy=True)
    rows, columns = band.samples.shape
    tiles = _window(path.name, band, projection, range(rows), range(columns))
    if not tiles:
        raise ValueError(tr("its corners are not on the Earth"))
    if rows * columns <= _MOST_AT_ONCE:
        return tiles
    return [
        tile._replace(step_deg=tiles[0].step_deg)
        for window in product(_cut(rows, _WINDOW_SIDE), _cut(columns, _WINDOW_SIDE))
        for tile in _window(path.name, band, projection, *window)
    ]
