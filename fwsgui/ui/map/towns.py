"""Towns to find one's way by, from resources/map."""

import csv
import math
from functools import cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from fwsgui.folders import bundled
from fwsgui.radio.geometry import Position
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.projection import Floats, View, northing, wrapped
from fwsgui.ui.map.strokes import Labels, Steps
from fwsgui.ui.widgets.pen import SMALL, Pen

_CHIEF_TOWNS_APART = 45


class Town(NamedTuple):
    """One row of towns.csv."""

    name: str
    other_names: list[str]
    region: str
    rank: int
    """From 0 for a world city to 10."""
    position: Position


@cache
def towns() -> list[Town]:
    """Return every town, the most populous first."""
    with bundled("resources", "map", "towns.csv").open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    return [
        Town(name, others.split("|"), region, int(rank), (float(lat), float(lon)))
        for name, others, region, rank, lat, lon in rows
    ]


@cache
def _points() -> Floats:
    """Return rows of x, y, and the scale from which a town is shown."""
    lat, lon, rank = np.array([(*town.position, town.rank) for town in towns()]).T
    return np.array((lon, northing(lat), 4 * 1.6**rank))


def paint_towns(pen: Pen, labels: Labels, view: View) -> Steps:
    for index, column, row in _in_view(view, view.scale):
        _paint_town(pen, labels, towns()[index], column, row)
        yield


def paint_chief_towns(pen: Pen, labels: Labels, view: View, most: int) -> None:
    """Paint the foremost towns in view, however small they are, and well apart."""
    painted: list[tuple[int, int]] = []
    for index, column, row in sorted(_in_view(view, math.inf), key=lambda found: towns()[found[0]].rank)[: 30 * most]:
        is_apart = all(math.dist((column, row), other) > _CHIEF_TOWNS_APART for other in painted)
        if len(painted) < most and is_apart and _paint_town(pen, labels, towns()[index], column, row):
            painted.append((column, row))


def count_towns(view: View) -> int:
    return len(_in_view(view, math.inf))


def _in_view(view: View, scale: float) -> list[tuple[int, int, int]]:
    """Return the index, pixel column and row of each town that is shown at `scale`."""
    x, y, least_scale = _points()
    x, y = view.pixels(view.x + wrapped(x - view.x), y)
    shown = (least_scale <= scale) & (x > 0) & (x < view.width) & (y > 0) & (y < view.height)
    return [(index, round(x[index]), round(y[index])) for index in np.flatnonzero(shown).tolist()]


def _paint_town(pen: Pen, labels: Labels, town: Town, column: int, row: int) -> bool:
    """Paint the town if its place is free, and return whether it was."""
    colour = colours_for(pen.theme).town
    if labels.claim(QRectF(column - 1, row - 1, 2, 2)) and labels.beside(column, row, town.name, colour, SMALL, 10):
        pen.outline(column - 2, row - 2, column + 3, row + 3, colour)
        return True
    return False
