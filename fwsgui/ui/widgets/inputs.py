"""A form for a calculation's numbers, and a small read-only table for its results."""

from collections.abc import Collection, Iterable, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QAbstractItemView,
    QFormLayout,
    QFrame,
    QLineEdit,
    QScrollArea,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.network.values import number_text
from fwsgui.ui.widgets.messages import tooltip


class Inputs(QScrollArea):
    """A box for each of a calculation's `Parameter`s."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 50)
        self.boxes: dict[str, QLineEdit] = {}
        self._parameters: Sequence[Parameter] = ()

    def offer(self, parameters: Sequence[Parameter], values: Values, examples: Collection[str] = ()) -> None:
        """The default of an input among `examples` is only shown, in an empty box."""
        if parameters is not self._parameters:
            page = QWidget()
            form = QFormLayout(page)
            form.setContentsMargins(0, 0, 4, 0)
            form.setVerticalSpacing(3)
            self._parameters, self.boxes = parameters, {}
            for parameter in parameters:
                box = self.boxes[parameter.name] = QLineEdit(
                    placeholderText=tr("optional") if parameter.optional else ""
                )
                box.setMinimumWidth(70)
                about = tr("{low:g} to {high:g}. {help}", low=parameter.low, high=parameter.high, help=parameter.help)
                box.setToolTip(tooltip(about.strip()))
                box.textEdited.connect(self.changed)
                form.addRow(f"{parameter.label}{', ' * bool(parameter.unit)}{parameter.unit}", box)
            self.setWidget(page)
        for parameter in parameters:
            is_example = parameter.name in examples
            if is_example:
                self.boxes[parameter.name].setPlaceholderText(tr("e.g. {value:g}", value=parameter.default))
            value = values.get(parameter.name, None if is_example else parameter.default)
            self.boxes[parameter.name].setText(number_text(None if value is None else float(value)))

    def values(self) -> dict[str, float]:
        """Raises InputError for what is not a number."""
        return {
            parameter.name: parameter.read(text)
            for parameter in self._parameters
            if (text := self.boxes[parameter.name].text().strip())
        }


def grid(header: Sequence[str]) -> QTableWidget:
    """Make a read-only table for a few hundred rows."""
    table = QTableWidget(0, len(header))
    table.setHorizontalHeaderLabels(header)
    table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    table.setAlternatingRowColors(True)
    table.setWordWrap(False)
    table.setTabKeyNavigation(False)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 7)
    table.horizontalHeader().setStretchLastSection(True)
    table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    return table


def fill_grid(table: QTableWidget, rows: Iterable[Sequence[str]]) -> None:
    table.setRowCount(0)
    for at, row in enumerate(rows):
        table.insertRow(at)
        for column, text in enumerate(row):
            item = QTableWidgetItem(text)
            item.setToolTip(tooltip(text) if len(text) > 20 else "")
            table.setItem(at, column, item)
    for column in range(table.columnCount() - 1):
        table.resizeColumnToContents(column)
        table.setColumnWidth(column, min(table.columnWidth(column), 230))
