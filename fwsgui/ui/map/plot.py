"""The zoomable plot of the map."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QPainter, QResizeEvent

from fwsgui.ui.map.backdrop import Backdrop
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.paint_key import paint_front
from fwsgui.ui.map.paint_network import FEW_SELECTED, paint_ground, paint_selection
from fwsgui.ui.map.projection import WORLD, Bounds, View
from fwsgui.ui.map.scene import Scene
from fwsgui.ui.map.strokes import Steps, finish
from fwsgui.ui.widgets.painted_plot import PaintedPlot
from fwsgui.ui.widgets.pen import Pen
from fwsgui.ui.widgets.theme import current_theme


class MapPlot(PaintedPlot):
    """Shows a `Scene`. It knows nothing of the mouse or the workbench."""

    legend_changed = Signal()

    def __init__(self, shown: Scene) -> None:
        super().__init__()
        self.shown = shown
        self._fitted: Bounds | None = None
        self.backdrop = Backdrop(self, self._paint_sheet)
        self.backdrop.finished.connect(self.viewport().update)
        self.setMinimumSize(240, 160)
        self._size = (self.viewport().width(), self.viewport().height())
        self.box.sigRangeChanged.connect(self._range_changed)
        self.show_bounds(WORLD)
        self.restyle()

    @property
    def view(self) -> View:
        (west, east), (south, north) = self.box.state["viewRange"]
        return View((west + east) / 2, (south + north) / 2, self._size[0] / (east - west), *self._size)

    def show_view(self, view: View) -> None:
        west, south, east, north = view.bounds
        self._fitted = None
        self.box.setRange(xRange=(west, east), yRange=(south, north), padding=0)

    def show_bounds(self, bounds: Bounds) -> None:
        """Fit the bounds, and keep them fitted as the plot changes size, until the user moves the map."""
        self.show_view(self.view.fitting(bounds))
        self._fitted = bounds

    def pan(self, right: float, down: float) -> None:
        """Pan by shares of the view."""
        view = self.view
        self.show_view(view.panned(round(right * view.width), round(down * view.height)))

    def zoom(self, factor: float, about: tuple[float, float] | None = None) -> None:
        view = self.view
        self.show_view(view.zoomed(factor, *(about or (view.width / 2, view.height / 2))))

    def redraw(self) -> None:
        """Paint again, since what is shown has changed."""
        self.backdrop.invalidate()
        self.viewport().update()
        self.legend_changed.emit()

    def restyle(self) -> None:
        self.theme = current_theme()
        self.setBackground(colours_for(self.theme).land)
        self.redraw()

    def paint_all(self, painter: QPainter) -> None:
        view = self.view
        shown = self.shown
        self.backdrop.paint(painter, view, self.devicePixelRatioF())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if self.backdrop.stale and not shown.case and len(shown.links) <= FEW_SELECTED:
            finish(paint_selection(painter, view, shown, self.theme))
        paint_front(painter, view, shown, self.theme)
        if self.shows_focus:
            Pen(painter, self.theme).outline(0, 0, view.width, view.height, self.theme.accent)

    def _paint_sheet(self, painter: QPainter, sheet: View) -> Steps:
        before = self.shown.coloured
        self.shown.deal_colours(self.view)
        if self.shown.coloured != before:
            self.legend_changed.emit()
        return paint_ground(painter, sheet, self.shown, self.theme)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event is not None:
            view = self.view
            fitted = self._fitted
            width = max(self.viewport().width(), 1)
            height = max(self.viewport().height(), 1)
            self._size = (width, height)
            self.show_view(replace(view, width=width, height=height))
            if fitted:
                self.show_bounds(fitted)

    def hideEvent(self, _event: QHideEvent) -> None:
        self.backdrop.stop()

    def _range_changed(self) -> None:
        # Left to the paint, this would schedule a second one.
        self.box.updateMatrix()
        self.viewport().update()
