"""Every receiver's availability, with the link budget, the modulations and the working of the selected one."""

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QDialogButtonBox, QSplitter, QWidget

from fwsgui.arrays import Indices
from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.delimited import csv_file
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.performance.availability import Availability, assess
from fwsgui.interference.performance.budget import Budget, budgets
from fwsgui.language import tr
from fwsgui.reports.availability import assumptions, availability_table, minutes_text, summary
from fwsgui.reports.budget import budget_rows, budget_table
from fwsgui.reports.fading_working import working
from fwsgui.reports.interference import verdict_word
from fwsgui.reports.numbers import fixed_text
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.grids import model_grid
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.messages import plain_label, sentence, tooltip
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.tasks import CancelledError, run_task
from fwsgui.ui.widgets.theme import current_theme

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_TITLES = (
    tr("Link"),
    tr("End"),
    "Rx, MHz",
    tr("Verdict"),
    tr("Modulation"),
    tr("Fade margin, dB"),
    tr("Year, %"),
    tr("Target, %"),
    tr("Outage, min"),
    tr("Worst month, %"),
    tr("Notes"),
)
_VERDICT = 3
_MODE_TITLES = (tr("Modulation"), "Mbit/s", tr("Threshold, dBm"), tr("Margin, dB"), tr("Year, %"), tr("Worst month, %"))


def _cells(one: Availability) -> list[str]:
    """Return the cells under `_TITLES`. The availability is with interference, and the fade margin without."""
    margin = year = minutes = month = ""
    if fading := one.fading:
        outage = fading.outage(with_interference=True)
        margin = fixed_text(fading.outage(with_interference=False).margin_db, 1)
        year = outage.availability_text()
        minutes = minutes_text(outage)
        month = fading.outage(with_interference=True, worst_month=True).availability_text()
    named = one.link, one.end.upper(), f"{one.mhz:.12g} {one.pol}", verdict_word(one.level), one.modulation
    return [*named, margin, year, f"{one.target_percent:g}", minutes, month, "; ".join(one.doubts + one.assumed)]


def _budget_page(budget: Budget) -> Page:
    page = Page(current_theme())
    page.title(
        tr(
            "{link}, end {end}, {mhz:.12g} MHz {pol}",
            link=budget.link,
            end=budget.end.upper(),
            mhz=budget.rx_mhz,
            pol=budget.pol,
        )
    )
    page.verdict(budget.level, "; ".join(budget.doubts))
    page.heading(tr("Availability by modulation, with interference"))
    rows = []
    for mode in budget.modes:
        figures = (fixed_text(value, 1) for value in (mode.capacity_mbps, mode.threshold_dbm, mode.fade_margin_db))
        rows.append([mode.modulation or tr("not stated"), *figures, mode.availability_text, mode.worst_month_text])
    page.table(_MODE_TITLES, rows)
    page.faint(tr("The lowest modulation is held to the target of {target:g} %.", target=budget.target_percent))
    page.faint(sentence("; ".join(budget.assumed)) if budget.assumed else "")
    length = fixed_text(budget.length_km, 2)
    page.heading(tr("Link budget, over {length} km", length=length) if length else tr("Link budget"))
    page.table(
        (tr("Term"), "dBm, dBi, dB"), ([name, fixed_text(value, 2) or tr("unknown")] for name, value in budget.terms)
    )
    return page


def _working_page(budget: Budget) -> Page:
    page = Page(current_theme())
    for heading, lines in working(budget.fading, budget.target_percent) if budget.fading else ():
        page.heading(heading)
        page.formula(lines)
    return page


class _Rows(QAbstractTableModel):
    """A row for each receiver."""

    def __init__(self, parent: QWidget, results: list[Availability]) -> None:
        super().__init__(parent)
        self._results = results

    def rowCount(self, _parent: _Index | None = None) -> int:
        return len(self._results)

    def columnCount(self, _parent: _Index | None = None) -> int:
        return len(_TITLES)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> str | None:
        return _TITLES[section] if orientation == Qt.Orientation.Horizontal and role == _Role.DisplayRole else None

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
        one = self._results[index.row()]
        if role == _Role.DecorationRole and index.column() == _VERDICT:
            return verdict_icon(one.level, current_theme())
        if role == _Role.ToolTipRole and index.column() == len(_TITLES) - 1:
            return tooltip("\n".join(one.doubts + one.assumed))
        return _cells(one)[index.column()] if role == _Role.DisplayRole else None


