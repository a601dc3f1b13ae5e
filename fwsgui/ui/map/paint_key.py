"""What stays put while the map moves: the scale bar, the graticule's labels and the legend."""

import math

from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QPainter

from fwsgui.language import counted, grouped, tr
from fwsgui.rules.finding import Grade
from fwsgui.ui.map.graticule import label_graticule
from fwsgui.ui.map.paint_case import case_legend, paint_case
from fwsgui.ui.map.projection import View
from fwsgui.ui.map.scene import Scene
from fwsgui.ui.map.strokes import diamond, stroke
from fwsgui.ui.widgets.pen import SMALL, Pen, faded, fitted, text_width
from fwsgui.ui.widgets.theme import Theme

_LONGEST_BAR = 130
_LINE = 16


def scale_bar(view: View) -> tuple[float, str]:
    """Return the bar's length in pixels, and the round distance that this is at the centre of the view."""
    most_m = _LONGEST_BAR * view.metres_per_pixel
    power = 10.0 ** math.floor(math.log10(most_m))
    length_m = max(digit * power for digit in (1, 2, 5) if digit == 1 or digit * power <= most_m)
    return (
        length_m / view.metres_per_pixel,
        f"{grouped(length_m / 1000, ',.0f')} km" if length_m >= 1000 else f"{length_m:g} m",
    )


def paint_front(painter: QPainter, view: View, scene: Scene, theme: Theme) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    label_graticule(Pen(painter, theme), view)
    if scene.case:
        paint_case(Pen(painter, theme), view, scene.case)
    paint_scale(Pen(painter, theme), view)


def paint_scale(pen: Pen, view: View) -> None:
    theme = pen.theme
    (length, text) = scale_bar(view)
    left = 10
    right = 10 + round(length)
    bottom = view.height - 9
    pen.fill(left - 4, bottom - 11, right + 10 + round(text_width(text, SMALL)), bottom + 4, faded(theme.paper, 200))
    pen.fill(left, bottom - 2, right, bottom, theme.ink)
    for x in (left, right - 1):
        pen.fill(x, bottom - 7, x + 1, bottom, theme.ink)
    pen.text(right + 6, bottom - 4, text, theme.ink, SMALL)


def paint_legend(painter: QPainter | None, scene: Scene, theme: Theme, width: int) -> int:
    """Paint the legend and return its height. With no painter, it is only measured."""
    x = 8.0
    y = 10

    def place(space_px: float) -> float:
        nonlocal x, y
        if x > 8 and x + space_px > width:
            x = 8
            y = y + _LINE
        x += space_px + 12
        return x - space_px - 12

    for entry in case_legend(theme) if scene.case else scene.legend(theme):
        text = fitted(entry.text, 200, SMALL)
        is_withdrawn = entry.status == "withdrawn"
        shape = 14 if entry.level not in (None, Grade.PASS) or (entry.status and not is_withdrawn) else 0
        left = place(23 + shape + text_width(text, SMALL))
        if painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if entry.is_repeater:
                diamond(painter, left + 12, y + 0.5, entry.colour, theme.paper)
            else:
                style = Qt.PenStyle.DotLine if entry.dashed else Qt.PenStyle.SolidLine
                style = Qt.PenStyle.DashLine if is_withdrawn else style
                painter.setPen(stroke(entry.colour, 1 if entry.quiet else 2.5, style))
                painter.drawLine(QLineF(left, y + 0.5, left + 17, y + 0.5))
            pen = Pen(painter, theme)
            if shape and entry.level:
                pen.verdict(left + 27, y, entry.level, entry.colour)
            elif shape:
                pen.stage(left + 27, y, entry.status, entry.colour)
            pen.text(left + 23 + shape, y, text, theme.faint, SMALL)
    if scene.content.unplaced:
        text = tr("Not drawn: {links} without both positions", links=counted(scene.content.unplaced, "link"))
        left = place(text_width(text, SMALL))
        if painter:
            Pen(painter, theme).text(left, y, text, theme.ink, SMALL)
    return y + 10
