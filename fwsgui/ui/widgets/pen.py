"""The few strokes that the spectrum is made of, on a screen, an image or an SVG alike."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QGuiApplication, QPainter, QPen

from fwsgui.errors import printable
from fwsgui.network.records import Status
from fwsgui.rules.finding import Grade, Level
from fwsgui.ui.widgets.icons import draw_shape, draw_verdict
from fwsgui.ui.widgets.statuses import stage_shape
from fwsgui.ui.widgets.theme import Theme


class Style(NamedTuple):
    """The size and weight of painted text."""

    height_px: int
    is_bold: bool = False


SMALL = Style(10)
NORMAL = Style(11)
STRONG = Style(11, is_bold=True)
TITLE = Style(17, is_bold=True)

CENTRE = 0.5
RIGHT = 1
"""`CENTRE` and `RIGHT` are anchors for `Pen.text`, whose default is the text's left."""
_BASELINE_BELOW_MIDDLE = 0.36
"""The baseline lies this share of the text's height below its middle."""


@lru_cache
def _font(style: Style) -> QFont:
    font = QFont(QGuiApplication.font().family())
    font.setStyleHint(QFont.StyleHint.SansSerif)
    font.setPixelSize(style.height_px)
    font.setBold(style.is_bold)
    return font


@lru_cache(maxsize=20_000)
def text_width(text: str, style: Style = NORMAL) -> float:
    return QFontMetricsF(_font(style)).horizontalAdvance(text)


@lru_cache(maxsize=5000)
def fitted(text: str, width_px: int, style: Style = NORMAL) -> str:
    """Return `text` on one line, shortened to fit."""
    return QFontMetricsF(_font(style)).elidedText(printable(text[:300]), Qt.TextElideMode.ElideRight, width_px)


def faded(colour: QColor, alpha: int) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), alpha)


class Pen:
    """A QPainter with a theme. Coordinates are whole pixels, with the right and bottom edges left out."""

    def __init__(self, painter: QPainter, theme: Theme) -> None:
        self.painter = painter
        self.theme = theme
        self._scaled = painter.transform().isScaling()
        """When the painter scales, an edge that is left between two fills may be rounded away."""
        self._style: Style | None = None
        self._colour: QColor | None = None

    def fill(self, left: int, top: int, right: int, bottom: int, colour: QColor) -> None:
        if right > left and bottom > top:
            self.painter.fillRect(left, top, right - left, bottom - top, colour)

    def box(self, left: int, top: int, right: int, bottom: int, edge: QColor, inside: QColor, thick: int = 1) -> None:
        if self._scaled and min(right - left, bottom - top) > 2 * thick:
            self.fill(left, top, right, bottom, inside)
            self.outline(left, top, right, bottom, edge, thick)
            return
        self.fill(left, top, right, bottom, edge)
        self.fill(left + thick, top + thick, right - thick, bottom - thick, inside)

    def hatch(self, left: int, top: int, right: int, bottom: int, colour: QColor) -> None:
        """Draw diagonal lines on a pale ground of the same colour."""
        self.fill(left, top, right, bottom, self.theme.paper)
        self.fill(left, top, right, bottom, faded(colour, 80))
        self.painter.fillRect(left, top, right - left, bottom - top, QBrush(colour, Qt.BrushStyle.BDiagPattern))

    def outline(
        self, left: int, top: int, right: int, bottom: int, colour: QColor, thick: int = 1, dashed: bool = False
    ) -> None:
        style = Qt.PenStyle.DotLine if dashed else Qt.PenStyle.SolidLine
        self._stroke(QPen(colour, thick, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.MiterJoin))
        self.painter.drawRect(QRectF(left + thick / 2, top + thick / 2, right - left - thick, bottom - top - thick))

    def dashes(self, left: int, right: int, y: int, colour: QColor) -> None:
        self._stroke(QPen(colour, 1, Qt.PenStyle.DashLine))
        self.painter.drawLine(left, y, right, y)

    def polyline(
        self,
        x: NDArray[np.floating[Any]],
        y: NDArray[np.floating[Any]],
        colour: QColor,
        thick: float = 1,
        dash: Qt.PenStyle = Qt.PenStyle.SolidLine,
    ) -> None:

        self._stroke(QPen(colour, thick, dash))
        self.painter.drawPolyline(list(map(QPointF, x.tolist(), y.tolist())))

    def _stroke(self, pen: QPen) -> None:
        self.painter.setPen(pen)
        self._colour = None

    def text(
        self, x: float, middle: float, text: str, colour: QColor, style: Style = NORMAL, anchor: float = 0
    ) -> None:
        """`anchor` is the share of the text that lies left of `x`."""
        if style is not self._style:
            self.painter.setFont(_font(style))
            self._style = style
        if colour is not self._colour:
            self.painter.setPen(colour)
            self._colour = colour
        x -= anchor * text_width(text, style) if anchor else 0
        self.painter.drawText(QPointF(round(x), round(middle + style.height_px * _BASELINE_BELOW_MIDDLE)), text)

    def centred(
        self, left: float, right: float, middle: float, choices: tuple[str, ...], colour: QColor, style: Style = NORMAL
    ) -> None:
        """Draw the first of `choices` that fits, if any does."""
        for text in choices:
            if text and text_width(text, style) <= right - left - 3:
                self.text((left + right) / 2, middle, text, colour, style, CENTRE)
                return

    def verdict(self, x: float, y: float, level: Level | Grade, colour: QColor) -> None:
        """Draw the shape that tells a verdict without its colour."""
        draw_verdict(self.painter, x, y, level, colour)

    def stage(self, x: float, y: float, status: Status, colour: QColor) -> None:
        """Draw the shape of an assignment's status, such as planned or licensed."""
        draw_shape(self.painter, x, y, stage_shape(status), colour)
