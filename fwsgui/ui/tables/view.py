"""A table that follows the shared selection and edits like a spreadsheet."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QItemSelectionRange, QModelIndex, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QKeyEvent, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QHeaderView, QWidget

from fwsgui.errors import located
from fwsgui.language import counted, tr
from fwsgui.network.project import Edit, Project
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.tables.editors import CellEditors
from fwsgui.ui.tables.sizing import SizedTable
from fwsgui.ui.tables.source import K, Source
from fwsgui.ui.widgets.theme import current_theme

_Flag = QItemSelectionModel.SelectionFlag
_IDLE_ROWS = 500
_Move = QAbstractItemView.CursorAction


class TableView(SizedTable[K]):
    """The view of every table. While hidden it holds no rows, so it costs an edit nothing."""

    rebuilt = Signal()

    def __init__(self, source: Source[K]) -> None:
        super().__init__(source)
        self.bench = source.bench
        self._editors = CellEditors(self, self.table, self._write_typed)
        self.setItemDelegate(self._editors)
        self._following = False
        self._place = (0, 0, 0)
        self._current: K | None = None
        self._relists_later = False
        self._prepared = 0
        self._idle = QTimer(self)
        self._idle.timeout.connect(self._prepare_some)
        self._style()
        self.table.modelAboutToBeReset.connect(self._before_reset)
        self.table.modelReset.connect(self._after_reset)
        self.selectionModel().selectionChanged.connect(self._publish_selection)
        self.doubleClicked.connect(self.activate)
        self.bench.replaced.connect(self.refill)
        self.bench.layers_changed.connect(self.relist)
        self.bench.edited.connect(self._follow_edit)
        self.bench.selected.connect(self.follow_selection)

    def _style(self) -> None:
        self.setAccessibleName(self.source.title.replace("&", ""))
        self.setAlternatingRowColors(True)
        self.setWordWrap(self.source.wraps)
        self.setTabKeyNavigation(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        across = self.horizontalHeader()
        down = self.verticalHeader()
        # With the view's selection model, a header asks about every selected cell in order to paint itself.
        for header in (across, down):
            header.setSelectionModel(QItemSelectionModel(self.table, header))
            header.setHighlightSections(False)
        down.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        down.setMinimumSectionSize(10)
        down.setDefaultSectionSize(self.fontMetrics().height() + 7)
        across.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        across.setSortIndicatorClearable(True)
        across.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        across.setSortIndicatorShown(True)
        across.sectionPressed.disconnect()
        across.sectionEntered.disconnect()
        across.sortIndicatorChanged.connect(self.table.sort)
        across.sortIndicatorChanged.connect(self.scrollToTop)
        self.reset_columns()

    def selected_rows(self) -> list[int]:
        """Read the rows from the selection's ranges, since asking Qt for them visits every cell."""
        ranges = self.selectionModel().selection()
        return sorted(
            {row for i in range(ranges.count()) for row in range(ranges.at(i).top(), ranges.at(i).bottom() + 1)}
        )

    def selected_columns(self) -> list[int]:
        """Whole rows have every column. Any other selection has only those that show."""
        ranges = self.selectionModel().selection()
        shown = self.shown_columns()
        spanned = {at for i in range(ranges.count()) for at in range(ranges.at(i).left(), ranges.at(i).right() + 1)}
        return list(range(len(self.source.columns))) if spanned >= set(shown) else sorted(spanned.intersection(shown))

    def selected_keys(self) -> list[K]:
        return [self.table.rows[row] for row in self.selected_rows()]

    def write(self, key: K, column: int, text: str) -> None:
        """Write one cell. Call it inside a draft of the project."""
        target = self.source.columns[column]
        if target.write:
            with located(place=target.title):
                target.write(key, text)

    def fill(self, keys: Sequence[K], columns: Sequence[int], text: str) -> None:
        def change(_project: Project) -> None:
            for key in keys:
                for column in columns:
                    self.write(key, column, text)

        what = self.source.columns[columns[0]].title.partition(",")[0] if len(columns) == 1 else tr("cells")
        many = tr(" in {rows}", rows=counted(len(keys), "row")) if len(keys) > 1 else ""
        self.bench.edit((tr("Set {what}", what=what) if text else tr("Clear {what}", what=what)) + many, change)

    def _write_typed(self, row: int, column: int, text: str) -> None:
        # A name belongs to one row; any other value goes to every selected row.
        together = column > 0 and row in self.selected_rows()
        self.fill(self.selected_keys() if together else [self.table.rows[row]], [column], text)

    def delete_selected(self) -> None:
        if keys := self.selected_keys():
            self.source.delete(keys)

    def clear_selected(self) -> None:
        """Whole rows are deleted, and cells are emptied."""
        columns = self.selected_columns()
        if len(columns) == len(self.source.columns):
            self.delete_selected()
        elif columns:
            self.fill(self.selected_keys(), columns, "")

    def start_afresh(self) -> None:
        """Drop the filter and go back to the top, for another project."""
        self.table.set_filter("")
        self.refill()
        self._place = (0, 0, 0)
        self._current = None
        self.scrollToTop()

    def refill(self) -> None:
        self.table.forget()
        self.relist()

    def relist(self) -> None:
        """While a cell is being typed in, the rows stay as they are, unless some of them have gone."""
        self._relists_later = self._is_typing and set(self.source.keys()).issuperset(self.table.rows)
        if self._relists_later:
            self.viewport().update()
        elif self.isVisible():
            self.table.rebuild()
            self._prepared = 0
            if self.source.prepared_columns:
                self._idle.start()

    @property
    def _is_typing(self) -> bool:
        return self.state() == QAbstractItemView.State.EditingState

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if self._relists_later:
            self.relist()

    def moveCursor(self, action: QAbstractItemView.CursorAction, modifiers: Qt.KeyboardModifier) -> QModelIndex:
        """Tab goes to the row's next cell that can be typed in, and never on into another row."""
        current = self.currentIndex()
        if action not in (_Move.MoveNext, _Move.MovePrevious) or not current.isValid():
            return super().moveCursor(action, modifiers)
        shown = self.shown_columns()[:: 1 if action == _Move.MoveNext else -1]
        onward = shown[shown.index(current.column()) + 1 :] if current.column() in shown else []
        return next((current.siblingAtColumn(at) for at in onward if self.source.columns[at].write), QModelIndex())

    def go_to_cell(self, key: K, column: int) -> None:
        """Make it the current cell and the only one selected, so that what is typed next goes there."""
        self.show_columns([*self.shown_columns(), column])
        self.select_cells([key], range(column, column + 1))
        for row in self.table.positions([key]):
            self.selectionModel().setCurrentIndex(self.table.index(row, column), _Flag.NoUpdate)
            self.scrollTo(self.currentIndex())
        self.setFocus()

    @property
    def is_preparing(self) -> bool:
        return self._idle.isActive()

    def _prepare_some(self) -> None:
        """Prepare some rows in an idle moment, so that the first sort or filter of a large table is as quick as the
        rest.
        """
        self.table.prepare(self.table.rows[self._prepared : self._prepared + _IDLE_ROWS])
        self._prepared += _IDLE_ROWS
        if self._prepared >= len(self.table.rows):
            self._idle.stop()

    def _follow_edit(self, edit: Edit, touched: set[int]) -> None:
        self.table.forget(self.source.changed_by(touched))
        if self.source.rows_change(edit):
            self.relist()
        else:
            self.viewport().update()

    def _before_reset(self) -> None:
        self._following = True
        if self.table.rows:
            current = self.currentIndex()
            self._place = (self.verticalScrollBar().value(), current.row(), max(current.column(), 0))
            self._current = self.table.rows[current.row()] if current.isValid() else None

    def _after_reset(self) -> None:
        """The current cell stays with its record, wherever sorting has put that."""
        scroll, row, column = self._place
        if self._current is not None and self.table.rows[row : row + 1] != [self._current]:
            row = next(iter(self.table.positions([self._current])), row)
        self._forget_heights()
        self.updateGeometries()
        self.verticalScrollBar().setValue(scroll)
        self.setAutoScroll(False)
        self.selectionModel().setCurrentIndex(
            self.table.index(min(row, len(self.table.rows) - 1), column), _Flag.NoUpdate
        )
        self.setAutoScroll(True)
        self._following = False
        self._mark(self.source.selected(self.bench.selection) if self.table.rows else (), reveal=False)
        self._fit_rows_in_view()
        self.rebuilt.emit()

    def _publish_selection(self) -> None:
        if not self._following:
            self.bench.select(self.source.selection_of(self.selected_keys()), self)

    def follow_selection(self, origin: object = None) -> None:
        if origin is not self and self.isVisible():
            self._mark(self.source.selected(self.bench.selection), reveal=True)

    def select_cells(self, keys: Sequence[K], columns: range) -> None:
        self._mark(keys, reveal=True, columns=columns)
        self._publish_selection()

    def _mark(self, keys: Iterable[K], *, reveal: bool, columns: range | None = None) -> None:
        rows = self.table.positions(keys)
        ranges = QItemSelection()
        columns = columns or range(len(self.source.columns))
        for _, run in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
            members = [row for _, row in run]
            ranges.append(
                QItemSelectionRange(
                    self.table.index(members[0], columns[0]), self.table.index(members[-1], columns[-1])
                )
            )
        self._following = True
        self.selectionModel().select(ranges, _Flag.ClearAndSelect)
        if rows and self.currentIndex().row() not in rows:
            self.setAutoScroll(reveal)
            self.selectionModel().setCurrentIndex(
                self.table.index(rows[0], max(self.currentIndex().column(), 0)), _Flag.NoUpdate
            )
            self.setAutoScroll(True)
        elif rows and reveal:
            self.scrollTo(self.currentIndex())
        self._following = False

    def activate(self, index: QModelIndex) -> None:
        column = self.source.columns[index.column()]
        if not column.write:
            activate = column.activate or self.source.activate
            activate(self.table.rows[index.row()])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        current = self.currentIndex()
        if event.key() == Qt.Key.Key_Escape:
            self.bench.select(Selection())
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter) or not current.isValid():
            self._editors.drop_list = not event.text()
            super().keyPressEvent(event)
            self._editors.drop_list = True
        elif not self._is_typing:
            if self.table.flags(current) & Qt.ItemFlag.ItemIsEditable:
                self.edit(current)
            self.activate(current)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self.table.rows:
            self.relist()
            self.follow_selection()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not self.isVisible():
            self.table.clear()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.table.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(current_theme().faint)
                text = (
                    tr("Nothing matches the filter.") if self.table.total or self.source.narrowed else self.source.hint
                )
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)
