"""Lets the user choose which columns a table shows."""

import math
from typing import Any

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtWidgets import QDialogButtonBox, QListView, QListWidget, QListWidgetItem, QMenu

from fwsgui.language import tr
from fwsgui.ui.tables.view import TableView
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import menu_text, tooltip

_ROWS = 17
"""The list has so many rows before it goes on in another column."""


def pop_up_column_menu(view: TableView[Any], at: QPoint) -> None:
    """Show the context menu of a table's header."""
    menu = QMenu(view)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.addAction(tr("&Choose columns..."), lambda: ColumnsDialog(view).run())
    if (clicked := view.header.section_under(at.x())) > 0:
        text = menu_text(tr("Hide {column}", column=view.source.columns[clicked].title))
        menu.addAction(text, lambda: view.show_columns(set(view.shown_columns()) - {clicked}))
    menu.addSeparator()
    menu.addAction(tr("Show &every column"), lambda: view.show_columns(range(len(view.source.columns))))
    menu.addAction(tr("&Default columns"), view.reset_columns)
    menu.popup(view.header.viewport().mapToGlobal(at))


class ColumnsDialog(FormDialog):
    """A list of the table's columns to tick."""

    def __init__(self, view: TableView[Any]) -> None:
        explanation = tr("Tick the columns to show. Space ticks one, and typing a name goes to it.")
        super().__init__(view.window(), tr("Choose columns"), tr("OK"), explanation)
        self._view = view
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Columns"))
        self.list.setFlow(QListView.Flow.TopToBottom)
        self.list.setWrapping(True)
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        for column in view.source.columns[1:]:
            item = QListWidgetItem(column.title, self.list)
            item.setToolTip(tooltip(column.help))
        self._tick(view.shown_columns())
        self.list.setCurrentRow(0)
        widest = max(self.fontMetrics().horizontalAdvance(column.title) for column in view.source.columns)
        cell = QSize(widest + 40, self.fontMetrics().height() + 6)
        self.list.setGridSize(cell)
        across = math.ceil(self.list.count() / _ROWS)
        down = min(self.list.count(), _ROWS)
        self.list.setMinimumSize(cell.width() * across + 20, cell.height() * down + 20)
        self.column.insertWidget(1, self.list, 1)
        default = self.buttons.addButton(tr("&Default columns"), QDialogButtonBox.ButtonRole.ResetRole)
        default.clicked.connect(lambda: self._tick(view.default_columns()))

    def _tick(self, shown: list[int]) -> None:
        """The first column always shows, and is not in the list."""
        for at in range(self.list.count()):
            self.list.item(at).setCheckState(Qt.CheckState.Checked if at + 1 in shown else Qt.CheckState.Unchecked)

    def carry_out(self) -> None:
        items = map(self.list.item, range(self.list.count()))
        self._view.show_columns([at for at, item in enumerate(items, 1) if item.checkState() == Qt.CheckState.Checked])
