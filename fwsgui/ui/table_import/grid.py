"""One sheet's first rows, under pickers of what each column is read as."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError, at_line
from fwsgui.files.link_table.link_columns import Values
from fwsgui.files.tables.delimited import Row
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.uses import IGNORED, USABLE_COLUMNS, Use, end_of, kind_of, measured_as, units_of
from fwsgui.language import tr, translated
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.pickers import Choice, fill, picker
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.messages import tooltip
from fwsgui.ui.widgets.theme import current_theme

_MOST_ROWS = 60
_MOST_COLUMNS = 300
_USES = [
    Choice("", tr("keep as text")),
    Choice(IGNORED, tr("leave out")),
    *(Choice(column) for column in USABLE_COLUMNS if column != "assumed"),
]
_USE_ROWS = (tr("Read as"), tr("Unit"))
_FIRST_DATA_ROW = len(_USE_ROWS)
_NEEDS_A_UNIT = ("tx", "width", "power", "eirp", "erp", "position", "channel", "length")
_SHOWN_FOR = {"easting": "lon_{}", "northing": "lat_{}"}


class ColumnGrid(QTableWidget):
    """The sheet's cells, each with an arrow to what its value becomes."""

    chosen = Signal(int, object)
    """A column's index, and its `Use`."""

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self._rows: Sequence[Row] = ()
        self._uses: Sequence[Use] = ()

    def show_sheet(self, rows: Sequence[Row], mapping: Mapping) -> None:
        self._rows = [(line, cells) for line, cells in rows if line > mapping.heading.last_line][:_MOST_ROWS]
        headers = mapping.headers[:_MOST_COLUMNS]
        self.clear()
        self.setRowCount(_FIRST_DATA_ROW + len(self._rows))
        self.setColumnCount(len(headers))
        self.setVerticalHeaderLabels([*_USE_ROWS, *(str(line) for line, _ in self._rows)])
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setHorizontalHeaderLabels([header[:40] for header in headers])
        for at, header in enumerate(headers):
            for row, box in enumerate((picker(_USES), picker([]))):
                box.setAccessibleName(f"{_USE_ROWS[row]}: {header}")
                box.activated.connect(partial(self._choose, at, row))
                self.setCellWidget(row, at, box)
                self.setRowHeight(row, box.sizeHint().height())
        self._put_dropped_last(mapping)
        self.show_mapping(mapping)
        self.resizeColumnsToContents()
        digit = self.fontMetrics().horizontalAdvance("0")
        for at in range(len(headers)):
            for_picker = self.fontMetrics().horizontalAdvance(self.boxes(at)[0].currentText()) + 5 * digit
            self.setColumnWidth(at, min(max(self.columnWidth(at), for_picker, 13 * digit), 32 * digit))

    def _put_dropped_last(self, mapping: Mapping) -> None:
        header = self.horizontalHeader()
        for place, at in enumerate(sorted(range(header.count()), key=lambda at: mapping.uses[at].column == IGNORED)):
            header.moveSection(header.visualIndex(at), place)

    def boxes(self, at: int) -> tuple[QComboBox, QComboBox]:
        """Return the pickers of a column's use and unit."""
        use = self.cellWidget(0, at)
        unit = self.cellWidget(1, at)
        assert isinstance(use, QComboBox) and isinstance(unit, QComboBox)
        return use, unit

    def _choose(self, at: int, row: int, _index: int) -> None:
        column, unit = (box.currentData() or "" for box in self.boxes(at))
        self.chosen.emit(at, Use(column, unit if unit in units_of(column) else "", self._uses[at].slot * row))

    def show_mapping(self, mapping: Mapping) -> None:
        self._uses = mapping.uses
        for at, use in enumerate(mapping.uses[:_MOST_COLUMNS]):
            self._show_use(at, use)
        read: dict[int, Values | InputError] = {}
        with suppress(InputError):
            read = dict(reversed(list(read_rows(self._rows, mapping))))
        for index, (line, cells) in enumerate(self._rows, _FIRST_DATA_ROW):
            self._show_row(index, (line, cells), read.get(line), mapping)

    def point_at(self, asked: int) -> None:
        """Marks the column that a question is about, and brings it into view."""
        for at in range(self.columnCount()):
            if item := self.horizontalHeaderItem(at):
                icon = verdict_icon(Level.WARNING, current_theme()) if at == asked else None
                item.setData(Qt.ItemDataRole.DecorationRole, icon)
        if 0 <= asked < self.columnCount():
            self.resizeColumnToContents(asked)
            self.scrollTo(self.model().index(0, asked), QTableWidget.ScrollHint.PositionAtCenter)

    def _show_use(self, at: int, use: Use) -> None:
        column, unit = self.boxes(at)
        column.setCurrentIndex(max(column.findData(use.column), 0))
        units = units_of(use.column)
        unstated = tr("not stated") if kind_of(use.column) in _NEEDS_A_UNIT else "".join(units[:1])
        others = [Choice(one, translated(one)) for one in units if one != unstated]
        fill(unit, [Choice("", unstated), *others] if units else [])
        unit.setCurrentIndex(max(unit.findData(use.unit), 0))
        unit.setEnabled(unit.count() > 1)

    def _show_row(self, index: int, row: Row, read: Values | InputError | None, mapping: Mapping) -> None:
        """`read` is None for a row that is no link."""
        theme = current_theme()
        (line, cells) = row
        for at, use in enumerate(mapping.uses[:_MOST_COLUMNS]):
            text = cells[at][:200] if at < len(cells) else ""
            shown = _value_text(use, read) if isinstance(read, dict) else ""
            item = QTableWidgetItem(f"{text} → {shown}" if shown and shown != text.strip().removesuffix(".0") else text)
            item.setForeground(theme.ink if use.is_read and read is not None else theme.faint)
            places = (at_line(line, mapping.headers[at]), "" if at else at_line(line))
            if isinstance(read, InputError) and read.place in places:
                item.setData(Qt.ItemDataRole.DecorationRole, verdict_icon(Level.ERROR, theme))
                item.setToolTip(tooltip(read.cause))
            self.setItem(index, at, item)


def _value_text(use: Use, values: Values) -> str:
    column = _SHOWN_FOR.get(kind_of(use.column), use.column).format(end_of(use.column))
    value = values.get(column) if measured_as(column) and use.slot < 2 else None
    if value is None:
        return ""
    return mhz(value) if column.endswith("mhz") else f"{value:.8g}"
