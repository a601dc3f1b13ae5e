"""A table whose first column stays in view while the others scroll under it.

The column is painted again over the scrolled cells, and points on it are mapped back. There is thus one view, with one
focus, one current cell and one editor.
"""

from PySide6.QtCore import QItemSelection, QModelIndex, QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QRegion
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QStyle, QStyleOptionViewItem, QTableView

from fwsgui.ui.tables.model import Index
from fwsgui.ui.widgets.theme import current_theme

_GRIP_PX = 4
"""A drag still resizes a section from this far beyond its edge."""


class _Header(QHeaderView):
    """A header whose first section stays in view."""

    def __init__(self, table: QTableView) -> None:
        super().__init__(Qt.Orientation.Horizontal, table)
        self.setSectionsClickable(True)
        self._shift_px = 0

    def section_under(self, x: int) -> int:
        return 0 if x < self.sectionSize(0) else self.logicalIndexAt(x)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.offset():
            with QPainter(self.viewport()) as painter:
                self.paintSection(painter, QRect(0, 0, self.sectionSize(0), self.height()), 0)

    def _mapped(self, event: QMouseEvent) -> QMouseEvent:
        """A drag keeps the shift that it began with."""
        if event.type() != event.Type.MouseButtonRelease and not (
            event.type() == event.Type.MouseMove and event.buttons()
        ):
            self._shift_px = self.offset() if event.position().x() < self.sectionSize(0) + _GRIP_PX else 0
        at = event.position() - QPointF(self._shift_px, 0)
        return QMouseEvent(event.type(), at, event.globalPosition(), event.button(), event.buttons(), event.modifiers())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(self._mapped(event))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(self._mapped(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(self._mapped(event))
        self.viewport().update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(self._mapped(event))


class FrozenTable(QTableView):
    """A table view whose first column stays in view."""

    def __init__(self) -> None:
        super().__init__()
        self.header = _Header(self)
        self.setHorizontalHeader(self.header)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)

    def indexAt(self, point: QPoint) -> QModelIndex:
        if 0 <= point.x() < self.columnWidth(0):
            point = point - QPoint(self.horizontalOffset(), 0)
        return super().indexAt(point)

    def visualRect(self, index: Index) -> QRect:
        rect = super().visualRect(index)
        return rect.translated(self.horizontalOffset(), 0) if index.column() == 0 else rect

    def visualRegionForSelection(self, selection: QItemSelection) -> QRegion:
        if self.horizontalOffset():
            return QRegion(self.viewport().rect())
        return super().visualRegionForSelection(selection)

    def scrollTo(
        self, index: Index, hint: QAbstractItemView.ScrollHint = QAbstractItemView.ScrollHint.EnsureVisible
    ) -> None:
        bar = self.horizontalScrollBar()
        before = bar.value()
        super().scrollTo(index, hint)
        if index.column() == 0:
            bar.setValue(before)
        elif index.isValid():
            covered_px = self.columnWidth(0) - self.columnViewportPosition(index.column())
            bar.setValue(bar.value() - max(covered_px, 0))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        if dx:
            self.viewport().update()
            self.header.viewport().update()
            self.updateEditorGeometries()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        first = self.rowAt(0)
        if not self.horizontalOffset() or first < 0:
            return
        last = self.rowAt(self.viewport().height() - 1)
        with QPainter(self.viewport()) as painter:
            for row in range(first, last + 1 if last >= 0 else self.model().rowCount()):
                self._paint_frozen(painter, self.model().index(row, 0))

    def _paint_frozen(self, painter: QPainter, index: QModelIndex) -> None:
        option = QStyleOptionViewItem()
        rect = self.visualRect(index)
        self.initViewItemOption(option)
        option.rect = rect
        if self.selectionModel().isSelected(index):
            option.state |= QStyle.StateFlag.State_Selected
        if self.hasFocus() and index == self.currentIndex():
            option.state |= QStyle.StateFlag.State_HasFocus
        with_grid = rect.adjusted(0, 0, 1, 1)
        painter.fillRect(with_grid, current_theme().line)
        painter.fillRect(rect, self.palette().alternateBase() if index.row() % 2 else self.palette().base())
        self.itemDelegate().paint(painter, option, index)
