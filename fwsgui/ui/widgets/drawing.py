"""Anything that paints itself at a size, as an image, a PNG file or an SVG file."""

import os
import sys
from abc import ABC, abstractmethod
from pathlib import Path

from PySide6.QtCore import QBuffer, QRect, QSize
from PySide6.QtGui import QFontDatabase, QGuiApplication, QImage, QPainter, QPixmap
from PySide6.QtSvg import QSvgGenerator

from fwsgui.errors import InputError
from fwsgui.files.disk import write_bytes
from fwsgui.language import tr
from fwsgui.ui.widgets.pen import fitted

FIGURE_KINDS = {".png": tr("PNG image"), ".svg": tr("SVG drawing")}


class Drawing(ABC):
    """A figure that can be saved. It is always in the light theme, since it goes on paper."""

    size: QSize
    title: str

    @abstractmethod
    def paint(self, painter: QPainter) -> None: ...

    def image(self, width: int | None = None) -> QImage:
        """Return it at its full size, or scaled to `width` for a preview."""
        shrink = (width or self.size.width()) / self.size.width()
        image = QImage(self.size * shrink, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            painter.scale(shrink, shrink)
            self.paint(painter)
        # So that a word processor places it 17 cm wide, the text width of a page.
        image.setDotsPerMeterX(round(image.width() / 0.17))
        image.setDotsPerMeterY(image.dotsPerMeterX())
        return image

    def preview(self, width: float, device_ratio: float) -> QPixmap:
        """Return it `width` pixels wide, and sharp on a screen that has `device_ratio` dots to each."""
        pixmap = QPixmap.fromImage(self.image(round(width * device_ratio)))
        pixmap.setDevicePixelRatio(device_ratio)
        return pixmap

    def save(self, path: Path) -> None:
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        if path.suffix.lower() == ".svg":
            drawing = QSvgGenerator()
            drawing.setOutputDevice(buffer)
            drawing.setSize(self.size)
            drawing.setResolution(96)
            drawing.setViewBox(QRect(0, 0, self.size.width(), self.size.height()))
            drawing.setTitle(fitted(self.title, 5000))
            drawing.setDescription(tr("Drawn by FWS Planner"))
            with QPainter(drawing) as painter:
                self.paint(painter)
        else:
            self.image().save(buffer, "PNG")  # type: ignore[call-overload]
        write_bytes(path, bytes(buffer.data().data()))


def without_window(path: Path) -> None:
    """Get Qt ready to draw `path` from a command."""
    if QGuiApplication.instance() is None:
        # Windows and macOS always have a platform to draw with, and their offscreen one finds no fonts.
        if sys.platform not in ("win32", "darwin"):
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        QGuiApplication(["fwsgui"])
    if not QFontDatabase.families():
        raise InputError(
            tr("no font is installed, so the text would be boxes; install one, such as fonts-dejavu-core"), path
        )
