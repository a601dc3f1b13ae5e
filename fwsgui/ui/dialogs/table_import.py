"""Preview a table as it would be read, and correct the guess."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError, at_line
from fwsgui.files.link_columns import READ_COLUMNS, Values
from fwsgui.files.opening import Table
from fwsgui.files.tables.delimited import Row
from fwsgui.files.tables.layouts import IGNORED, Use
from fwsgui.files.tables.mapping import guess_mapping
from fwsgui.files.tables.remembered import recall, remember
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.sheet import SEPARATORS, SheetOptions
from fwsgui.files.tables.source import read_sheet
from fwsgui.files.text import ENCODINGS
from fwsgui.language import tr, translated
from fwsgui.network.values import AmbiguousError, quantity_of
from fwsgui.rules.finding import Level
from fwsgui.ui.dialogs.form import FormDialog
from fwsgui.ui.icons import status_icon
from fwsgui.ui.messages import menu_text, plain_label, sentence, tooltip
from fwsgui.ui.pickers import Choice, fill, picker
from fwsgui.ui.tasks import CancelledError, run_task
from fwsgui.ui.theme import current_theme

_PREVIEW_ROWS = 60
_MOST_COLUMNS = 300
_USES = [
    Choice("", tr("keep as text")),
    Choice(IGNORED, tr("leave out")),
    *(Choice(c) for c in READ_COLUMNS if c != "assumed"),
]
_DECIMALS = [Choice("", tr("not known")), Choice(".", tr("point")), Choice(",", tr("comma"))]
_USE_ROWS = (tr("Read as"), tr("Unit"))
_FIRST_DATA_ROW = len(_USE_ROWS)


class ImportDialog(FormDialog):
    """Changes `table` as the user corrects it. `doubts` are questions that arose beyond the rows shown."""

    def __init__(self, parent: QWidget, name: str, table: Table, doubts: Sequence[AmbiguousError] = ()) -> None:
        super().__init__(parent, tr("Import {name}", name=name), tr("Import"))
        self.resize(1100, 600)
        self.table, self._doubts = table, list(doubts)
        self.dismissed: set[int] = set()
        """Columns whose ambiguous rows the user would rather leave out."""
        self._source = plain_label(wrap=True)
        self._fault: InputError | None = None
        options = table.sheet.options
        self.encoding = picker([Choice(one) for one in dict.fromkeys((options.encoding, *ENCODINGS))])
        self.separator = picker(
            [Choice(mark, word) for mark, word in ({options.separator: options.separator} | SEPARATORS).items()]
        )
        self.sheet = picker([Choice(one) for one in table.sheet.sheets])
        self.sheet.setCurrentIndex(self.sheet.findData(options.sheet))
        self.decimal, self.header_line = picker(_DECIMALS), QSpinBox(minimum=1, maximum=2000)
        self.grid = QTableWidget()
        self.grid.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.grid.setWordWrap(False)
        self.grid.setTabKeyNavigation(False)
        self.question, self._answers = plain_label(wrap=True), QHBoxLayout()
        self.as_layer = QCheckBox(tr("Add it as a &read-only reference layer, and not as my own links"))
        self.as_layer.setChecked(table.mapping.is_register)
        self._lay_out()
        self._show_table(recalling=not doubts)

    def _lay_out(self) -> None:
        row, workbook = QHBoxLayout(), bool(self.table.sheet.sheets)
        for text, widget, wanted in (
            (tr("&Sheet:"), self.sheet, workbook),
            (tr("&Encoding:"), self.encoding, not workbook and bool(self.table.data)),
            (tr("Se&parator:"), self.separator, not workbook and bool(self.table.data)),
            (tr("&Header in line:"), self.header_line, True),
            (tr("&Decimal mark:"), self.decimal, True),
        ):
            if wanted:
                label = QLabel(text)
                label.setBuddy(widget)
                widget.setMinimumWidth(110)
                row.addWidget(label)
                row.addWidget(widget)
                row.addSpacing(10)
        row.addStretch(1)
        for index, part in enumerate((self._source, row, self.grid, self.question, self._answers, self.as_layer)):
            if isinstance(part, QWidget):
                self.column.insertWidget(index, part, int(part is self.grid))
            elif isinstance(part, QHBoxLayout):
                self.column.insertLayout(index, part)
        for box in (self.sheet, self.encoding, self.separator):
            box.currentIndexChanged.connect(self._read_again)
        self.header_line.valueChanged.connect(self._move_header)
        self.decimal.currentIndexChanged.connect(lambda: self._answer(-1, self.decimal.currentData()))

    def _read_again(self) -> None:
        options = SheetOptions(
            self.encoding.currentData(), self.separator.currentData(), self.sheet.currentData() or ""
        )
        try:
            sheet = run_task(tr("Reading the table"), partial(read_sheet, self.table.data, options))
            self.table.sheet, self.table.mapping, self._fault = sheet, guess_mapping(sheet), None
        except InputError as error:
            self._fault = error
        except CancelledError:
            self._fault = InputError(tr("reading was cancelled; choose again"))
        self._show_table()

    def _move_header(self, line: int) -> None:
        self.table.mapping = guess_mapping(self.table.sheet, line)
        self._show_table()

    def _show_table(self, *, recalling: bool = True) -> None:
        known = recall(self.table.mapping) if recalling else None
        mapping = self.table.mapping = known or self.table.mapping
        if recalling:
            self._doubts, self.dismissed = [], set()
        origin = (
            tr("as you set them last time")
            if known
            else tr("by the {layout} layout", layout=mapping.layout)
            if mapping.layout
            else tr("as guessed from the headers")
        )
        self._source.setText(
            tr(
                "Columns are read {origin}. Check each one and its unit. An arrow shows what a value becomes.",
                origin=origin,
            )
        )
        if not self.header_line.hasFocus():
            with QSignalBlocker(self.header_line):
                self.header_line.setValue(mapping.header_line)
        self._rows = [
            row for row in self.table.sheet.head(mapping.header_line + _PREVIEW_ROWS) if row[0] >= mapping.first_line
        ][:_PREVIEW_ROWS]
        self.grid.clear()
        self.grid.setRowCount(_FIRST_DATA_ROW + len(self._rows))
        self.grid.setColumnCount(min(len(mapping.headers), _MOST_COLUMNS))
        self.grid.setHorizontalHeaderLabels([header[:40] for header in mapping.headers[:_MOST_COLUMNS]])
        self.grid.setVerticalHeaderLabels([*_USE_ROWS, *(str(line) for line, _ in self._rows)])
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        for at in range(self.grid.columnCount()):
            for row, box in enumerate((picker(_USES), picker([]))):
                box.setAccessibleName(f"{_USE_ROWS[row]}: {mapping.headers[at]}")
                box.activated.connect(partial(self._change_use, at, row))
                self.grid.setCellWidget(row, at, box)
                self.grid.setRowHeight(row, box.sizeHint().height())
        self.revalidate()
        self.grid.resizeColumnsToContents()
        digit = self.fontMetrics().horizontalAdvance("0")
        for at in range(self.grid.columnCount()):
            self.grid.setColumnWidth(at, min(max(self.grid.columnWidth(at), 15 * digit), 32 * digit))

    def boxes(self, at: int) -> tuple[QComboBox, QComboBox]:
        """The pickers of a column's use and unit."""
        use, unit = self.grid.cellWidget(0, at), self.grid.cellWidget(1, at)
        assert isinstance(use, QComboBox) and isinstance(unit, QComboBox)
        return use, unit

    def _change_use(self, at: int, row: int, _index: int) -> None:
        column, unit = (box.currentData() or "" for box in self.boxes(at))
        quantity = quantity_of(column)
        use = Use(column, unit if quantity and unit in quantity.units else "", self.table.mapping.uses[at].slot * row)
        self.table.mapping = self.table.mapping.with_use(at, use)
        self._doubts = [doubt for doubt in self._doubts if doubt.column != at]
        self.revalidate()

    def _answer(self, at: int, answer: str | None) -> None:
        mapping = self.table.mapping
        if answer is None:
            self.dismissed.add(at)
        elif answer in ("", ".", ","):
            self.table.mapping = replace(mapping, decimal=answer)
        else:
            self.table.mapping = mapping.with_use(at, Use(mapping.uses[at].column, answer, mapping.uses[at].slot))
        self._doubts = [doubt for doubt in self._doubts if doubt.column != at]
        self.revalidate()

    def review(self) -> None:
        mapping = self.table.mapping
        self._show_uses()
        try:
            read = dict(reversed(list(read_rows(self._rows, mapping))))
        except InputError:
            read = {}
        for index, row in enumerate(self._rows, _FIRST_DATA_ROW):
            self._show_row(index, row, read.get(row[0], {}))
        errors = [found for _, found in sorted(read.items()) if isinstance(found, InputError)]
        doubts = [
            e for e in (*errors, *self._doubts) if isinstance(e, AmbiguousError) and e.column not in self.dismissed
        ]
        self._ask(doubts[0] if doubts else None, errors)
        if self._fault:
            raise self._fault
        mapping.verify()
        if doubts:
            raise InputError(tr("answer the question first"))

    def _show_uses(self) -> None:
        with QSignalBlocker(self.decimal):
            self.decimal.setCurrentIndex(self.decimal.findData(self.table.mapping.decimal))
        for at, use in enumerate(self.table.mapping.uses[:_MOST_COLUMNS]):
            column, unit = self.boxes(at)
            column.setCurrentIndex(max(column.findData(use.column), 0))
            quantity = quantity_of(use.column)
            unstated = (
                tr("not stated")
                if use.column.startswith(("tx", "width", "power", "eirp"))
                else quantity and quantity.units[0]
            )
            fill(
                unit,
                [
                    Choice("", unstated or ""),
                    *(Choice(one, translated(one)) for one in quantity.units if one != unstated),
                ]
                if quantity
                else [],
            )
            unit.setCurrentIndex(max(unit.findData(use.unit), 0))
            unit.setEnabled(unit.count() > 1)

    def _show_row(self, index: int, row: Row, read: Values | InputError) -> None:
        theme, mapping = current_theme(), self.table.mapping
        for at, use in enumerate(mapping.uses[:_MOST_COLUMNS]):
            text = row[1][at][:200] if at < len(row[1]) else ""
            value = None if isinstance(read, InputError) or not quantity_of(use.column) else read.get(use.column)
            shown = "" if value is None else mhz(value) if use.column.endswith("mhz") else f"{value:.8g}"
            item = QTableWidgetItem(f"{text} → {shown}" if shown and shown != text.strip().removesuffix(".0") else text)
            item.setForeground(theme.ink if use.column not in ("", IGNORED) else theme.faint)
            if isinstance(read, InputError) and (
                read.place == at_line(row[0], mapping.headers[at]) or (read.place == at_line(row[0]) and not at)
            ):
                item.setData(Qt.ItemDataRole.DecorationRole, status_icon(Level.ERROR, theme))
                item.setToolTip(tooltip(read.cause))
            self.grid.setItem(index, at, item)

    def _ask(self, doubt: AmbiguousError | None, errors: list[InputError]) -> None:
        while item := self._answers.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        left_out = (
            tr(
                "{count} of the rows shown would be left out. {sentence}",
                count=len(errors),
                sentence=sentence(str(errors[0])),
            )
            if errors
            else ""
        )
        self.question.setText(tr("{sentence} Which is it?", sentence=sentence(str(doubt))) if doubt else left_out)
        for label, answer in (*doubt.answers.items(), (tr("Leave such rows out"), None)) if doubt else ():
            button = QPushButton(menu_text(label), autoDefault=False)
            button.clicked.connect(partial(self._answer, doubt.column if doubt else -1, answer))
            self._answers.addWidget(button)
        self._answers.addStretch(1)

    def carry_out(self) -> None:
        remember(self.table.mapping)
