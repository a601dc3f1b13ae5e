"""The editors in a table's cells: a line of text, or a picker that can also be typed in."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractItemModel, Qt, QTimer
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolTip,
    QWidget,
)

from fwsgui.ui.bench import pickers
from fwsgui.ui.tables.model import Index, TableModel
from fwsgui.ui.widgets.messages import tooltip

_TOUCHED = "touched"


class CellEditors(QStyledItemDelegate):
    """Opening an editor and leaving it untouched changes nothing, so an assumed value stays assumed."""

    def __init__(self, parent: QWidget, model: TableModel[Any], write: Callable[[int, int, str], None]) -> None:
        super().__init__(parent)
        self._model = model
        self._write = write
        self.drop_list = True
        """Whether a picker opens with its list down. It does not when the user has begun to type."""

    def helpEvent(self, event: QHelpEvent, view: QAbstractItemView, option: QStyleOptionViewItem, index: Index) -> bool:
        """A cell that has no tip of its own, and cannot show all its text, gives the text as its tip."""
        is_cut = index.isValid() and self.sizeHint(option, index).width() > option.rect.width()
        if is_cut and not index.data(Qt.ItemDataRole.ToolTipRole):
            QToolTip.showText(event.globalPos(), tooltip(index.data()), view)
            return True
        return super().helpEvent(event, view, option, index)

    def createEditor(self, parent: QWidget, _option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._model.source.columns[index.column()]
        key = self._model.rows[index.row()]
        line: QLineEdit | None
        editor: QWidget
        if column.choices is None:
            editor = line = QLineEdit(parent, frame=False, maxLength=100_000)
        else:
            editor = box = pickers.picker(column.choices(key), editable=True)
            box.setParent(parent)
            box.setCurrentIndex(box.findData(column.text(key)))
            if any(box.itemText(i) != box.itemData(i) for i in range(min(box.count(), 4))):
                box.setCompleter(None)  # type: ignore[arg-type]  # "3" would complete to a whole label
            box.activated.connect(lambda: self._picked(box))
            line = box.lineEdit()
            if self.drop_list and box.count():
                QTimer.singleShot(0, box, box.showPopup)
        assert line
        line.setText(column.text(key))
        line.selectAll()
        line.textEdited.connect(lambda: editor.setProperty(_TOUCHED, True))
        return editor

    def _picked(self, box: QComboBox) -> None:
        """Later, since Enter in the box also picks, and must first find the editor still open."""
        box.setProperty(_TOUCHED, True)
        QTimer.singleShot(0, box, lambda: self._finish(box))

    def _finish(self, box: QComboBox) -> None:
        if box.isVisible():
            box.clearFocus()  # the view commits and closes an editor that loses the focus
            if view := box.parentWidget():
                view.setFocus()

    def setEditorData(self, _editor: QWidget, _index: Index) -> None:
        """Filled when it was made."""

    def setModelData(self, editor: QWidget, _model: QAbstractItemModel, index: Index) -> None:
        if editor.property(_TOUCHED):
            editor.setProperty(_TOUCHED, False)
            text = pickers.chosen(editor) if isinstance(editor, QComboBox) else editor.property("text")
            self._write(index.row(), index.column(), text)
