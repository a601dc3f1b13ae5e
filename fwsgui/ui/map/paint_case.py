"""An interference case: both wanted paths, the path between the two stations, and the angles off each axis."""

import math
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPen

from fwsgui.language import tr
from fwsgui.radio.geometry import geodesic
from fwsgui.ui.bench.selection import CaseStation
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.projection import View, clipped
from fwsgui.ui.map.readout import distance_text
from fwsgui.ui.map.scene import Entry
from fwsgui.ui.map.strokes import Labels, draw_lines, finish, ring, stroke
from fwsgui.ui.widgets.pen import NORMAL, STRONG, Pen, faded, fitted, text_width
from fwsgui.ui.widgets.theme import Theme

_Pixel = tuple[float, float]
_ARC = 30
_WIDE_ANGLE_DEG = 50


def case_legend(theme: Theme) -> list[Entry]:
    return [
        Entry(tr("victim's path"), theme.accent),
        Entry(tr("interferer's path"), theme.warning),
        Entry(tr("interference path"), theme.error, dashed=True),
    ]


def _line(pen: Pen, labels: Labels, view: View, start: _Pixel, end: _Pixel, style: QPen) -> None:
    line = clipped(np.array([[*start, *end]]).T, view)[0]
    finish(draw_lines(pen.painter, line, style))
    labels.avoid(line)


def _heading(start: _Pixel, end: _Pixel) -> float:
    """Return the direction in degrees anticlockwise from the right, as Qt measures arcs."""
    return math.degrees(math.atan2(start[1] - end[1], end[0] - start[0]))


def _label(labels: Labels, at: _Pixel, heading: float, gap: float, text: str, colour: QColor, bold: bool) -> None:
    """Put a label in that direction if it is free, or else in the nearest that is."""
    style = STRONG if bold else NORMAL
    for further, over_lines in ((0, False), (16, False), (0, True), (36, True)):
        for turn in (0, 30, -30, 60, -60, 90, -90, 135, -135, 180):
            right = math.cos(math.radians(heading + turn))
            up = math.sin(math.radians(heading + turn))
            x = at[0] + right * (gap + further) + min(max(2 * right, -1), 1) * text_width(text, style) / 2
            if labels.at(x, at[1] - up * (gap + further + 7), text, colour, style, over_lines=over_lines):
                return


def paint_case(pen: Pen, view: View, case: Sequence[CaseStation]) -> None:
    """Paint the victim's path, the interferer's and the path between them, with each off-axis angle."""
    painter = pen.painter
    theme = pen.theme
    labels = Labels(pen, view.width, view.height, colours_for(theme).land)
    first = view.pixel_of(case[0].position)
    stations = [view.pixel_of(line.position, first[0]) for line in case[:2]]
    aims = [line.aimed_at and view.pixel_of(line.aimed_at, at[0]) for line, at in zip(case, stations, strict=False)]
    sides = list(zip(case, stations, aims, stations[::-1], (theme.accent, theme.warning), strict=False))
    for _, at, aim, _, colour in sides:
        if aim:
            _line(pen, labels, view, at, aim, stroke(colour, 2.5))
            ring(painter, *aim, 3.5, colour, theme.paper)
    _line(pen, labels, view, first, stations[-1], stroke(theme.error, 2, Qt.PenStyle.DashLine))
    captions = []
    for line, at, aim, other, colour in sides:
        start = _heading(at, aim or other)
        sweep = (_heading(at, other) - start + 180) % 360 - 180 if at != other else 0
        if sweep:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(faded(colour, 45))
            radius = min(max(0.4 * math.dist(at, other), 14), _ARC)
            box = QRectF(at[0] - radius, at[1] - radius, 2 * radius, 2 * radius)
            painter.drawPie(box, round(16 * start), round(16 * sweep))
            painter.setPen(stroke(colour, 1.2))
            painter.drawArc(box, round(16 * start), round(16 * sweep))
        ring(painter, *at, 4.5, colour, colour)
        labels.claim(QRectF(at[0] - 5, at[1] - 5, 10, 10), force=True)
        captions.append((line, at, start + sweep / 2, abs(sweep), colour))
    for line, at, middle, sweep, colour in captions:
        # A narrow angle has no room for its figure between the two paths.
        is_wide = sweep > _WIDE_ANGLE_DEG
        heading = middle if is_wide else middle + 90
        text = tr("{off_axis:.1f}° off axis", off_axis=line.off_axis_deg)
        _label(labels, at, heading, _ARC + 4 if is_wide else 10, text, colour, True)
    for line, at, middle, _, _ in captions:
        _label(labels, at, middle + 180, 10, fitted(line.label, 240), theme.ink, False)
    if math.dist(first, stations[-1]) > 110:
        halfway = (first[0] + stations[-1][0]) / 2, (first[1] + stations[-1][1]) / 2
        apart = distance_text(geodesic(case[0].position, case[1].position)[1])
        _label(labels, halfway, _heading(first, halfway) + 90, 4, apart, theme.error, False)
