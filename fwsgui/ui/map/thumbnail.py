"""A small map that shows at a glance where on earth some links are."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QRectF, QSize, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from fwsgui.language import tr
from fwsgui.ui.map.base import paint_base
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.projection import WORLD, Bounds, Floats, View, bounds_of, clipped, northing, wrapped
from fwsgui.ui.map.strokes import Labels, draw_dots, draw_lines, finish, ring, stroke
from fwsgui.ui.map.towns import count_towns, paint_chief_towns
from fwsgui.ui.map.whereabouts import Ends, degrees_of, whereabouts
from fwsgui.ui.widgets.pen import NORMAL, STRONG, Pen, faded, fitted, text_width
from fwsgui.ui.widgets.theme import Theme, current_theme

_CAPTION_HEIGHT = 20
_LEAST_WIDTH_DEG = 7
_MOST_WIDENED_DEG = 70
"""Between these, the view is widened until it has towns in it."""
_SHARE_OF_VIEW = 0.6
_INSET_SHARE = 0.26
_INSET_GAP = 4
_FEW_LINKS = 150
_TOWNS = 7


class MapThumbnail(QWidget):
    """The links on a map, with an inset of the world and a caption that names the countries."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(240, 140)
        self.setAccessibleName(tr("Map"))
        self.show_links(())

    def show_links(self, ends: Ends) -> None:
        degrees = degrees_of(ends)
        lat_a, lon_a, lat_b, lon_b = degrees
        self._lines = np.array((lon_a, northing(lat_a), lon_b, northing(lat_b)))
        self._bounds = bounds_of(*np.hstack((self._lines[:2], self._lines[2:])))
        countries, self._figures = whereabouts(degrees)
        self._place = countries if self._bounds else tr("No link has a position")
        self.setAccessibleDescription(self.caption)
        self._picture: QImage | None = None
        self.update()

    @property
    def caption(self) -> str:
        return " · ".join(filter(None, (self._place, self._figures)))

    @property
    def view(self) -> View:
        view = View(0, 0, 1, self.width(), self.height() - _CAPTION_HEIGHT)
        if self._bounds is None:
            return view.fitting(WORLD, 1)
        view = view.fitting(self._bounds, _SHARE_OF_VIEW)
        view = replace(view, scale=min(view.scale, view.width / _LEAST_WIDTH_DEG))
        while count_towns(view) < _TOWNS and view.width / view.scale < _MOST_WIDENED_DEG:
            view = replace(view, scale=view.scale / 1.5)
        return view

    def sizeHint(self) -> QSize:
        return QSize(380, 200)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._picture = None
        super().changeEvent(event)

    def paintEvent(self, _event: QPaintEvent) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.size() != self.size() * ratio:
            self._picture = QImage(self.size() * ratio, QImage.Format.Format_RGB32)
            self._picture.setDevicePixelRatio(ratio)
            with QPainter(self._picture) as painter:
                self._paint(painter, current_theme())
        with QPainter(self) as painter:
            painter.drawImage(0, 0, self._picture)

    def _paint(self, painter: QPainter, theme: Theme) -> None:
        view = self.view
        colours = colours_for(theme)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        finish(paint_base(painter, view, colours))
        if self._bounds:
            lines, dots = _in_pixels(self._lines, view)
            inset = _inset_box(view, dots)
            labels = Labels(Pen(painter, theme), view.width, view.height, colours.land)
            labels.claim(inset, force=True)
            labels.avoid(np.hstack((lines[:, :: len(lines.T) // _FEW_LINKS + 1], np.vstack((dots, dots)))))
            _paint_links(painter, theme, lines, dots)
            paint_chief_towns(Pen(painter, theme), labels, view, _TOWNS)
            _paint_inset(painter, theme, inset, self._bounds)
        self._paint_caption(Pen(painter, theme), view.height)

    def _paint_caption(self, pen: Pen, top: int) -> None:
        theme = pen.theme
        middle = top + _CAPTION_HEIGHT / 2
        space_px = self.width() - 12
        pen.fill(0, top, self.width(), self.height(), theme.paper)
        figures = f" · {self._figures}" if self._place and self._figures else self._figures
        place = fitted(self._place, max(space_px - round(text_width(figures)), space_px // 3), STRONG)
        taken = text_width(place, STRONG)
        pen.text(6, middle, place, theme.ink, STRONG)
        pen.text(6 + taken, middle, fitted(figures, round(space_px - taken) + 2), theme.ink, NORMAL)
        pen.fill(0, top, self.width(), top + 1, theme.line)
        pen.outline(0, 0, self.width(), self.height(), theme.line)


def _in_pixels(lines: Floats, view: View) -> tuple[Floats, Floats]:
    """Return the distinct lines, each the short way round, and the distinct ends."""
    lon_a, y_a, lon_b, y_b = lines
    x_a = view.x + wrapped(lon_a - view.x)
    x_b = view.x + wrapped(lon_b - view.x)
    end_a = np.array(view.pixels(x_a, y_a))
    end_b = np.array(view.pixels(x_b, y_b))
    turn = np.round((x_b - x_a) / 360) * 360 * view.scale * np.array([[1], [0]])
    # A line that leaves by one side of the view comes back by the other.
    paths = np.hstack((np.vstack((end_a, end_b - turn)), np.vstack((end_a + turn, end_b))))
    paths, dots = (
        np.unique(each[:, ~np.isnan(each).any(axis=0)].round(1), axis=1) for each in (paths, np.hstack((end_a, end_b)))
    )
    return clipped(paths, view)[0], dots


def _paint_links(painter: QPainter, theme: Theme, lines: Floats, dots: Floats) -> None:
    few = dots.shape[1] <= 2 * _FEW_LINKS
    if few:
        finish(draw_dots(painter, dots, theme.paper, 8))
    finish(draw_lines(painter, lines, stroke(theme.accent, 2) if few else stroke(faded(theme.accent, 150), 0)))
    finish(draw_dots(painter, dots, theme.accent, 5.5 if few else 2.5))


def _inset_box(view: View, dots: Floats) -> QRectF:
    """Put the inset in the corner where it hides the fewest ends."""
    width = round(min(view.width * _INSET_SHARE, view.height * 0.7))
    height = round(width * 0.56)
    corners = [
        QRectF(left, top, width, height)
        for top in (view.height - height - _INSET_GAP, _INSET_GAP)
        for left in (view.width - width - _INSET_GAP, _INSET_GAP)
    ]
    x, y = dots
    return min(
        corners, key=lambda box: np.sum((x > box.left()) & (x < box.right()) & (y > box.top()) & (y < box.bottom()))
    )


def _paint_inset(painter: QPainter, theme: Theme, box: QRectF, bounds: Bounds) -> None:
    """The whole world with its equator and prime meridian, and a mark on `bounds`."""
    width = round(box.width())
    height = round(box.height())
    colours = colours_for(theme)
    world = View(0, (WORLD.south + WORLD.north) / 2, width / 360, width, height)
    painter.save()
    painter.translate(box.topLeft())
    painter.setClipRect(0, 0, width, height)
    finish(paint_base(painter, world, colours._replace(land=colours.coast, country=faded(colours.coast, 0))))
    pen = Pen(painter, theme)
    meridian, equator = map(round, world.pixels(0, 0))
    pen.fill(0, equator, width, equator + 1, faded(theme.faint, 90))
    pen.fill(meridian, 0, meridian + 1, height, faded(theme.faint, 90))
    pen.outline(0, 0, width, height, theme.faint)
    left, top = world.pixels(bounds.west, bounds.north)
    right, bottom = world.pixels(bounds.east, bounds.south)
    for shift in (0, -width):
        if max(right - left, bottom - top) > 7:
            pen.outline(int(left) + shift - 2, int(top) - 2, int(right) + shift + 3, int(bottom) + 3, theme.error, 2)
        else:
            ring(painter, (left + right) / 2 + shift, min(max((top + bottom) / 2, 2), height - 2), 3.5, theme.error)
    painter.restore()
