"""What the spectrum and the map share: a pyqtgraph view box for the range, and one item that paints everything."""

from dataclasses import dataclass, field

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFocusEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QFrame, QGraphicsItem

from fwsgui.ui.widgets.theme import current_theme

ZOOM_STEP = 1.5
PAN_STEP = 0.1
"""What one press of a key zooms by, and the share of the view that it pans by."""
WHEEL_NOTCH = 120
"""Qt gives a wheel's turn in eighths of a degree."""
_ZOOM_PER_NOTCH = 1.3
_DRAG_PIXELS = 4


def wheel_zoom(event: QWheelEvent) -> float:
    """Return the factor that a turn of the wheel zooms by."""
    return float(_ZOOM_PER_NOTCH ** (event.angleDelta().y() / WHEEL_NOTCH))


def wheel_pan(turn: int) -> float:
    """Return the share of the view that a turn of the wheel pans by."""
    return -turn / (WHEEL_NOTCH / PAN_STEP)


@dataclass
class Press:
    """A mouse button that is down. It is a click until the mouse has moved a few pixels, and then a drag."""

    at: QPointF
    is_drag: bool = field(default=False, init=False)

    def move_to(self, position: QPointF) -> QPointF:
        """Return how far the mouse is from where it was pressed."""
        moved = position - self.at
        if moved.manhattanLength() > _DRAG_PIXELS:
            self.is_drag = True
        return moved


class _WholeItem(QGraphicsItem):
    """The one item of the scene. An item for each carrier or link would take seconds a frame."""

    def __init__(self, plot: "PaintedPlot") -> None:
        super().__init__()
        self._plot = plot
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 20_000, 20_000)

    def paint(self, painter: QPainter, *_: object) -> None:
        self._plot.paint_all(painter)


class PaintedPlot(pg.PlotWidget):  # type: ignore[misc]
    """A plot whose subclass paints all of it in `paint_all`."""

    def __init__(self, left: int = 0, right: int = 0) -> None:
        """The view box keeps these margins, in pixels."""
        super().__init__(enableMenu=False)
        self.theme = current_theme()
        self._tabbed_to = False
        self.setFrameShape(QFrame.Shape.NoFrame)
        plot = self.getPlotItem()
        plot.hideButtons()
        for side in ("left", "bottom"):
            plot.hideAxis(side)
        plot.layout.setContentsMargins(left, 0, right, 0)
        self.box = plot.getViewBox()
        self.box.disableAutoRange()
        self._item = _WholeItem(self)
        self.scene().addItem(self._item)

    def paint_all(self, painter: QPainter) -> None:
        raise NotImplementedError

    @property
    def shows_focus(self) -> bool:
        """Whether to draw a focus frame, which is only when the focus came by the keyboard."""
        return self._tabbed_to and bool(self.hasFocus())

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._tabbed_to = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self.viewport().update()

    def focusOutEvent(self, _event: QFocusEvent) -> None:
        self.viewport().update()
