"""The map canvas: the plot, with what the mouse and the keys do to it."""

import math
from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.records import Site, new_id
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.following import FollowingPlot
from fwsgui.ui.map.places import find_place
from fwsgui.ui.map.projection import View, clipped, northing
from fwsgui.ui.map.readout import describe_links, describe_site, path_text, position_text
from fwsgui.ui.map.strokes import Labels, draw_lines, finish, ring, stroke
from fwsgui.ui.widgets.messages import sentence
from fwsgui.ui.widgets.painted_plot import PAN_STEP, ZOOM_STEP, Press, wheel_pan, wheel_zoom
from fwsgui.ui.widgets.pen import NORMAL, STRONG, Pen, faded, fitted

_SITE_REACH = 6
_SNAP_REACH = 9
_LINK_REACH = 5
_PLACE_DEGREES = 1


@dataclass
class _Press(Press):
    """What was in view at the press."""

    view: View


class MapCanvas(FollowingPlot):
    """The map of the open project, on which links are selected and drawn."""

    read_out = Signal(str)
    menu_wanted = Signal(QPoint)
    drawing_changed = Signal(bool)
    link_drawn = Signal(object, object)
    """Carries the sites at its ends. One that was clicked on open ground is not yet in the project."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self.drawing = False
        self._press: _Press | None = None
        self._start: Site | None = None
        self._place: Site | None = None
        self._lit_site: Site | None = None
        self._lit_links: list[int] = []
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(tr("Map"))
        bench.loaded.connect(self._forget_pointing)
        self.box.sigRangeChanged.connect(self._unlight)

    def set_drawing(self, drawing: bool) -> None:
        """Turn drawing on or off. While it is on, two clicks make a link."""
        self.drawing = drawing
        self._start = None
        self._lit_site = None
        self._lit_links = []
        self.viewport().setCursor(Qt.CursorShape.CrossCursor if drawing else Qt.CursorShape.ArrowCursor)
        self.viewport().update()
        self.drawing_changed.emit(drawing)
        if drawing:
            self.setFocus()

    def stop_drawing(self) -> None:
        self.set_drawing(False)

    def go_to_place(self, text: str) -> None:
        """Put the named place in the middle, at the scale of a hop or closer."""
        try:
            name, position = find_place(self.bench.project, self.bench.hidden, text)
        except InputError as error:
            self.bench.post(Level.ERROR, sentence(str(error)))
            return
        lat, lon = position
        view = replace(self.view, x=lon, y=float(northing(lat)))
        self.show_view(replace(view, scale=max(view.scale, view.height / _PLACE_DEGREES)))
        self._place = Site(new_id(), name.partition(", ")[0], *position)
        self.setFocus()
        self.read_out.emit(f"{position_text(position)}    {name}")

    def paint_all(self, painter: QPainter) -> None:
        super().paint_all(painter)
        view = self.view
        theme = self.theme
        content = self.shown.content
        if self._lit_links:
            lines, _ = content.links_in(view, content.links.slots_of(self._lit_links[:1]))
            finish(draw_lines(painter, lines, stroke(faded(theme.accent, 70), 7)))
        places = [site.position for site in (self._start, self._lit_site) if site and site.position]
        ends = [view.pixel_of(place, view.pixel_of(places[-1])[0]) for place in places]
        labels = Labels(Pen(painter, theme), view.width, view.height, colours_for(theme).land)
        if self._place and self._place.position:
            marked = view.pixel_of(self._place.position)
            ring(painter, *marked, 5, theme.accent)
            labels.beside(*marked, fitted(self._place.label, 200, STRONG), theme.accent, STRONG)
        if len(ends) == 2 and ends[0] != ends[1]:
            line = clipped(np.array(ends).reshape(4, 1), view)[0]
            finish(draw_lines(painter, line, stroke(theme.accent, 2, Qt.PenStyle.DashLine)))
            labels.beside(*ends[1], path_text(*places), theme.accent, STRONG, 16)
        for end, site in zip(ends, filter(None, (self._start, self._lit_site)), strict=False):
            if site.id in content.project.sites:
                ring(painter, *end, 7, theme.accent)
            elif site is self._start:
                ring(painter, *end, 3, theme.accent, theme.accent)
        if hint := self._hint():
            text = fitted(f"  {hint}  ", view.width - 20)
            Labels(Pen(painter, theme), view.width, view.height, theme.tint).at(
                view.width / 2, 28, text, theme.ink, NORMAL
            )

    def _hint(self) -> str:
        if self.drawing:
            return tr("Click end {value}: a site, or open ground. Esc cancels.", value="B" if self._start else "A")
        if np.isnan(self.shown.content.sites.points[0]).all():
            return tr("No site has a position yet. Go to a place and draw a link.")
        return ""

    def _under(self, at: QPointF) -> tuple[Site | None, list[int]]:
        """Return the site at a pixel, or else the links. While drawing there is always a site, if only a new one."""
        content = self.shown.content
        view = self.view
        if sites := content.sites_at(view, at.x(), at.y(), _SNAP_REACH if self.drawing else _SITE_REACH):
            return content.project.sites[sites[0]], []
        if self.drawing:
            marked = self._place and self._place.position
            if marked and math.dist(view.pixel_of(marked), (at.x(), at.y())) <= _SNAP_REACH:
                return self._place, []
            lat, lon = view.position(at.x(), at.y())
            return Site(new_id(), "", round(lat, 5), round(lon, 5)), []
        return None, content.links_at(view, at.x(), at.y(), _LINK_REACH)

    def _forget_pointing(self) -> None:
        self._place = None
        self.stop_drawing()

    def _unlight(self) -> None:
        """The map has moved from under the mouse."""
        self._lit_site = self._lit_site if self._start else None
        self._lit_links = []

    def _light(self, site: Site | None, links: list[int]) -> None:
        if (site, links) != (self._lit_site, self._lit_links):
            self._lit_site = site
            self._lit_links = links
            self.viewport().update()

    def _hover(self, at: QPointF) -> None:
        site, links = self._under(at)
        self._light(site, links)
        checker = self.shown.content.checker
        shape = Qt.CursorShape.ArrowCursor
        if self.drawing:
            shape = Qt.CursorShape.CrossCursor
        elif site or links:
            shape = Qt.CursorShape.PointingHandCursor
        self.viewport().setCursor(shape)
        text = position_text((site and site.position) or self.view.position(at.x(), at.y()))
        if site and site.id in checker.project.sites:
            text += f"    {describe_site(checker, site)}"
        elif links:
            text += f"    {describe_links(checker, links)}"
        self.read_out.emit(text)

    def _selection_at(self, at: QPointF, *, next_below: bool) -> Selection:
        project = self.bench.project
        (site, links) = self._under(at)
        if site:
            rows = [row.id for link in project.links_at(site.id) for row in project.assignments_of(link.id)]
            return Selection(tuple(rows), sites=(site.id,))
        chosen = {project.assignments[key].link for key in self.bench.selection.assignments[:100]}
        if len(chosen) == 1 and (link := chosen.pop()) in links:
            # Clicking again goes through links that lie on top of each other.
            links = [links[(links.index(link) + next_below) % len(links)]]
        return Selection(tuple(row.id for link in links[:1] for row in project.assignments_of(link)))

    def _click(self, event: QMouseEvent) -> None:
        if self.drawing:
            self._place_end(event.position())
            return
        self._place = None
        adding = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        clicked = self._selection_at(event.position(), next_below=not adding)
        if adding:
            old = set(self.bench.selection.assignments)
            new = set(clicked.assignments)
            clicked = Selection(tuple(sorted(old - new if new <= old else old | new)))
        self.bench.select(clicked, self)

    def _place_end(self, at: QPointF) -> None:
        start = self._start
        site = self._under(at)[0]
        if start is None:
            self._start = site
            self.viewport().update()
        elif site and site.position != start.position:
            self._lit_site = site
            self.link_drawn.emit(start, site)
            self._place = None
            self.stop_drawing()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        if event.button() != Qt.MouseButton.RightButton:
            self._press = _Press(event.position(), self.view)
        elif self.drawing:
            self.stop_drawing()
        else:
            clicked = self._selection_at(event.position(), next_below=False)
            if not set(clicked.assignments) <= set(self.bench.selection.assignments):
                self.bench.select(clicked, self)
            self.menu_wanted.emit(event.globalPosition().toPoint())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        press = self._press
        if press is None:
            self._hover(event.position())
            return
        moved = press.move_to(event.position())
        if press.is_drag:
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.show_view(press.view.panned(-round(moved.x()), -round(moved.y())))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press = self._press
        self._press = None
        if press and not press.is_drag and event.button() == Qt.MouseButton.LeftButton:
            self._click(event)
        if self.isVisible():
            self._hover(event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.drawing:
            self.mousePressEvent(event)
        elif self._under(event.position()) == (None, []):
            self.fit()
        else:
            self.fit_selection()

    def leaveEvent(self, _event: QEvent) -> None:
        self._unlight()
        self.viewport().update()
        self.read_out.emit("")

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.stop_drawing()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        at = event.position()
        if self._press:
            return
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.pan(0, wheel_pan(turn.y() or turn.x()))
        elif abs(turn.x()) > abs(turn.y()):
            self.pan(wheel_pan(turn.x()), 0)
        else:
            self.zoom(wheel_zoom(event), (at.x(), at.y()))
        self._hover(at)
        event.accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key
        pressed = event.key()
        steps = {
            key.Key_Left: (-PAN_STEP, 0),
            key.Key_Right: (PAN_STEP, 0),
            key.Key_Up: (0, -PAN_STEP),
            key.Key_Down: (0, PAN_STEP),
        }
        if pressed in steps:
            self.pan(*steps[key(pressed)])
        elif pressed in (key.Key_Plus, key.Key_Equal, key.Key_Minus):
            self.zoom(1 / ZOOM_STEP if pressed == key.Key_Minus else ZOOM_STEP)
        elif pressed in (key.Key_Home, key.Key_0):
            self.fit()
        elif pressed == key.Key_Escape and self.drawing:
            self.stop_drawing()
        elif pressed == key.Key_Escape:
            self._place = None
            self.bench.select(Selection(), self)
        elif pressed == key.Key_Menu:
            self.menu_wanted.emit(self.mapToGlobal(self.rect().center()))
        else:
            event.ignore()
