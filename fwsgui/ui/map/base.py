"""Coasts, lakes and borders, from resources/map."""

import math
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf
from PySide6.QtGui import QColor, QPainter, QPainterPath

from fwsgui.folders import bundled
from fwsgui.radio.geometry import Position
from fwsgui.ui.map.colours import Colours
from fwsgui.ui.map.projection import TOP, Floats, View, clipped, northing
from fwsgui.ui.map.strokes import Steps, draw_lines, stroke

_STEPS_PER_DEGREE = 1000
_FINEST_LEVEL = 7
_PROVINCES_FROM_SCALE = 9
_SHORE_DEG = 0.05
"""A position this near a coast may be on it, for all that the map can tell."""


class _Shapes:
    """Lines or rings, end to end. `part` numbers the one that each point belongs to."""

    def __init__(self, points: Floats, part: NDArray[np.intp]) -> None:
        self.points = points
        self.part = part
        self._starts = np.flatnonzero(np.diff(part, prepend=-1))
        self._lengths = np.diff(self._starts, append=len(part))
        self._low = np.minimum.reduceat(points, self._starts, axis=1)
        self._high = np.maximum.reduceat(points, self._starts, axis=1)

    def coarser(self, cell: float) -> "_Shapes":
        """Return the shapes with one point for each visit to a square of that side."""
        across, up = np.diff(np.floor(self.points / cell), prepend=0)
        keep = (across != 0) | (up != 0)
        keep[self._starts] = keep[self._starts - 1] = True
        return _Shapes(self.points[:, keep], self.part[keep])

    def in_view(self, view: View, shift: int, smallest: float) -> tuple[Floats, NDArray[np.intp]]:
        """Return the points that matter to the view, of the parts that are more than `smallest` pixels across."""
        west, south, east, north = view.grown(4, 4).bounds
        west = west - shift
        east = east - shift
        low = self._low
        high = self._high
        meets = (low[0] < east) & (high[0] > west) & (low[1] < north) & (high[1] > south)
        meets &= (high - low).max(axis=0) * view.scale > smallest
        counts = self._lengths[meets]
        index = np.arange(counts.sum()) + np.repeat(self._starts[meets] - np.cumsum(counts) + counts, counts)
        (x, y) = self.points[:, index]
        part = self.part[index]
        # A run of points in one of the eight regions around the view can be cut short without entering it.
        region = (x < west) + 2 * (x > east) + 4 * (y < south) + 8 * (y > north)
        change = np.diff(region + 16 * part, prepend=-1, append=-1) != 0
        keep = (region == 0) | change[:-1] | change[1:]
        return np.array((x[keep], y[keep])), part[keep]


@cache
def _shapes(name: str, level: int) -> _Shapes:
    """Load the shapes with as much detail as a scale of 2 ** level pixels to a degree can show."""
    if level < _FINEST_LEVEL:
        return _shapes(name, _FINEST_LEVEL).coarser(1.5 / 2**level)
    with np.load(bundled("resources", "map", "world.npz")) as stored:
        counts = stored[f"{name}_lengths"]
        planes = stored[f"{name}_steps"]
    folded = planes.T.copy().view("<i4").reshape(2, -1)
    lon, lat = np.cumsum((folded >> 1) ^ -(folded & 1), axis=1) / _STEPS_PER_DEGREE
    return _Shapes(np.array((lon, northing(lat))), np.repeat(np.arange(len(counts)), counts))


def is_ashore(position: Position) -> bool:
    """Whether the position is on land, or within about 5 km of it."""
    lon = position[1]
    y = float(northing(position[0]))
    x_1, y_1, x_2, y_2 = _coasts_by(math.floor(y))
    across = x_2 - x_1
    up = y_2 - y_1
    crossing = (y_1 > y) != (y_2 > y)
    if np.sum(x_1[crossing] + (y - y_1[crossing]) * across[crossing] / up[crossing] > lon) % 2:
        return True
    share = np.clip(((lon - x_1) * across + (y - y_1) * up) / np.maximum(across**2 + up**2, 1e-12), 0, 1)
    return bool(np.any(np.hypot(x_1 + share * across - lon, y_1 + share * up - y) < _SHORE_DEG))


@cache
def _coasts_by(south: int) -> Floats:
    """Return rows of x, y, x, y for the edges of land that reach the strip from that y to the next."""
    land = _shapes("land", _FINEST_LEVEL)
    below = land.points[1] < south - _SHORE_DEG
    above = land.points[1] > south + 1 + _SHORE_DEG
    first = np.flatnonzero(~(below[:-1] & below[1:]) & ~(above[:-1] & above[1:]))
    first = first[land.part[first] == land.part[first + 1]]
    return np.vstack((land.points[:, first], land.points[:, first + 1]))


def _fill(painter: QPainter, pixels: Floats, part: NDArray[np.intp], colour: QColor) -> None:
    path = QPainterPath()
    for first, last in pairwise([*np.flatnonzero(np.diff(part, prepend=-1)).tolist(), len(part)]):
        polygon = create_qpolygonf(last - first)
        ndarray_from_qpolygonf(polygon)[:] = pixels[:, first:last].T
        path.addPolygon(polygon)
    # The outline hides the steps, and smoothing would leave a seam at the antimeridian.
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.fillPath(path, colour)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)


def paint_base(painter: QPainter, view: View, colours: Colours) -> Steps:
    painter.fillRect(0, 0, view.width + 1, view.height + 1, colours.water)
    level = min(math.ceil(math.log2(view.scale)), _FINEST_LEVEL)
    for name, inside, edge, smallest in (
        ("land", colours.land, colours.coast, 2),
        ("lakes", colours.water, colours.coast, 5),
        ("provinces", None, colours.province, 0),
        ("countries", None, colours.country, 0),
    ):
        if name == "provinces" and view.scale < _PROVINCES_FROM_SCALE:
            continue
        for shift in view.bounds.shifts():
            (x, y), part = _shapes(name, level).in_view(view, shift, smallest)
            pixels = np.array(view.pixels(x + shift, y))
            yield
            if inside:
                _fill(painter, pixels, part, inside)
                yield
            # Land is cut at the antimeridian and the pole, where it has no coast.
            cut = (np.abs(x) > 179.99) | (y < 0.1 - TOP)
            joined = (part[1:] == part[:-1]) & ~(cut[1:] & cut[:-1])
            lines = np.vstack((pixels[:, :-1], pixels[:, 1:]))[:, joined]
            yield from draw_lines(painter, clipped(lines, view)[0], stroke(edge, 1))
