"""Bringing a scan in: which columns are read, and the trace that they give."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from fwsgui.bands.frequency import MHZ
from fwsgui.errors import InputError
from fwsgui.files.scans.account import remarks, stored_unit
from fwsgui.files.scans.binning import binned
from fwsgui.files.scans.contents import FROM_PREAMBLE, Contents
from fwsgui.files.scans.reading import read_contents
from fwsgui.files.scans.selection import ScanChoice, ScanDoubt, Selection, select
from fwsgui.files.scans.units import UNITS_HZ
from fwsgui.files.tables.sheet import Sheet
from fwsgui.language import tr
from fwsgui.network.records import Scan
from fwsgui.radio.chart import Chart, Series
from fwsgui.rules.scan_trace import Trace
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.widgets.charts import ChartView
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label, sentence
from fwsgui.ui.widgets.tasks import CancelledError, run_task

_PREVIEW_POINTS = 600
_REQUESTS = {
    "frequency": tr("choose the column that holds the frequency"),
    "unit": tr("choose the unit"),
    "levels": tr("tick the columns that hold levels"),
}


def ask_for_scan(window: QWidget, name: str, sheet: Sheet) -> Scan:
    contents = run_task(tr("Reading {name}", name=name), lambda progress: read_contents(sheet, progress))
    dialog = ScanImportDialog(window, name, contents)
    if not (dialog.run() and dialog.scan):
        raise CancelledError
    return dialog.scan


class ScanImportDialog(FormDialog):
    """A field that the file leaves in doubt starts empty, and the scan is not added until it is filled."""

    def __init__(self, parent: QWidget, name: str, contents: Contents) -> None:
        super().__init__(parent, tr("Add {name}", name=name), tr("Add the scan"))
        self._name = name
        self._contents = contents
        self._choice = ScanChoice()
        self.scan: Scan | None = None
        self._refusal: InputError | None = None
        self._headings = contents.headings()
        self._listed = [heading for heading in self._headings if heading.position != FROM_PREAMBLE]
        self.frequency = picker([Choice(str(heading), _capital(str(heading))) for heading in self._headings])
        self.unit = picker([Choice(unit) for unit in UNITS_HZ])
        self.levels = QListWidget()
        self.levels.setUniformItemSizes(True)
        self.levels.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for _ in self._listed:
            QListWidgetItem(self.levels).setCheckState(Qt.CheckState.Unchecked)
        self.levels.setCurrentRow(0)
        self.levels.setFixedHeight(max(self.levels.sizeHintForRow(0), 20) * min(max(len(self._listed), 2), 7) + 6)
        self.preview = ChartView(tr("No trace yet"))
        self.preview.setMinimumSize(620, 220)
        self.account = plain_label(wrap=True)
        self.form.addRow(tr("&Frequency:"), self.frequency)
        self.form.addRow(tr("&Unit:"), self.unit)
        self.form.addRow(tr("&Levels:"), self.levels)
        for widget in (self.frequency, self.levels):
            self.form.setRowVisible(widget, contents.has_columns)
        self.column.insertWidget(1, self.preview, 1)
        self.column.insertWidget(2, self.account)
        self.resize(700, 560)
        self.frequency.currentIndexChanged.connect(self._choose_frequency)
        self.unit.currentIndexChanged.connect(self._choose_unit)
        self.levels.itemChanged.connect(self._choose_levels)
        self._read(self._choice)
        asked = self._refusal.subject if isinstance(self._refusal, ScanDoubt) else ""
        fields: dict[str, QWidget] = {"unit": self.unit, "levels": self.levels}
        fields.get(asked, self.frequency if contents.has_columns else self.unit).setFocus()

    def _choose_frequency(self, index: int) -> None:
        self._read(ScanChoice(self._headings[index]))

    def _choose_unit(self) -> None:
        self._read(replace(self._choice, unit=self.unit.currentData()))

    def _choose_levels(self) -> None:
        ticked = frozenset(
            heading
            for row, heading in enumerate(self._listed)
            if self.levels.item(row).checkState() == Qt.CheckState.Checked
        )
        self._read(replace(self._choice, levels=ticked))

    def _read(self, choice: ScanChoice) -> None:
        def work(_progress: object) -> tuple[Selection, Scan | InputError]:
            selection = select(self._contents, choice)
            if selection.doubts:
                return selection, selection.doubts[0]
            if choice.levels is not None and not selection.series:
                return selection, InputError(_REQUESTS["levels"])
            try:
                return selection, binned(selection, self._name, self._contents.kind)
            except InputError as error:
                return selection, error

        selection, outcome = run_task(tr("Reading {name}", name=self._name), work, cancellable=False)
        self._choice = choice
        self.scan, self._refusal = (outcome, None) if isinstance(outcome, Scan) else (None, outcome)
        self._show_choice(selection)
        self.preview.show_chart(_chart(Trace(self.scan), stored_unit(selection)) if self.scan else None)
        self.account.setText(
            " ".join(map(sentence, remarks(self._contents, selection, self._headings))) if self.scan else ""
        )
        self.revalidate()

    def _show_choice(self, selection: Selection) -> None:
        open_questions = {doubt.subject for doubt in selection.doubts}
        frequencies = sorted(selection.frequencies) if "frequency" not in open_questions else []
        units = sorted({series.unit for series in selection.series}) if "unit" not in open_questions else []
        used = set() if "levels" in open_questions else set(selection.level_headings())
        for widget in (self.frequency, self.unit, self.levels):
            widget.blockSignals(True)
        self.frequency.setPlaceholderText(_capital(", ".join(map(str, frequencies[:4]))) or tr("Choose"))
        self.frequency.setCurrentIndex(self._headings.index(frequencies[0]) if len(frequencies) == 1 else -1)
        self.unit.setPlaceholderText(", ".join(units) or tr("Choose"))
        self.unit.setCurrentIndex(self.unit.findData(units[0] if len(units) == 1 else self._choice.unit))
        for row, heading in enumerate(self._listed):
            item = self.levels.item(row)
            is_frequency = heading in frequencies
            reason = tr("the frequency") if is_frequency else selection.unused.get(heading)
            item.setText(_capital(f"{heading}: {reason}" if reason else str(heading)))
            item.setCheckState(Qt.CheckState.Checked if heading in used else Qt.CheckState.Unchecked)
        for widget in (self.frequency, self.unit, self.levels):
            widget.blockSignals(False)

    def review(self) -> None:
        if isinstance(self._refusal, ScanDoubt):
            raise InputError(f"{self._refusal.cause}; {_REQUESTS[self._refusal.subject]}")
        if self._refusal:
            raise self._refusal


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _chart(trace: Trace, unit: str) -> Chart:
    """Each point is the highest of its readings, so that no narrow signal drops out."""
    starts = np.arange(0, len(trace.hz), -(-len(trace.hz) // _PREVIEW_POINTS))
    mhz = trace.hz[starts] / MHZ
    db = np.maximum.reduceat(trace.db, starts)
    series = [
        Series(tr("Max-hold"), mhz, db),
        Series(tr("Occupied above"), mhz[[0, -1]], np.full(2, trace.threshold_db), "limit"),
    ]
    return Chart(
        tr("{span} MHz in {count:,} readings", span=trace.span, count=len(trace.hz)), "MHz", unit or "dB", series
    )
