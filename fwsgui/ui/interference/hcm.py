"""HCM's calculation for the selected links: every case, and the working of one. It changes no verdict."""

import math

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QDialogButtonBox, QSplitter, QWidget

from fwsgui.files.disk import write_bytes
from fwsgui.files.hcm.writing import rows_to_exchange
from fwsgui.files.tables.delimited import csv_file
from fwsgui.language import tr
from fwsgui.reports.hcm.calculation import Calculation, Case, calculate
from fwsgui.reports.hcm.tables import case_cells, cases_table, describe, receivers_table
from fwsgui.reports.hcm.working import working
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.export.hcm import selected_links
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.grids import model_grid
from fwsgui.ui.widgets.messages import sentence
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.tasks import CancelledError, run_task
from fwsgui.ui.widgets.theme import current_theme

_Index = QModelIndex | QPersistentModelIndex
_TITLES = {
    "victim": tr("Victim"),
    "victim_end": tr("End"),
    "rx_mhz": "Rx, MHz",
    "interferer": tr("Interferer"),
    "tx_mhz": "Tx, MHz",
    "via": tr("Passive repeater"),
    "distance_km": "km",
    "interference_dbw": "I, dBW",
    "degradation_db": tr("Threshold degradation, dB"),
    "notes": tr("Notes"),
}
_COLUMNS = list(_TITLES)


class _Rows(QAbstractTableModel):
    """A row for each case."""

    def __init__(self, parent: QWidget, cases: list[Case]) -> None:
        super().__init__(parent)
        self._cases = cases

    def rowCount(self, _parent: _Index | None = None) -> int:
        return len(self._cases)

    def columnCount(self, _parent: _Index | None = None) -> int:
        return len(_COLUMNS)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> str | None:
        is_title = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return _TITLES[_COLUMNS[section]] if is_title else None

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        column = _COLUMNS[index.column()]
        text = case_cells(self._cases[index.row()]).get(column, "")
        return text.upper() if column == "victim_end" else text


class HcmDialog(FormDialog):
    """The cases, worst first, over the working of the selected one."""

    stays_open = True

    def __init__(self, parent: QWidget, bench: Workbench, choosers: Choosers, found: Calculation) -> None:
        explanation = tr(
            "Each case of the selected links, as ITU's HCM4A-FS works it out. This is a calculation to compare with a "
            "neighbour's. The findings and verdicts do not depend on it."
        )
        super().__init__(parent, tr("HCM calculation"), tr("Export CSV..."), explanation, cancel=tr("Close"))
        self._name = bench.name
        self._choosers = choosers
        self._found = found
        self._method = describe(bench.project.settings, found)
        cases = (case for cases in found.cases.values() for case in cases)
        self.cases = sorted(cases, key=lambda case: -case.terms.degradation_db if case.terms else -math.inf)
        self.table = model_grid(_Rows(self, self.cases))
        self.table.selectionModel().currentRowChanged.connect(lambda index: self._explain(self.cases[index.row()]))
        self.page = PageView()
        panes = QSplitter(Qt.Orientation.Vertical)
        panes.addWidget(self.table)
        panes.addWidget(self.page)
        panes.setSizes([200, 400])
        self.column.insertWidget(1, panes, 1)
        self.resize(1000, 700)
        receivers = self.buttons.addButton(tr("Export &receivers..."), QDialogButtonBox.ButtonRole.ActionRole)
        receivers.clicked.connect(self._export_receivers)
        self._explain(None)
        self.table.selectRow(0)

    def _explain(self, case: Case | None) -> None:
        page = Page(current_theme())
        if case is None:
            page.text(tr("No other link within reach has a mask that overlaps theirs."))
        else:
            page.title(tr("Interferer {label}; victim {other}", label=case.interferer.link, other=case.victim.link))
            page.formula(working(case))
        page.heading(tr("Method"))
        for line in self._method:
            page.faint(sentence(line))
        self.page.show_page(page)

    def _export(self, name: str, content: bytes) -> None:
        if path := self._choosers.save(tr("Export the HCM calculation"), name, {".csv": tr("CSV table")}):
            write_bytes(path, content)

    def _export_receivers(self) -> None:
        with self.showing_refusals():
            self._export(tr("{name} HCM receivers", name=self._name), csv_file(receivers_table(self._found)))

    def carry_out(self) -> None:
        self._export(tr("{name} HCM cases", name=self._name), csv_file(cases_table(self._found)))


def show_hcm(parent: QWidget, bench: Workbench, choosers: Choosers) -> None:
    """Calculate for the selected links; or with none selected, for the user's own."""
    project = bench.project
    links = {project.assignments[key].link for key in rows_to_exchange(project, selected_links(bench))}
    try:
        found = run_task(tr("HCM calculation"), lambda progress: calculate(bench.survey, links, progress))
    except CancelledError:
        return
    HcmDialog(parent, bench, choosers, found).run()
