"""Choose a figure's title, size and extent, with a preview."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDialogButtonBox, QHBoxLayout, QLabel, QLineEdit, QScrollArea, QSpinBox, QWidget

from fwsgui.language import tr
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.export.figure import LARGEST_PIXELS, SMALLEST_PIXELS, Figure, FigureOptions
from fwsgui.ui.spectrum.canvas import SpectrumCanvas
from fwsgui.ui.widgets.drawing import FIGURE_KINDS
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.tasks import CancelledError

_PREVIEW_WIDTH = 780
_TALLEST_PREVIEW = 4
"""The preview is at most so many times `_PREVIEW_WIDTH` high."""


class FigureDialog(FormDialog):
    """Exports the spectrum, or copies it."""

    def __init__(self, parent: QWidget, canvas: SpectrumCanvas, choosers: Choosers) -> None:
        super().__init__(parent, tr("Export the spectrum"), tr("Save..."))
        self._canvas = canvas
        self._choosers = choosers
        self.title = QLineEdit(canvas.bench.name)
        self.extent = picker([Choice("view", tr("What the canvas shows")), Choice("all", tr("Every band in use"))])
        self.kind = picker([Choice(ending, name) for ending, name in FIGURE_KINDS.items()])
        self.pixels_across = QSpinBox(
            minimum=SMALLEST_PIXELS, maximum=LARGEST_PIXELS, singleStep=100, suffix=tr(" px wide")
        )
        self.pixels_across.setValue(FigureOptions.width)
        self.pixels_down = QSpinBox(minimum=0, maximum=LARGEST_PIXELS, singleStep=100, suffix=tr(" px high"))
        self.pixels_down.setSpecialValueText(tr("as high as needed"))
        self.pixels_across.setAccessibleName(tr("Width"))
        self.pixels_down.setAccessibleName(tr("Height"))
        row = QHBoxLayout()
        for widget in (self.extent, self.kind, self.pixels_across, self.pixels_down):
            row.addWidget(widget, 3 if widget is self.extent else 2)
        self.form.addRow(tr("&Title:"), self.title)
        self.form.addRow(tr("Figure:"), row)
        self._preview = QLabel(alignment=Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        area = QScrollArea(widgetResizable=True)
        area.setWidget(self._preview)
        area.setMinimumSize(_PREVIEW_WIDTH + 24, 300)
        self.column.insertWidget(1, area, 1)
        self.buttons.addButton(tr("&Copy to the clipboard"), QDialogButtonBox.ButtonRole.ActionRole).clicked.connect(
            self._copy
        )
        for signal in (
            self.title.textChanged,
            self.extent.currentIndexChanged,
            self.pixels_across.valueChanged,
            self.pixels_down.valueChanged,
        ):
            signal.connect(self.revalidate)
        self.resize(_PREVIEW_WIDTH + 50, 600)
        self.revalidate()

    def _figure(self) -> Figure:
        scene = self._canvas.content
        span = self._canvas.span if self.extent.currentData() == "view" else None
        size = self.pixels_across.value(), self.pixels_down.value() or None
        return Figure(scene, FigureOptions(self.title.text(), *size, span, scene.by))

    def review(self) -> None:
        figure = self._figure()
        shrink = min(1, _TALLEST_PREVIEW * figure.size.width() / figure.size.height())
        self._preview.setPixmap(figure.preview(_PREVIEW_WIDTH * shrink, self.devicePixelRatioF()))

    def carry_out(self) -> None:
        ending = self.kind.currentData()
        kinds = {ending: FIGURE_KINDS[ending]} | FIGURE_KINDS
        path = self._choosers.save(tr("Export the spectrum"), self._canvas.bench.name, kinds)
        if path is None:
            raise CancelledError
        self._figure().save(path)
        self._canvas.bench.said.emit(tr("Exported {name}", name=path.name))

    def _copy(self) -> None:
        if self.ok.isEnabled():
            QGuiApplication.clipboard().setImage(self._figure().image())
            self._canvas.bench.said.emit(tr("Copied the figure"))
            self.reject()
