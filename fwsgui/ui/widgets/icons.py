"""Toolbar icons in the theme's ink, and the shapes that carry a status without its colour."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPainterPath, QPainterPathStroker, QPixmap, QPolygonF
from PySide6.QtSvg import QSvgRenderer

from fwsgui.folders import bundled
from fwsgui.language import tr
from fwsgui.rules.finding import GRADE_WORDS, Grade, Level, grade_of
from fwsgui.ui.widgets.theme import Theme

LEGEND_WORDS = {
    Grade.NOT_CHECKED: GRADE_WORDS[Grade.NOT_CHECKED],
    Grade.WARNING: GRADE_WORDS[Grade.WARNING],
    Grade.ASSUMED: GRADE_WORDS[Grade.ASSUMED],
    Grade.ERROR: tr("error, or firm failure"),
}
"""What a figure's legend calls each shape."""


def _blank(size: int) -> QPixmap:
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    return pixmap


@cache
def icon(name: str, theme: Theme) -> QIcon:
    drawing = bundled("resources", "icons", f"{name}.svg").read_bytes()
    made = QIcon()
    for mode, colour in ((QIcon.Mode.Normal, theme.ink), (QIcon.Mode.Disabled, theme.line)):
        renderer = QSvgRenderer(drawing.replace(b"currentColor", colour.name().encode()))
        for size in (16, 32, 64, 128) if name == "fwsgui" else (18, 36):
            pixmap = _blank(size)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
            made.addPixmap(pixmap, mode)
    return made


def _strokes(*lines: tuple[tuple[float, float], ...], width: float = 1.6) -> QPainterPath:
    path = QPainterPath()
    for line in lines:
        path.addPolygon(QPolygonF([QPointF(*point) for point in line]))
    stroker = QPainterPathStroker()
    stroker.setWidth(width)
    stroker.setCapStyle(Qt.PenCapStyle.RoundCap)
    stroker.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    return stroker.createStroke(path)


@cache
def verdict_shape(grade: Grade) -> QPainterPath:
    """Return a tick, an i, a question mark, a triangle or a cross, centred on the origin.

    It is about 10 pixels across. An assumed failure's cross is in brackets, as an assumed value is. What is withdrawn
    has a bar.
    """
    if grade is Grade.WITHDRAWN:
        return _strokes(((-3.8, 0), (3.8, 0)), width=2)
    if grade is Grade.ASSUMED:
        left = ((-3.9, -4.2), (-5, -2.2), (-5.4, 0), (-5, 2.2), (-3.9, 4.2))
        right = tuple((-x, y) for x, y in left)
        return _strokes(left, right, ((-2.1, -2.1), (2.1, 2.1)), ((-2.1, 2.1), (2.1, -2.1)), width=1.2)
    if grade >= Grade.ERROR:
        return _strokes(((-3.2, -3.2), (3.2, 3.2)), ((-3.2, 3.2), (3.2, -3.2)), width=2)
    if grade is Grade.WARNING:
        shape = QPainterPath()
        shape.addPolygon(QPolygonF([QPointF(0, -5), QPointF(5.4, 4.5), QPointF(-5.4, 4.5), QPointF(0, -5)]))
        shape.addRect(QRectF(-0.7, -1.8, 1.4, 3.3))
        shape.addRect(QRectF(-0.7, 2.3, 1.4, 1.3))
        return shape
    hook = ((-2.2, -2.2), (-1.5, -3.6), (0, -4.1), (1.6, -3.6), (2.3, -2.2), (1.7, -0.9), (0, 0.2), (0, 1.2))
    return {
        Grade.PASS: _strokes(((-3.8, 0.2), (-1.2, 3), (3.8, -3.2))),
        Grade.NOTE: _strokes(((0, -1), (0, 4)), ((0, -4), (0, -3.8))),
        Grade.NOT_CHECKED: _strokes(hook, ((0, 3.8), (0, 4))),
    }[grade]


def draw_verdict(painter: QPainter, x: float, y: float, level: Level | Grade, colour: QColor) -> None:
    draw_shape(painter, x, y, verdict_shape(grade_of(level)), colour)


def draw_shape(painter: QPainter, x: float, y: float, shape: QPainterPath, colour: QColor) -> None:
    smooth = painter.testRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)
    painter.fillPath(shape.translated(x, y), colour)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, smooth)


@cache
def verdict_icon(level: Level | Grade, theme: Theme) -> QIcon:
    made = QIcon()
    for size in (16, 32):
        pixmap = _blank(size)
        with QPainter(pixmap) as painter:
            painter.scale(size / 13, size / 13)
            draw_verdict(painter, 6.5, 6.5, level, theme.accent if level == Level.NOTE else theme.colour_of(level))
        made.addPixmap(pixmap)
        made.addPixmap(pixmap, QIcon.Mode.Selected)
    return made
