"""Which of a table's columns show, how wide they are, and how high its wrapped rows are."""

from collections.abc import Collection
from typing import Generic

from PySide6.QtCore import QItemSelectionModel, Qt
from PySide6.QtGui import QFontMetrics, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView

from fwsgui.rules.finding import GRADE_WORDS
from fwsgui.ui.tables.frozen import FrozenTable
from fwsgui.ui.tables.model import Index, TableModel
from fwsgui.ui.tables.source import K, Source

_Flag = QItemSelectionModel.SelectionFlag
_PADDING_PX = 8
_ICON_PX = 22
_MOST_LINES = 8
"""A row that wraps has at most so many lines. Details has the rest."""


class SizedTable(FrozenTable, Generic[K]):
    """A table that looks after the widths of its columns and the heights of its rows."""

    def __init__(self, source: Source[K]) -> None:
        super().__init__()
        self.source = source
        self.table = TableModel(source)
        self.table.setParent(self)
        self.setModel(self.table)
        self._fitted: set[int] = set()
        self.header.sectionResized.connect(self._follow_width)
        self.verticalScrollBar().valueChanged.connect(self._fit_rows_in_view)

    def _least_width(self, at: int) -> int:
        """Return what its title needs, with the sort arrow, in the language and the font in use."""
        return self.fontMetrics().horizontalAdvance(self.source.columns[at].title) + 14 + _PADDING_PX

    def _default_width(self, at: int) -> int:
        column = self.source.columns[at]
        metrics = self.fontMetrics()
        width = metrics.horizontalAdvance("0" * column.width)
        if column.level:
            font = QFontMetrics(self.table.heading_font) if self.source.wraps else metrics
            width = max(width, max(map(font.horizontalAdvance, (*GRADE_WORDS.values(), *column.samples))) + _ICON_PX)
        return max(width + _PADDING_PX, self._least_width(at))

    def _follow_width(self, at: int, _old: int, new: int) -> None:
        """No drag, and no width that was saved in another language, cuts a title."""
        if 0 < new < self._least_width(at) and not self.isColumnHidden(at):
            self.setColumnWidth(at, self._least_width(at))
        self._forget_heights()
        self._fit_rows_in_view()

    def default_columns(self) -> list[int]:
        return [at for at, column in enumerate(self.source.columns) if not column.is_optional]

    def shown_columns(self) -> list[int]:
        return [at for at in range(len(self.source.columns)) if not self.isColumnHidden(at)]

    def show_columns(self, shown: Collection[int]) -> None:
        """The first always shows. Spare width goes to text, never to figures, which would stray from their title."""
        columns = self.source.columns
        self.header.setStretchLastSection(False)
        for at in range(1, len(columns)):
            self.setColumnHidden(at, at not in shown)
        has_stretch = any(columns[at].stretches for at in shown)
        self.header.setStretchLastSection(not (has_stretch or columns[max(shown, default=0)].number))
        if self.isColumnHidden(max(self.currentIndex().column(), 0)):
            self.selectionModel().setCurrentIndex(self.currentIndex().siblingAtColumn(0), _Flag.NoUpdate)
        self._stretch()

    def _stretch(self) -> None:
        """The column that takes the spare width keeps its default width at least, and the table then scrolls."""
        shown = self.shown_columns()
        for at in shown:
            if self.source.columns[at].stretches:
                others = sum(self.columnWidth(other) for other in shown if other != at)
                self.setColumnWidth(at, max(self.viewport().width() - others, self._default_width(at)))

    def reset_columns(self) -> None:
        self.restore_columns("")

    def columns_text(self) -> str:
        """Return the widths of the columns, for the settings. A hidden one has none."""
        return " ".join(str(self.columnWidth(at)) for at in range(len(self.source.columns)))

    def restore_columns(self, text: str) -> None:
        """Text that is not a width for each of today's columns gives the defaults."""
        count = len(self.source.columns)
        widths = [int(word) for word in text.split() if word.isdecimal() and len(word) < 5]
        shown = [at for at, width in enumerate(widths) if width]
        if len(widths) != count:
            widths = [0] * count
            shown = self.default_columns()
        self.header.setStretchLastSection(False)
        for at, width in enumerate(widths):
            self.setColumnHidden(at, False)
            self.setColumnWidth(at, width or self._default_width(at))
        self.show_columns(shown)

    def _forget_heights(self) -> None:
        self._fitted.clear()

    def _fit_rows(self, rows: range) -> None:
        """Make each as high as its wrapped text. Only rows near the view are measured, however many there are."""
        one_line = self.verticalHeader().defaultSectionSize()
        for row in rows:
            if row not in self._fitted and 0 <= row < len(self.table.rows):
                self._fitted.add(row)
                self.setRowHeight(row, one_line + (self._lines(row) - 1) * self.fontMetrics().lineSpacing())

    def _lines(self, row: int) -> int:
        """Columns that must be scrolled to do not count: they would make a row high for no reason that shows."""
        key = self.table.rows[row]
        lines = 1
        metrics = QFontMetrics(self.table.heading_font) if self.source.is_heading(key) else self.fontMetrics()
        for at in self.shown_columns():
            column = self.source.columns[at]
            is_in_first_view = self.header.sectionPosition(at) < self.viewport().width()
            if is_in_first_view and not (column.level or column.number):
                text = column.text(key).replace("\n", " ")
                box = metrics.boundingRect(0, 0, self.columnWidth(at) - _PADDING_PX, 0, Qt.TextFlag.TextWordWrap, text)
                lines = max(lines, round(box.height() / metrics.lineSpacing()))
        return min(lines, _MOST_LINES)

    def _fit_rows_in_view(self) -> None:
        if self.source.wraps and self.table.rows:
            row = max(self.rowAt(0), 0)
            while row < len(self.table.rows) and self.rowViewportPosition(row) < self.viewport().height():
                self._fit_rows(range(row, row + 1))
                row += 1

    def scrollTo(
        self, index: Index, hint: QAbstractItemView.ScrollHint = QAbstractItemView.ScrollHint.EnsureVisible
    ) -> None:
        """The rows that may come into view are measured first, or they would push this one out of it."""
        if self.source.wraps and index.isValid():
            in_view = self.viewport().height() // self.verticalHeader().defaultSectionSize()
            self._fit_rows(range(index.row() - in_view, index.row() + 1))
            self.updateGeometries()
        super().scrollTo(index, hint)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._stretch()
        self._fit_rows_in_view()
