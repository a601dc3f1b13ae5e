"""The map painted ahead onto a sheet larger than the view, so that a pan only slides an image.

A new sheet is painted a few milliseconds at a time between frames, while the old one stands in for it.
"""

import math
import time
from collections.abc import Callable, Generator
from dataclasses import dataclass

from PySide6.QtCore import QObject, QPoint, QRectF, QTimer, Signal
from PySide6.QtGui import QImage, QPainter

from fwsgui.ui.map.projection import View
from fwsgui.ui.map.strokes import Steps

_MARGIN = 0.4
"""The sheet is larger by this share of the view, on each side."""
_FIRST_SLICE_S = 0.025
"""A sheet that takes no longer is painted within the frame that needs it."""
_SLICE_S = 0.003
_SETTLE_MS = 50
"""How long to wait before a slow sheet is begun, in case the wheel turns again."""


@dataclass
class _Sheet:
    """An image of the map, and the view that it was painted for."""

    view: View
    image: QImage
    stale: bool = False
    cost_s: float = 0

    def suits(self, view: View, ratio: float) -> bool:
        return (
            not self.stale
            and math.isclose(self.view.scale, view.scale, rel_tol=1e-6)
            and (self.image.devicePixelRatio() == ratio)
        )

    def paint(self, painter: QPainter, view: View) -> None:
        west, south, east, north = self.view.bounds
        left, top = view.pixels(west, north)
        if math.isclose(self.view.scale, view.scale, rel_tol=1e-6):
            if self.view.bounds.meets(view.bounds):
                painter.drawImage(QPoint(round(left), round(top)), self.image)
        elif self.view.bounds.meets(view.bounds) and view.scale < 50 * self.view.scale:
            right, bottom = view.pixels(east, south)
            painter.drawImage(QRectF(left, top, right - left, bottom - top), self.image)


class Backdrop(QObject):
    """Holds the sheet that is shown, and paints the next one in slices."""

    finished = Signal()

    def __init__(self, parent: QObject, paint: Callable[[QPainter, View], Steps]) -> None:
        super().__init__(parent)
        self._paint = paint
        self._shown: _Sheet | None = None
        self._next: _Sheet | None = None
        self._work: Generator[None, None, None] | None = None
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._go_on)

    @property
    def busy(self) -> bool:
        return self._work is not None

    @property
    def stale(self) -> bool:
        return self._shown is None or self._shown.stale

    def invalidate(self) -> None:
        self.stop()
        if self._shown:
            self._shown.stale = True

    def stop(self) -> None:
        self._timer.stop()
        if self._work:
            self._work.close()
        self._work = self._next = None

    def paint(self, painter: QPainter, view: View, ratio: float) -> None:
        """`ratio` is the screen's pixels to one of the view's."""
        across = round(view.width * _MARGIN)
        down = round(view.height * _MARGIN)
        shown = self._shown if self._shown and self._shown.suits(view, ratio) else None
        if self._next and not (self._next.suits(view, ratio) and self._next.view.bounds.meets(view.bounds)):
            self.stop()
        if not self._next and not (shown and shown.view.bounds.holds(view.grown(across // 2, down // 2).bounds)):
            self._begin(view.grown(across, down), ratio)
            slow = self._shown and self._shown.cost_s > _FIRST_SLICE_S
            self._timer.start(_SETTLE_MS if slow and not shown else 0)
            if not slow:
                self._advance(_FIRST_SLICE_S)
        if self._next and self._next.cost_s and not (self._shown and self._shown.view.bounds.holds(view.bounds)):
            self._next.paint(painter, view)
        if self._shown:
            self._shown.paint(painter, view)

    def _begin(self, view: View, ratio: float) -> None:
        image = QImage(math.ceil(view.width * ratio), math.ceil(view.height * ratio), QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)

        def work() -> Generator[None, None, None]:
            with QPainter(image) as painter:
                yield from self._paint(painter, view)

        self._next = _Sheet(view, image)
        self._work = work()

    def _advance(self, seconds: float) -> None:
        if self._work and self._next:
            start = time.perf_counter()
            paused = any(time.perf_counter() > start + seconds for _ in self._work)
            self._next.cost_s += time.perf_counter() - start
            if not paused:
                self._shown = self._next
                self.stop()

    def _go_on(self) -> None:
        self._timer.setInterval(0)
        self._advance(_SLICE_S)
        if not self.busy:
            self.finished.emit()