class AvailabilityDialog(FormDialog):
    """The receivers, worst first, over the link budget and the working of the selected one."""

    stays_open = True

    def __init__(
        self, parent: QWidget, name: str, choosers: Choosers, analysis: Analysis, results: dict[int, Availability]
    ) -> None:
        """`results` are by carrier."""
        self._name = name
        self._choosers = choosers
        self._analysis = analysis
        explanation = tr(
            "{assumptions} Studies > Terrain and weather sets the target and the climate.",
            assumptions=assumptions(analysis.net.method.settings),
        )
        super().__init__(parent, tr("Availability"), tr("Export CSV..."), explanation, cancel=tr("Close"))
        worst_first = sorted(results, key=lambda carrier: -results[carrier].level)
        self._carriers: Indices = np.array(worst_first, dtype=np.intp)
        self.results = [results[carrier] for carrier in worst_first]
        self.table = model_grid(_Rows(self, self.results))
        self.page = PageView()
        self.working = PageView()
        self.table.selectionModel().currentRowChanged.connect(self._explain)
        panes = QSplitter(Qt.Orientation.Vertical)
        panes.addWidget(self.table)
        pages = QSplitter(Qt.Orientation.Horizontal)
        pages.addWidget(self.page)
        pages.addWidget(self.working)
        pages.setSizes([560, 680])
        panes.addWidget(pages)
        panes.setSizes([160, 400])
        self.column.insertWidget(1, plain_label(sentence(summary(self.results))))
        self.column.insertWidget(2, panes, 1)
        self.resize(1280, 710)
        self.table.selectRow(0)
        export = self.buttons.addButton(tr("Export &budgets..."), QDialogButtonBox.ButtonRole.ActionRole)
        export.clicked.connect(self._export_budgets)
        export.setEnabled(bool(results))
        self.ok.setEnabled(bool(results))
        if not results:
            self.page.setPlainText(tr("None of your own links has a frequency. Add or import some links first."))

    def _explain(self, index: QModelIndex) -> None:
        (budget,) = budgets(self._analysis, self._carriers[[index.row()]])
        self.page.show_page(_budget_page(budget))
        self.working.show_page(_working_page(budget))

    def _export_budgets(self) -> None:
        kinds = {".csv": tr("CSV table")}
        if path := self._choosers.save(tr("Export link budgets"), tr("{name} budgets", name=self._name), kinds):
            with self.showing_refusals():
                content = run_task(
                    tr("Working out the link budgets"),
                    lambda progress: csv_file(
                        budget_table(budget_rows(budgets(self._analysis, self._carriers, progress)))
                    ),
                )
                write_bytes(path, content)

    def carry_out(self) -> None:
        if path := self._choosers.save(
            tr("Export availability"), tr("{name} availability", name=self._name), {".csv": tr("CSV table")}
        ):
            write_bytes(path, csv_file(availability_table(self.results)))


def show_availability(parent: QWidget, bench: Workbench, choosers: Choosers) -> None:
    if not bench.interference.wait():
        return
    analysis = bench.interference.analysis
    settings = bench.project.settings
    if analysis is None:
        bench.said.emit(tr("Availability needs the interference analysis, which has no results."))
        return
    carriers = np.flatnonzero(analysis.net.own & analysis.net.is_main_receiver)
    try:
        results = run_task(
            tr("Working out the availability"), lambda progress: assess(analysis, settings, progress, carriers)
        )
    except CancelledError:
        return
    AvailabilityDialog(parent, bench.name, choosers, analysis, dict(zip(carriers.tolist(), results, strict=True))).run()
