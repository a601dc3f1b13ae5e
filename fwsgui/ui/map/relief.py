"""Hill shading from the project's terrain, lit from the north-west."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from fwsgui.errors import InputError
from fwsgui.network.project_terrain import terrain_of
from fwsgui.network.records import Settings
from fwsgui.ui.map.projection import Floats, View, latitude, wrapped
from fwsgui.ui.map.strokes import Steps

_LEAST_CELL = 3
_LEAST_CELL_M = 60
"""The least distance between samples, in pixels and in metres. Closer ones would show the terrain's own grid."""
_STRIP = 16
"""Rows sampled between two frames."""
_WIDEST_M_PER_PIXEL = 400
"""A wider view would read too many tiles."""


def _shades(heights_m: Floats, cell_m: float) -> QImage:
    """Return an image in black or white, more opaque on a steeper slope, and clear over a hole."""
    south, east = np.gradient(heights_m, cell_m)
    light = np.tanh(3 * np.nan_to_num(south + east))
    alpha = (np.abs(light) * np.where(light > 0, 45, 75)).astype(np.uint32)
    pixels = alpha * np.where(light > 0, 0x01010101, 0x01000000).astype(np.uint32)
    rows, columns = pixels.shape
    return QImage(pixels.tobytes(), columns, rows, QImage.Format.Format_ARGB32_Premultiplied).copy()


def paint_relief(painter: QPainter, view: View, settings: Settings) -> Steps:
    if not settings.terrain_folder or view.metres_per_pixel > _WIDEST_M_PER_PIXEL:
        return
    cell = max(_LEAST_CELL, round(_LEAST_CELL_M / view.metres_per_pixel))
    columns, rows = ((np.arange(side // cell + 2) + 0.5) * cell for side in (view.width, view.height))
    lon = wrapped(view.bounds.west + columns / view.scale)
    heights_m = np.empty((len(rows), len(columns)))
    try:
        if (terrain := terrain_of(settings)) is None:
            return
        for first in range(0, len(rows), _STRIP):
            lat = [latitude(view.point(0, row)[1]) for row in rows[first : first + _STRIP].tolist()]
            sampled = terrain.heights_m(np.repeat(lat, len(lon)), np.tile(lon, len(lat)))
            heights_m[first : first + _STRIP] = sampled.reshape(len(lat), -1)
            yield
    except InputError:
        return  # the studies that need the terrain say what is wrong with it
    image = _shades(heights_m, cell * view.metres_per_pixel)
    yield
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.drawImage(QRectF(0, 0, len(columns) * cell, len(rows) * cell), image)
    yield
