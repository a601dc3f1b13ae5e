"""The map as a figure for a report, and the dialog that exports it."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QGuiApplication, QPainter
from PySide6.QtWidgets import QDialogButtonBox, QLabel, QLineEdit, QSpinBox, QWidget

from fwsgui.language import tr
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.export.figure import SMALLEST_PIXELS, FigureOptions
from fwsgui.ui.map.canvas import MapCanvas
from fwsgui.ui.map.paint_key import paint_front, paint_legend
from fwsgui.ui.map.paint_network import paint_ground
from fwsgui.ui.map.projection import View
from fwsgui.ui.map.scene import Scene
from fwsgui.ui.map.strokes import finish
from fwsgui.ui.widgets.drawing import Drawing
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.pen import SMALL, TITLE, Pen, fitted
from fwsgui.ui.widgets.tasks import CancelledError
from fwsgui.ui.widgets.theme import LIGHT

_LARGEST_PIXELS = 8000
_MARGIN = 14
_TITLE = 28
_CREDIT = tr("Mercator projection of WGS 84; the scale holds at the centre. Made with Natural Earth.")
_PREVIEW = QSize(760, 440)


class MapFigure(Drawing):
    """The map on paper: all that `view` shows, with the selection's highlight only if asked.

    An interference case stays.
    """

    def __init__(
        self,
        scene: Scene,
        view: View,
        title: str,
        width: int = FigureOptions.width,
        *,
        design_width: int = 900,
        selection: bool = False,
    ) -> None:
        """It is laid out `design_width` wide and then scaled, so that its text keeps its size on the page."""
        self.title = title
        self._design_width = design_width
        self._scene = scene if selection else Scene(scene.content, scene.by, case=scene.case, coloured=scene.coloured)
        across = design_width - 2 * _MARGIN
        zoom = min(across / view.width, 0.8 * across / view.height)
        self._view = replace(view, scale=view.scale * zoom, width=across, height=round(view.height * zoom))
        self._scene.deal_colours(self._view)
        self._top = _MARGIN + _TITLE * bool(title)
        self._legend = paint_legend(None, self._scene, LIGHT, across)
        height = self._top + self._view.height + self._legend + 14 + _MARGIN
        self.size = QSize(width, round(height * width / design_width))

    def paint(self, painter: QPainter) -> None:
        view = self._view
        scale = self.size.width() / self._design_width
        painter.fillRect(0, 0, self.size.width() + 9, self.size.height() + 9, LIGHT.paper)
        painter.scale(scale, scale)
        Pen(painter, LIGHT).text(_MARGIN, _MARGIN + 9, fitted(self.title, view.width, TITLE), LIGHT.ink, TITLE)
        painter.translate(_MARGIN, self._top)
        painter.setClipRect(0, 0, view.width, view.height)
        finish(paint_ground(painter, view, self._scene, LIGHT))
        paint_front(painter, view, self._scene, LIGHT)
        painter.setClipping(False)
        Pen(painter, LIGHT).outline(0, 0, view.width, view.height, LIGHT.line)
        painter.translate(-8, view.height + 3)
        paint_legend(painter, self._scene, LIGHT, view.width)
        Pen(painter, LIGHT).text(8, self._legend + 6, _CREDIT, LIGHT.faint, SMALL)


class MapFigureDialog(FormDialog):
    """Exports the map, or copies it."""

    def __init__(self, parent: QWidget, canvas: MapCanvas, choosers: Choosers) -> None:
        super().__init__(parent, tr("Export the map"), tr("Save..."))
        self._canvas = canvas
        self._choosers = choosers
        self.title = QLineEdit(canvas.bench.name)
        self.pixels_across = QSpinBox(minimum=SMALLEST_PIXELS, maximum=_LARGEST_PIXELS, singleStep=100, suffix=" px")
        self.pixels_across.setValue(FigureOptions.width)
        self.form.addRow(tr("&Title:"), self.title)
        self.form.addRow(tr("&Width:"), self.pixels_across)
        self._preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.column.insertWidget(1, self._preview, 1)
        copy = self.buttons.addButton(tr("&Copy to the clipboard"), QDialogButtonBox.ButtonRole.ActionRole)
        copy.clicked.connect(self._copy)
        # Not at every key, since a national register takes a moment to draw.
        self.title.editingFinished.connect(self._show_preview)
        self._show_preview()

    def _figure(self) -> MapFigure:
        return MapFigure(self._canvas.shown, self._canvas.view, self.title.text().strip(), self.pixels_across.value())

    def _show_preview(self) -> None:
        figure = self._figure()
        width = figure.size.scaled(_PREVIEW, Qt.AspectRatioMode.KeepAspectRatio).width()
        self._preview.setPixmap(figure.preview(width, self.devicePixelRatioF()))

    def carry_out(self) -> None:
        path = self._choosers.save(
            tr("Export the map"), tr("{name} map", name=self._canvas.bench.name), {".png": tr("PNG image")}
        )
        if path is None:
            raise CancelledError
        self._figure().save(path)
        self._canvas.bench.said.emit(tr("Exported {name}", name=path.name))

    def _copy(self) -> None:
        QGuiApplication.clipboard().setImage(self._figure().image())
        self._canvas.bench.said.emit(tr("Copied the map"))
        self.reject()
