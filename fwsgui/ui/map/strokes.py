"""Arrays of lines and dots, and labels that keep clear of each other."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from fwsgui.ui.map.projection import Floats
from fwsgui.ui.widgets.pen import CENTRE, Pen, Style, faded, text_width

Steps = Iterator[None]
"""Painting that pauses every millisecond or two, so that it can be spread between frames."""

_PIXELS_A_STEP = 40_000
_CELL = 4
_LINE = 1
_LABEL = 2


def stroke(colour: QColor, thick: float, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """A thickness of 0 is a hairline, which Qt draws some twenty times faster than anything over a pixel."""
    return QPen(colour, thick, style, Qt.PenCapStyle.RoundCap if thick > 1 else Qt.PenCapStyle.FlatCap)


def lengths(lines: Floats) -> Floats:
    x_a, y_a, x_b, y_b = lines
    return np.asarray(np.hypot(x_b - x_a, y_b - y_a))


def draw_lines(painter: QPainter, lines: Floats, pen: QPen) -> Steps:
    """The rows of `lines` are x, y, x, y in pixels."""
    if not lines.size:
        return
    cost = np.cumsum(lengths(lines) + 20) * (12 if pen.widthF() > 1 else 1)
    cuts = np.searchsorted(cost, np.arange(0, cost[-1], _PIXELS_A_STEP)).tolist()
    batch = PrimitiveArray(QLineF, 4)
    for first, last in pairwise([*cuts, len(cost)]):
        if last > first:
            batch.resize(last - first)
            batch.ndarray()[:] = lines[:, first:last].T
            painter.setPen(pen)
            painter.drawLines(*batch.drawargs())
            yield


def draw_dots(painter: QPainter, dots: Floats, colour: QColor, size: float) -> Steps:
    painter.setPen(stroke(colour, size))
    for first in range(0, dots.shape[1], 400):
        x, y = np.ascontiguousarray(dots[:, first : first + 400])
        painter.drawPointsNp(x, y)
        yield


def finish(steps: Steps) -> None:
    for _ in steps:
        pass


def ring(painter: QPainter, x: float, y: float, radius: float, edge: QColor, inside: QColor | None = None) -> None:
    painter.setPen(stroke(edge, 2))
    painter.setBrush(inside or Qt.BrushStyle.NoBrush)
    painter.drawEllipse(QPointF(x, y), radius, radius)
    painter.setBrush(Qt.BrushStyle.NoBrush)


def diamond(painter: QPainter, x: float, y: float, edge: QColor, inside: QColor) -> None:
    """Draw the symbol of a passive repeater."""
    painter.setPen(stroke(edge, 1.2))
    painter.setBrush(inside)
    painter.drawPolygon([QPointF(x - 4, y), QPointF(x, y - 4), QPointF(x + 4, y), QPointF(x, y + 4)])
    painter.setBrush(Qt.BrushStyle.NoBrush)


class Labels:
    """Keeps labels apart. Each takes the first free place that it is offered, or is left out."""

    def __init__(self, pen: Pen, width: int, height: int, ground: QColor) -> None:
        self._pen = pen
        self._ground = faded(ground, 205)
        self._area = QRectF(0, 0, width, height)
        self._taken = np.zeros((height // _CELL + 1, width // _CELL + 1), np.uint8)

    def avoid(self, lines: Floats) -> None:
        """Mark these lines, so that only a label that may cover a line is put on them."""
        counts = (lengths(lines) // (_CELL / 2)).astype(int) + 2
        which = np.repeat(np.arange(len(counts)), counts)
        share = (np.arange(len(which)) - (np.cumsum(counts) - counts)[which]) / (counts[which] - 1)
        column, row = ((lines[:2, which] * (1 - share) + lines[2:, which] * share) // _CELL).astype(int)
        rows, columns = self._taken.shape
        self._taken[row.clip(0, rows - 1), column.clip(0, columns - 1)] |= _LINE

    def claim(self, box: QRectF, *, over_lines: bool = True, force: bool = False) -> bool:
        if not (force or self._area.contains(box)):
            return False
        left, top, right, bottom = (
            max(int(edge // _CELL), 0) for edge in (box.left(), box.top(), box.right(), box.bottom())
        )
        cells = self._taken[top : bottom + 1, left : right + 1]
        if not force and cells.max() > (_LINE if over_lines else 0):
            return False
        cells[:] = _LABEL
        return True

    def beside(
        self, x: float, y: float, text: str, colour: QColor, style: Style, gap: float = 11, *, over_lines: bool = False
    ) -> bool:
        across = text_width(text, style) / 2 + gap
        up = gap + 6
        corner = across - gap + 4
        steps = (
            (across, 0),
            (-across, 0),
            (0, -up),
            (0, up),
            (corner, -up),
            (corner, up),
            (-corner, -up),
            (-corner, up),
        )
        return any(
            self.at(x + right, y + down, text, colour, style, over_lines=over)
            for over in ((False, True) if over_lines else (False,))
            for right, down in steps
        )

    def at(self, x: float, y: float, text: str, colour: QColor, style: Style, *, over_lines: bool = True) -> bool:
        width = text_width(text, style)
        box = QRectF(x - width / 2, y - style.height_px / 2 + 1, width, style.height_px - 1)
        if not self.claim(box, over_lines=over_lines):
            return False
        self._pen.painter.fillRect(box.adjusted(-2, -2, 2, 2), self._ground)
        # A new Pen, since one remembers its colour and lines may have been drawn meanwhile.
        Pen(self._pen.painter, self._pen.theme).text(x, y, text, colour, style, CENTRE)
        return True
