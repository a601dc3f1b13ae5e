"""The overview strip: every band side by side, with what is in each and the part that is in view.

On one linear axis the bands would be slivers, so each has a segment of its own.
"""

import re
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QToolTip, QWidget

from fwsgui.bands.frequency import GHZ, Span
from fwsgui.errors import printable
from fwsgui.language import counted, tr
from fwsgui.rules.finding import Grade
from fwsgui.ui.spectrum.plot import SpectrumPlot
from fwsgui.ui.spectrum.regions import Region
from fwsgui.ui.widgets.messages import tooltip
from fwsgui.ui.widgets.pen import SMALL, Pen, faded, text_width

_HEIGHT = 32
_BARS_TOP = 18
_AMPLE_SEGMENT = 70
"""With fewer pixels than this for each, empty bands are left out and the current one is made wider."""


class Segment(NamedTuple):
    """A region's pixel columns in the strip, from `left` up to but not including `right`."""

    region: Region
    left: int
    right: int


def short_name(region: Region, space_px: int) -> str:
    """Return the longest name that fits whole: "Lower 6 GHz", "Lower 6", "L6", "6", or nothing."""
    words = printable(region.name).replace(" GHz", "").split()
    figures = re.findall(r"\d+(?:\.\d+)?", region.name) or [f"{region.span.centre_hz / GHZ:.0f}"]
    initials = "".join(word if word.isupper() or word[0].isdigit() else word[0].upper() for word in words)
    names = printable(region.name), " ".join(words), *([initials] if figures[0] in initials else []), figures[0]
    return next((name for name in names if text_width(name, SMALL) <= space_px), "")


class Overview(QWidget):
    """The strip above the canvas. A click goes to a band, and a drag moves the view within it."""

    def __init__(self, plot: SpectrumPlot) -> None:
        super().__init__()
        self._plot = plot
        self._picture = QPixmap()
        self._pictured: tuple[object, ...] = ()
        self._segments: list[Segment] = []
        self._dragged: Region | None = None
        self.setFixedHeight(_HEIGHT)
        self.setMinimumWidth(200)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAccessibleName(tr("Overview of the bands"))
        plot.moved.connect(self.update)

    def segments(self) -> list[Segment]:
        """Return the segments, laying them out and painting them again if anything has changed."""
        scene = self._plot.content
        view = self._plot.span
        current = scene.region_at(view.centre_hz)
        state = (scene.coverage, current, self.size(), self._plot.theme, self.devicePixelRatioF())
        if state != self._pictured:
            regions = scene.regions
            if len(regions) * _AMPLE_SEGMENT > self.width() and any(region.in_use for region in regions):
                regions = [region for region in regions if region.in_use or region is current]
            is_ample = len(regions) * _AMPLE_SEGMENT <= self.width()
            edges = np.cumsum([0, *(1 if is_ample or region is not current else 3 for region in regions)])
            columns = np.rint(edges * self.width() / edges[-1]).astype(int).tolist()
            self._segments = [
                Segment(region, columns[at] + 1, columns[at + 1] - 1) for at, region in enumerate(regions)
            ]
            self._pictured = state
            self._draw_picture()
        return self._segments

    def _draw_picture(self) -> None:
        theme = self._plot.theme
        ratio = self.devicePixelRatioF()
        self._picture = QPixmap(self.size() * ratio)
        self._picture.setDevicePixelRatio(ratio)
        self._picture.fill(theme.window)
        with QPainter(self._picture) as painter:
            pen = Pen(painter, theme)
            for region, left, right in self._segments:
                pen.box(left, 1, right, _HEIGHT - 1, theme.grid, theme.paper if region.planned else theme.outside)
                flagged = region.worst >= Grade.WARNING and right - left > 60
                space_px = right - left - 4 - 14 * flagged
                pen.centred(left + 12 * flagged, right, 10, (short_name(region, space_px),), theme.ink, SMALL)
                if flagged:
                    pen.verdict(left + 9, 10, region.worst, theme.colour_of(region.worst))
                view = region.view
                for _, look, runs in (
                    self._plot.content.coverage.runs(*view, max(right - left, 1)) if region.carriers else ()
                ):
                    draw = pen.hatch if look == Grade.ASSUMED else pen.fill
                    for start, end in runs if look != Grade.WITHDRAWN else ():
                        draw(
                            left + start, _BARS_TOP + 1, left + max(end, start + 2), _HEIGHT - 4, theme.colour_of(look)
                        )

    def paintEvent(self, _event: QPaintEvent) -> None:
        segments = self.segments()
        view = self._plot.span
        theme = self._plot.theme
        shown = self._plot.content.content(*view).regions
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            pen = Pen(painter, theme)
            for region, left, right in segments:
                whole = region.view
                if region in shown:
                    start, end = (
                        left + round((right - left) * min(max((hz - whole.low_hz) / whole.width_hz, 0), 1))
                        for hz in view
                    )
                    end = max(end, start + 4)
                    pen.fill(start, 1, end, _HEIGHT - 1, faded(theme.accent, 30))
                    pen.outline(start, 1, end, _HEIGHT - 1, theme.accent)

    def _segment_at(self, x: float) -> Segment:
        return min(self.segments(), key=lambda segment: max(segment.left - x, x - segment.right))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        region = self._segment_at(event.position().x()).region
        view = self._plot.span
        zoomed_in = region is self._plot.content.region_at(view.centre_hz) and view.width_hz < region.span.width_hz
        self._dragged = region if zoomed_in else None
        if zoomed_in:
            self.mouseMoveEvent(event)
        else:
            self._plot.show_span(region.view)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        for region, left, right in self.segments():
            if region is self._dragged:
                hz = region.view.low_hz + region.view.width_hz * (event.position().x() - left) / max(right - left, 1)
                centre_hz = round(min(max(hz, region.span.low_hz), region.span.high_hz))
                self._plot.show_span(Span.around(centre_hz, self._plot.span.width_hz))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._plot.show_span(self._segment_at(event.position().x()).region.view)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            region = self._segment_at(event.x()).region
            plan = "" if region.planned else tr(", no band plan")
            QToolTip.showText(
                event.globalPos(), tooltip(f"{region.name}{plan}: {counted(region.carriers, 'carrier')}"), self
            )
            return True
        return super().event(event)
