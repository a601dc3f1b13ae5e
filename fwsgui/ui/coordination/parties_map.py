"""A map of the coordination distance round each station, the nearest borders, and each operator's worst path."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QWidget

from fwsgui.coordination.borders import Zone
from fwsgui.coordination.parties import Party
from fwsgui.interference.network import Network
from fwsgui.language import tr
from fwsgui.radio.geometry import Position, wgs84
from fwsgui.rules.finding import Grade
from fwsgui.ui.map.base import paint_base
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.paint_key import paint_scale
from fwsgui.ui.map.projection import WORLD, View, bounds_of, clipped, northing, wrapped
from fwsgui.ui.map.strokes import Labels, draw_lines, finish, ring, stroke
from fwsgui.ui.map.towns import paint_chief_towns
from fwsgui.ui.widgets.painted_plot import wheel_zoom
from fwsgui.ui.widgets.pen import NORMAL, STRONG, Pen, faded, fitted
from fwsgui.ui.widgets.theme import current_theme

_AZIMUTHS_DEG = np.linspace(0, 360, 121)
_MOST_PATHS = 60
_TOWNS = 6

_Path = Sequence[Position]


def _circle(zone: Zone) -> _Path:
    lat, lon, metres = (np.full(len(_AZIMUTHS_DEG), value) for value in (*zone.position, zone.km * 1000))
    lon, lat, _ = wgs84().fwd(lon, lat, _AZIMUTHS_DEG, metres)
    return list(zip(lat.tolist(), lon.tolist(), strict=True))


class PartiesMap(QWidget):
    """The map in the Parties dialog. The wheel zooms it, a drag moves it, and a double click fits it again."""

    def __init__(self, net: Network, zones: Sequence[Zone], parties: Sequence[Party]) -> None:
        super().__init__()
        self.setMinimumSize(260, 200)
        self.setAccessibleName(tr("Map"))
        self._net = net
        self._zones = zones
        self._parties = parties
        self._circles = list(map(_circle, zones))
        legs = np.flatnonzero(np.isin(net.ends.link[::2], [zone.link for zone in zones])) * 2
        self._links = [self._between(end, end + 1) for end in legs.tolist()]
        self._chosen: Party | None = None
        self._moved: View | None = None
        self._grip = QPointF()

    def sizeHint(self) -> QSize:
        return QSize(440, 360)

    def choose(self, party: Party | None) -> None:
        self._chosen = party
        self._moved = None
        self.update()

    @property
    def view(self) -> View:
        if self._moved:
            return replace(self._moved, width=self.width(), height=self.height())
        paths = self._circles
        if party := self._chosen:
            case = party.worst_case
            links = self._net.link[[case.interferer, case.victim]] if case else [party.crossings[0].zone.link]
            paths = [circle for zone, circle in zip(self._zones, paths, strict=True) if zone.link in links]
            paths.append(self.path_of(party))
        lat, lon = np.array([point for path in paths for point in path]).reshape(-1, 2).T
        return View(0, 0, 1, self.width(), self.height()).fitting(bounds_of(lon, northing(lat)) or WORLD, 0.88)

    def _between(self, *ends: int) -> _Path:
        """Return the positions of these ends, or nothing if one has none."""
        every = self._net.ends
        is_known = every.is_placed[list(ends)].all()
        return [(float(every.lat[end]), float(every.lon[end])) for end in ends] if is_known else []

    def path_of(self, party: Party) -> _Path:
        """Return the path from the user's station to the party's, or to its border."""
        if case := party.worst_case:
            ends = (case.tx_end, case.rx_end) if case.is_caused else (case.rx_end, case.tx_end)
            return self._between(*ends)
        return party.crossings[0].zone.position, party.crossings[0].point

    def _draw(self, painter: QPainter, view: View, path: _Path, style: QPen) -> None:
        if path:
            lat, lon = np.array(path).T
            points = np.array(view.pixels(np.unwrap(view.x + wrapped(lon - view.x), period=360), northing(lat)))
            finish(draw_lines(painter, clipped(np.vstack((points[:, :-1], points[:, 1:])), view)[0], style))

    def paintEvent(self, _event: QPaintEvent) -> None:
        view = self.view
        theme = current_theme()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            finish(paint_base(painter, view, colours_for(theme)))
            pen = Pen(painter, theme)
            for circle in self._circles:
                self._draw(painter, view, circle, stroke(faded(theme.accent, 170), 1.2, Qt.PenStyle.DashLine))
            for link in self._links:
                self._draw(painter, view, link, stroke(theme.accent, 3))
            labels = Labels(pen, view.width, view.height, colours_for(theme).land)
            self._paint_parties(pen, labels, view)
            for zone, circle in zip(self._zones, self._circles, strict=True):
                ring(painter, *view.pixel_of(zone.position), 2.5, theme.accent, theme.paper)
                labels.at(*view.pixel_of(circle[0]), f"{zone.km:g} km", theme.accent, NORMAL)
            paint_chief_towns(pen, labels, view, _TOWNS)
            paint_scale(pen, view)
            pen.outline(0, 0, view.width, view.height, theme.line)

    def _paint_parties(self, pen: Pen, labels: Labels, view: View) -> None:
        theme = pen.theme
        chosen = self._chosen
        others = [
            one for at, one in enumerate(self._parties) if (at < _MOST_PATHS or one.crossings) and one is not chosen
        ]
        if chosen and (case := chosen.worst_case):
            end = case.rx_end if case.is_caused else case.tx_end
            self._draw(pen.painter, view, self._between(end, end ^ 1), stroke(theme.ink, 2))
        marks = []
        for party in [*others[::-1], *filter(None, [chosen])]:
            colour = theme.ink if party.grade == Grade.NOTE else theme.colour_of(party.grade)
            if path := self.path_of(party):
                style = stroke(colour, 2.5) if party is chosen else stroke(faded(colour, 150), 1)
                self._draw(pen.painter, view, path, style)
                ring(pen.painter, *view.pixel_of(path[1]), 4 if party is chosen else 2, colour, colour)
                marks.append((party, view.pixel_of(path[1]), colour))
        for party, at, colour in reversed(marks):
            if party is chosen or party.crossings or party.grade > Grade.PASS:
                font = STRONG if party is chosen else NORMAL
                labels.beside(*at, fitted(party.label, 160, font), colour, font, over_lines=True)

    def _move(self, view: View | None) -> None:
        self._moved = view
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._move(self.view.zoomed(wheel_zoom(event), event.position().x(), event.position().y()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        moved = event.position() - self._grip
        self._grip = event.position()
        self._move(self.view.panned(-moved.x(), -moved.y()))

    def mouseDoubleClickEvent(self, _event: QMouseEvent) -> None:
        self._move(None)
