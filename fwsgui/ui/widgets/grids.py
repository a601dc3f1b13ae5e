"""The read-only tables in dialogs, of which one row is selected at a time."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import QAbstractItemView, QTableView, QTableWidget, QTableWidgetItem

from fwsgui.ui.widgets.messages import tooltip

_ROWS_MEASURED = 100
_LONGEST_WITHOUT_TIP = 20
_WIDEST_COLUMN_PX = 230


def _style(table: QTableView) -> None:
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


def grid(header: Sequence[str]) -> QTableWidget:
    """Make a table for a few hundred rows, which `fill_grid` gives it."""
    table = QTableWidget(0, len(header))
    table.setHorizontalHeaderLabels(header)
    _style(table)
    return table


def fill_grid(table: QTableWidget, rows: Iterable[Sequence[str]]) -> None:
    table.setRowCount(0)
    for at, row in enumerate(rows):
        table.insertRow(at)
        for column, text in enumerate(row):
            item = QTableWidgetItem(text)
            item.setToolTip(tooltip(text) if len(text) > _LONGEST_WITHOUT_TIP else "")
            table.setItem(at, column, item)
    for column in range(table.columnCount() - 1):
        table.resizeColumnToContents(column)
        table.setColumnWidth(column, min(table.columnWidth(column), _WIDEST_COLUMN_PX))


def model_grid(model: QAbstractTableModel) -> QTableView:
    """Make a table for any number of rows, whose text the model works out as they come into view."""
    table = QTableView()
    table.setModel(model)
    _style(table)
    table.horizontalHeader().setResizeContentsPrecision(_ROWS_MEASURED)
    for column in range(model.columnCount() - 1):
        table.resizeColumnToContents(column)
    return table
