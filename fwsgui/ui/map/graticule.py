"""Meridians and parallels, a round number of degrees apart."""

import math

from PySide6.QtCore import QLineF
from PySide6.QtGui import QColor, QPainter

from fwsgui.ui.map.projection import View, latitude, northing, wrapped
from fwsgui.ui.map.strokes import stroke
from fwsgui.ui.widgets.pen import SMALL, Pen, faded, text_width

_STEPS_DEG = (*(digit * 10.0**power for power in range(-4, 1) for digit in (1, 2, 5)), 10, 30, 60)
_LEAST_APART = 130


def _lines(view: View) -> tuple[list[tuple[float, float]], list[tuple[float, float]]]:
    """Return the longitude and pixel column of each meridian, and the latitude and row of each parallel."""
    step = next((step for step in _STEPS_DEG if step * view.scale >= _LEAST_APART), _STEPS_DEG[-1])
    west, south, east, north = view.bounds

    def between(low: float, high: float) -> list[float]:
        return [count * step for count in range(math.ceil(low / step), math.floor(high / step) + 1)]

    return (
        [(wrapped(x), view.pixels(x, 0)[0]) for x in between(west, east)],
        [(lat, view.pixels(0, float(northing(lat)))[1]) for lat in between(latitude(south), latitude(north))],
    )


def _text(degrees: float, hemispheres: str) -> str:
    size = round(abs(degrees), 4)
    return f"{size:.7g}°{hemispheres[degrees < 0] if size % 180 else ''}"


def paint_graticule(painter: QPainter, view: View, colour: QColor) -> None:
    meridians, parallels = _lines(view)
    painter.setPen(stroke(colour, 1))
    for _, x in meridians:
        painter.drawLine(QLineF(int(x) + 0.5, 0, int(x) + 0.5, view.height))
    for _, y in parallels:
        painter.drawLine(QLineF(0, int(y) + 0.5, view.width, int(y) + 0.5))


def label_graticule(pen: Pen, view: View) -> None:
    def label(x: int, y: int, text: str) -> None:
        pen.fill(x - 2, y - 6, x + 2 + round(text_width(text, SMALL)), y + 7, ground)
        pen.text(x, y, text, pen.theme.faint, SMALL)

    ground = faded(pen.theme.paper, 170)
    meridians, parallels = _lines(view)
    for lon, x in meridians:
        if 0 < x < view.width - 50:
            label(round(x) + 4, 8, _text(lon, "EW"))
    for lat, y in parallels:
        if 30 < y < view.height - 36:
            label(4, round(y) - 8, _text(lat, "NS"))
