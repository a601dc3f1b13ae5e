"""What the spectrum and the map share: a pyqtgraph view box for the range, and one item that paints everything."""

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFocusEvent, QPainter
from PySide6.QtWidgets import QFrame, QGraphicsItem

from fwsgui.ui.widgets.theme import current_theme


class _WholeItem(QGraphicsItem):
    def __init__(self, plot: "PaintedPlot") -> None:
        super().__init__()
        self._plot = plot
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 20_000, 20_000)

    def paint(self, painter: QPainter, *_: object) -> None:
        self._plot.paint_all(painter)


class PaintedPlot(pg.PlotWidget):  # type: ignore[misc]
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
        """Only if it came by the keyboard."""
        return self._tabbed_to and bool(self.hasFocus())

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._tabbed_to = event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason)
        self.viewport().update()

    def focusOutEvent(self, _event: QFocusEvent) -> None:
        self.viewport().update()
