"""The map canvas with its legend."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.map.canvas import MapCanvas
from fwsgui.ui.map.paint_key import paint_legend


class _Legend(QWidget):
    """The legend under the map, as high as its lines need."""

    def __init__(self, canvas: MapCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._by = canvas.shown.by
        # Queued, since channels are given their colours during the canvas's paint.
        canvas.legend_changed.connect(self._refresh, Qt.ConnectionType.QueuedConnection)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._refresh(shrink=True)

    def _refresh(self, shrink: bool = False) -> None:
        """It does not shrink as channels leave the view, or the map would jump while it is panned."""
        shown = self._canvas.shown
        height = paint_legend(None, shown, self._canvas.theme, self.width())
        self.setFixedHeight(height if shrink or shown.by != self._by else max(height, self.height()))
        self._by = shown.by
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._canvas.theme.paper)
            paint_legend(painter, self._canvas.shown, self._canvas.theme, self.width())


class MapPane(QWidget):
    """The map's whole tab."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.canvas = MapCanvas(bench)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.canvas, 1)
        column.addWidget(_Legend(self.canvas))
