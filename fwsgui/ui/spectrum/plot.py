"""The zoomable plot of the spectrum."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QPainter, QResizeEvent

from fwsgui.bands.frequency import HIGHEST_HZ, MHZ, Span
from fwsgui.language import tr
from fwsgui.ui.spectrum.frame import GUTTER, RIGHT_MARGIN, Frame, Highlight
from fwsgui.ui.spectrum.panel import paint_panel
from fwsgui.ui.spectrum.scene import Scene
from fwsgui.ui.widgets.painted_plot import PaintedPlot
from fwsgui.ui.widgets.pen import CENTRE, NORMAL, Pen, fitted
from fwsgui.ui.widgets.theme import current_theme

_NARROWEST_VIEW_MHZ = 0.05


class SpectrumPlot(PaintedPlot):
    """Shows a `Scene` over a range of frequencies. It knows nothing of the mouse or the workbench."""

    moved = Signal()
    """The range, the size or the rows changed."""

    def __init__(self, content: Scene) -> None:
        super().__init__(GUTTER, RIGHT_MARGIN)
        self.content = content
        self.highlight = Highlight()
        self.first_row = 0
        self.setMinimumSize(420, 190)
        self.box.setMouseEnabled(x=True, y=False)
        self.box.setLimits(xMin=0, xMax=HIGHEST_HZ / MHZ * 1.1, minXRange=_NARROWEST_VIEW_MHZ)
        self.box.sigXRangeChanged.connect(self._range_changed)
        self.restyle()

    @property
    def span(self) -> Span:
        low_mhz, high_mhz = self.box.state["viewRange"][0]
        return Span(round(low_mhz * MHZ), round(high_mhz * MHZ))

    def show_span(self, span: Span) -> None:
        self.box.setXRange(span.low_hz / MHZ, span.high_hz / MHZ, padding=0)

    def pan(self, share: float) -> None:
        self.show_span(self.span.shifted(round(self.span.width_hz * share)))

    def zoom(self, factor: float, about_hz: float | None = None) -> None:
        span = self.span
        about_hz = span.centre_hz if about_hz is None else about_hz
        factor = min(factor, span.width_hz / (_NARROWEST_VIEW_MHZ * MHZ))
        self.show_span(Span(*(round(about_hz + (hz - about_hz) / factor) for hz in span)))

    def frame(self) -> Frame:
        size = self.viewport().size()
        frame = Frame(self.content, *self.span, size.width(), size.height())
        frame.scroll = max(min(self.first_row, len(frame.keys) - frame.rows_that_fit), 0)
        return frame

    def scroll_to(self, first_row: int) -> None:
        self.first_row = first_row
        self.first_row = self.frame().scroll
        self.redraw()

    def redraw(self) -> None:
        self.viewport().update()
        self.moved.emit()

    def restyle(self) -> None:
        self.theme = current_theme()
        self.setBackground(self.theme.paper)

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event is not None:
            self.moved.emit()

    def paint_all(self, painter: QPainter) -> None:
        pen = Pen(painter, self.theme)
        frame = self.frame()
        paint_panel(pen, frame, self.highlight)
        if self.shows_focus:
            pen.outline(0, 0, int(frame.width), int(frame.height), self.theme.accent)
        if not len(frame.keys) and frame.rows_that_fit:
            hint = (
                tr("No links here. Click a channel to assign it, or add a link.")
                if frame.lanes
                else tr("Tick an arrangement in Bands, or double-click to go back.")
            )
            middle = (frame.rows_top + frame.axis_top) / 2
            hint = fitted(hint, frame.right - frame.left)
            pen.text((frame.left + frame.right) / 2, middle, hint, self.theme.faint, NORMAL, CENTRE)

    def _range_changed(self) -> None:
        # Left to the paint, this would schedule a second one.
        self.box.updateMatrix()
        self.redraw()
