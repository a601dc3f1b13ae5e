"""The canvas with its overview, scroll bar and legend."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QHBoxLayout, QScrollBar, QWidget

from fwsgui.language import tr
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.spectrum.canvas import SpectrumCanvas
from fwsgui.ui.spectrum.frame import GUTTER
from fwsgui.ui.spectrum.overview import Overview
from fwsgui.ui.spectrum.paint_rows import paint_legend
from fwsgui.ui.widgets.pen import Pen

_LEAST_WITH_LEGEND = 300
"""A pane of fewer pixels than this drops the legend, to leave its height to the rows."""


class _Legend(QWidget):
    """The legend under the canvas, as high as its lines need."""

    def __init__(self, canvas: SpectrumCanvas) -> None:
        super().__init__()
        self._canvas = canvas

    def sizeHint(self) -> QSize:
        return QSize(400, 20)

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        self.setFixedHeight(paint_legend(None, self._canvas.content, self.width()))
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._canvas.theme.paper)
            paint_legend(Pen(painter, self._canvas.theme), self._canvas.content, self.width())


class SpectrumPane(QWidget):
    """The spectrum's whole tab."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.canvas = SpectrumCanvas(bench)
        self.overview = Overview(self.canvas)
        self._legend = _Legend(self.canvas)
        self.grouping = QComboBox()
        self.grouping.addItem(tr("Rows by site"), "site")
        self.grouping.addItem(tr("Rows by link"), "link")
        self.grouping.setAccessibleName(tr("What a row of the spectrum is"))
        self.grouping.setFixedWidth(GUTTER - 8)
        self.grouping.currentIndexChanged.connect(self._regroup)
        self._scroll = QScrollBar(Qt.Orientation.Vertical)
        self._scroll.valueChanged.connect(self.canvas.scroll_to)
        self.canvas.moved.connect(self._follow_canvas)
        for signal in (bench.changed, bench.layers_changed):
            signal.connect(self._legend.refresh)
        top = QHBoxLayout()
        top.setContentsMargins(2, 2, 0, 2)
        top.setSpacing(6)
        top.addWidget(self.grouping)
        top.addWidget(self.overview, 1)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addLayout(top, 0, 0, 1, 2)
        grid.addWidget(self.canvas, 1, 0)
        grid.addWidget(self._scroll, 1, 1)
        grid.addWidget(self._legend, 2, 0, 1, 2)
        grid.setRowStretch(1, 1)

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._legend.setVisible(self.height() >= _LEAST_WITH_LEGEND)

    def colour_by_status(self, by_status: bool) -> None:
        self.canvas.colour_by_status(by_status)
        self._legend.refresh()

    def _regroup(self) -> None:
        self.canvas.group_by(self.grouping.currentData())
        self._legend.update()

    def _follow_canvas(self) -> None:
        frame = self.canvas.frame()
        bar = self._scroll
        self.canvas.bench.in_view = next(iter(frame.content.leads), None)
        last = max(len(frame.keys) - frame.rows_that_fit, 0)
        page = max(frame.rows_that_fit, 1)
        if (last, page, frame.scroll) != (bar.maximum(), bar.pageStep(), bar.value()):
            bar.blockSignals(True)
            bar.setMaximum(last)
            bar.setPageStep(page)
            bar.setValue(frame.scroll)
            bar.blockSignals(False)
        bar.setEnabled(last > 0)
