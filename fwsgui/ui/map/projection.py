"""Mercator's projection of WGS 84, which keeps shapes and angles true, and the part of it that is in view.

Both x and y are in degrees of longitude, with y rising northwards. The world repeats every 360 of x.
"""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.radio.geometry import Position

Floats = NDArray[np.float64]

_ECCENTRICITY = 0.0818191908426
_EQUATOR_M_PER_DEGREE = 111_319.49
_LAST_LATITUDE = 85.0
TOP = 179.1
"""The y of the last latitude."""
_CLOSEST_SCALE = 400_000.0
"""This is about a quarter of a metre to the pixel."""
_SMALLEST_FIT = 0.01


def northing(lat_deg: Any) -> Any:
    """Return the y of a latitude, or of an array of them: the isometric latitude, in degrees."""
    sine = np.sin(np.radians(np.clip(lat_deg, -_LAST_LATITUDE, _LAST_LATITUDE)))
    return np.degrees(np.arctanh(sine) - _ECCENTRICITY * np.arctanh(_ECCENTRICITY * sine))


def latitude(y: float) -> float:
    """Invert `northing`, by iteration."""
    sine = 0.0
    isometric = math.radians(min(max(y, -TOP), TOP))
    for _ in range(6):
        sine = math.tanh(isometric + _ECCENTRICITY * math.atanh(_ECCENTRICITY * sine))
    return math.degrees(math.asin(sine))


def wrapped(degrees: Any) -> Any:
    """Bring longitudes between -180 and 180."""
    return (degrees + 180) % 360 - 180


class Bounds(NamedTuple):
    """A rectangle in the projection's x and y."""

    west: float
    south: float
    east: float
    north: float

    def shifts(self, reach: float = 180) -> list[int]:
        """Return the multiples of 360 that bring into these bounds some of what lies within `reach` of x = 0."""
        first = math.ceil((self.west - reach) / 360)
        last = math.floor((self.east + reach) / 360)
        return [360 * turn for turn in range(first, last + 1)]

    def holds(self, other: "Bounds") -> bool:
        return self.west <= other.west <= other.east <= self.east and (
            self.south <= other.south <= other.north <= self.north
        )

    def meets(self, other: "Bounds") -> bool:
        return (
            self.west < other.east and other.west < self.east and self.south < other.north and other.south < self.north
        )


WORLD = Bounds(-180, -70, 180, 110)


def bounds_of(x: Floats, y: Floats) -> Bounds | None:
    """Return the narrowest bounds that hold the points, which may lie across the antimeridian."""
    known = ~np.isnan(x)
    if not known.any():
        return None
    x = np.sort(wrapped(x[known]))
    y = y[known]
    gaps = np.diff(x, prepend=x[-1] - 360)
    west = float(x[gaps.argmax()])
    return Bounds(west, float(y.min()), west + 360 - float(gaps.max()), float(y.max()))


@dataclass(frozen=True)
class View:
    """The part of the map that a widget or a figure shows, and the way between its pixels and the projection."""

    x: float
    y: float
    """`x` and `y` are the centre's."""
    scale: float
    """The scale is in pixels to a degree."""
    width: int
    height: int

    @property
    def bounds(self) -> Bounds:
        across = self.width / 2 / self.scale
        up = self.height / 2 / self.scale
        return Bounds(self.x - across, self.y - up, self.x + across, self.y + up)

    @property
    def metres_per_pixel(self) -> float:
        """The scale on the ground, at the centre."""
        lat = math.radians(latitude(self.y))
        return _EQUATOR_M_PER_DEGREE * math.cos(lat) / math.sqrt(1 - (_ECCENTRICITY * math.sin(lat)) ** 2) / self.scale

    def pixels(self, x: Any, y: Any) -> tuple[Any, Any]:
        return (x - self.x) * self.scale + self.width / 2, (self.y - y) * self.scale + self.height / 2

    def pixel_of(self, position: Position, near: float | None = None) -> tuple[float, float]:
        """Return the pixel in the copy of the world that is nearest to the centre, or to the column `near`."""
        x = self.x if near is None else self.point(near, 0)[0]
        return self.pixels(x + wrapped(position[1] - x), float(northing(position[0])))

    def point(self, column: float, row: float) -> tuple[float, float]:
        return self.x + (column - self.width / 2) / self.scale, self.y - (row - self.height / 2) / self.scale

    def position(self, column: float, row: float) -> Position:
        x, y = self.point(column, row)
        return latitude(y), wrapped(x)

    def panned(self, right: float, down: float) -> "View":
        y = min(max(self.y - down / self.scale, -TOP), TOP)
        return replace(self, x=self.x + right / self.scale, y=y)

    def zoomed(self, factor: float, column: float, row: float) -> "View":
        """Return a closer view, in which what is at that pixel stays there."""
        x, y = self.point(column, row)
        closer = replace(self, x=x, y=y, scale=self._allowed(self.scale * factor))
        return closer.panned(self.width / 2 - column, self.height / 2 - row)

    def fitting(self, bounds: Bounds, share: float = 0.78) -> "View":
        """Return the view in which `bounds` take up that share of the width or the height."""
        across, up = (max(side, _SMALLEST_FIT) for side in (bounds.east - bounds.west, bounds.north - bounds.south))
        scale = self._allowed(share * min(self.width / across, self.height / up))
        return replace(self, x=(bounds.west + bounds.east) / 2, y=(bounds.south + bounds.north) / 2, scale=scale)

    def grown(self, across: int, down: int) -> "View":
        """Return a view that is larger by so many pixels on each side."""
        return replace(self, width=self.width + 2 * across, height=self.height + 2 * down)

    def _allowed(self, scale: float) -> float:
        return min(max(scale, self.width / 400), _CLOSEST_SCALE)


def clipped(lines: Floats, view: View) -> tuple[Floats, NDArray[np.intp]]:
    """Return the parts in view of lines whose rows are x, y, x, y in pixels, and the columns that they come from."""
    enter = np.zeros(lines.shape[1])
    leave = np.ones(lines.shape[1])
    start = lines[:2]
    step = lines[2:] - lines[:2]
    for axis, size in enumerate((view.width, view.height)):
        along = np.where(step[axis] == 0, 1e-12, step[axis])
        one = (-8 - start[axis]) / along
        other = (size + 8 - start[axis]) / along
        enter = np.maximum(enter, np.minimum(one, other))
        leave = np.minimum(leave, np.maximum(one, other))
    kept = np.flatnonzero(enter <= leave)
    start = start[:, kept]
    step = step[:, kept]
    return np.vstack((start + enter[kept] * step, start + leave[kept] * step)), kept
