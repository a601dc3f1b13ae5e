"""The tabs under the canvas, with their filter and buttons."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from fwsgui.language import tr
from fwsgui.reports.options import option_row, options_table
from fwsgui.rules.finding import GRADE_WORDS, Grade
from fwsgui.ui.bench.differences import take_differences
from fwsgui.ui.bench.finder_options import ask_about_selection, assign
from fwsgui.ui.commands.documents import Documents
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.interference.settings import InterferenceDialog
from fwsgui.ui.tables.assignments import AssignmentSource
from fwsgui.ui.tables.choosing_columns import ColumnsDialog, pop_up_column_menu
from fwsgui.ui.tables.coordination import RecordSource
from fwsgui.ui.tables.differences import DifferenceSource
from fwsgui.ui.tables.findings import FindingSource, FindingsView
from fwsgui.ui.tables.interference import ChannelSource, ReceiverSource
from fwsgui.ui.tables.layers import LayerSource
from fwsgui.ui.tables.places import BlockSource, SiteSource
from fwsgui.ui.tables.status_filter import StatusFilter
from fwsgui.ui.tables.tabs import TableTabs
from fwsgui.ui.tables.view import TableView
from fwsgui.ui.widgets.messages import plain_label


class TablesPane(QWidget):
    """The pane at the foot of the window."""

    def __init__(self, editing: Editing, documents: Documents) -> None:
        super().__init__()
        self.bench = editing.bench
        self._findings = FindingSource(editing)
        self._assignments = AssignmentSource(editing)
        self.status = StatusFilter(self.bench)  # before the views, so that it follows an edit before they do
        self.assignments = TableView(self._assignments)
        self.sites = TableView(SiteSource(editing))
        self.blocks = TableView(BlockSource(editing))
        self.findings = FindingsView(self._findings)
        self.layers = TableView(LayerSource(editing))
        self._receivers = ReceiverSource(editing)
        self.interference = TableView(self._receivers)
        self.channels = TableView(ChannelSource(editing))
        self.differences = TableView(DifferenceSource(editing))
        record = RecordSource(editing)
        self.record = TableView(record)
        for ranked in (self.interference, self.channels, self.differences):
            ranked.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.channels.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.views: list[TableView[Any]] = [
            self.assignments,
            self.sites,
            self.blocks,
            self.findings,
            self.layers,
            self.interference,
            self.channels,
            self.differences,
            self.record,
        ]
        self._wants_best = False
        self._wants_conflicts = False
        self._results: tuple[object, object] = (None, None)
        self.tabs = TableTabs(self.bench, [view.source.noun for view in self.views], record)
        self._stack = QStackedWidget()
        self._filters = [""] * len(self.views)
        self.filter = QLineEdit(placeholderText=tr("Filter rows"), clearButtonEnabled=True)
        self.filter.setMaximumWidth(150)
        self.filter.setAccessibleName(tr("Filter rows"))
        self._count = plain_label()
        self.severity = QComboBox()
        self.severity.setAccessibleName(tr("Severity"))
        self.severity.addItem(tr("Every severity"))
        for level in sorted(set(Grade) - {Grade.PASS, Grade.WITHDRAWN}, reverse=True):
            self.severity.addItem(GRADE_WORDS[level].capitalize(), level.value)
        self.reference = QCheckBox(tr("Reference"))
        self.reference.setToolTip(tr("List the rows of the reference layers too"))
        self.reference.clicked.connect(self.bench.set_list_reference)
        self._row = QHBoxLayout()
        self._row.setContentsMargins(4, 0, 4, 0)
        self._row.addWidget(self.tabs)
        self._row.addStretch(1)
        for widget in (self._count, self.reference, self.severity, self.status, self.filter):
            self._row.addWidget(widget)
        self._buttons: list[tuple[QPushButton, TableView[Any], Callable[[], object]]] = []
        self._add_buttons(editing, documents)
        for view in self.views:
            self._stack.addWidget(view)
            view.rebuilt.connect(self.refresh)
            view.header.customContextMenuRequested.connect(partial(pop_up_column_menu, view))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addLayout(self._row)
        column.addWidget(self._stack)
        self.tabs.currentChanged.connect(self._change_tab)
        self.filter.textChanged.connect(self._change_filter)
        self.severity.currentIndexChanged.connect(self._change_severity)
        self.status.currentIndexChanged.connect(self._change_status)
        for signal in (self.bench.changed, self.bench.selected, self.tabs.currentChanged):
            signal.connect(self._ask_finder)
        self.bench.changed.connect(self._show_results)
        self.bench.interference.updated.connect(self._show_results)
        self.bench.finder_wanted.connect(self.find_channel)
        self.bench.cell_wanted.connect(self._show_cell)
        self.bench.compared.connect(self._follow_comparison)
        self.bench.layers_changed.connect(self.refresh)
        self.bench.selected.connect(self._follow_selection)
        self.bench.filled.connect(self._await_conflicts)
        self.bench.loaded.connect(self._start_afresh)
        self._follow_comparison()

    @property
    def current(self) -> TableView[Any]:
        return self.views[self.tabs.currentIndex()]

    def bring_up(self, view: TableView[Any]) -> None:
        self.tabs.setCurrentIndex(self.views.index(view))

    def button(self, text: str) -> QPushButton:
        return next(button for button, view, _ in self._buttons if view is self.current and button.text() == text)

    def _add_buttons(self, editing: Editing, documents: Documents) -> None:
        def add(
            view: TableView[Any], text: str, action: Callable[[], object], possible: Callable[[], object] = lambda: True
        ) -> None:
            button = QPushButton(text)
            button.clicked.connect(lambda: action())
            self._row.addWidget(button)
            self._buttons.append((button, view, possible))

        def has_selection() -> bool:
            return self.current.selectionModel().hasSelection()

        add(self.assignments, tr("Add link..."), editing.add_link)
        add(self.assignments, tr("Add channel"), editing.add_channel, has_selection)
        add(self.assignments, tr("Columns..."), self.choose_columns)
        add(self.sites, tr("Add site"), self.add_site)
        add(self.blocks, tr("Add block..."), editing.add_block)
        add(self.layers, tr("Add register..."), documents.add_register)
        add(self.layers, tr("Add scan..."), documents.add_scan)
        add(
            self.layers,
            tr("Show or hide"),
            lambda: self.bench.toggle_hidden(self.layers.selected_keys()),
            has_selection,
        )
        add(self.layers, tr("Replace..."), documents.replace_layer, documents.selected_layer)
        for view in (self.assignments, self.sites, self.blocks, self.layers):
            add(view, tr("Delete"), view.delete_selected, has_selection)
        add(self.findings, tr("Fix"), lambda: editing.fix(self.findings.selected_findings()), has_selection)
        add(self.findings, tr("Waive..."), lambda: editing.waive(self.findings.selected_findings()), has_selection)
        add(self.interference, tr("Criterion..."), lambda: InterferenceDialog(self, self.bench).run())
        add(self.channels, tr("Assign"), lambda: assign(self.bench, self.channels.selected_keys()[0]), has_selection)
        for ranked in (self.interference, self.channels):
            add(
                ranked,
                tr("Export..."),
                partial(self._export, documents),
                lambda: self.current.table.rows and not self.bench.interference.busy,
            )

        def command(name: str) -> Callable[[], object]:
            return partial(self.bench.command_wanted.emit, name)

        add(self.record, tr("Parties..."), command("parties"), lambda: self.bench.selection.assignments)
        add(self.record, tr("Notice..."), command("notice"), lambda: self.bench.selection.assignments)
        add(self.record, tr("Record..."), command("record-answer"), has_selection)
        add(self.record, tr("Export..."), command("export-record"), lambda: self.record.table.rows)

        changes = self.differences
        add(changes, tr("Take"), lambda: take_differences(self.bench, changes.selected_keys()), has_selection)
        add(
            changes,
            tr("Take all"),
            lambda: take_differences(self.bench, changes.table.rows),
            lambda: changes.table.rows,
        )
        add(changes, tr("Close"), lambda: self.bench.compare(None))

    def _follow_comparison(self) -> None:
        comparing = self.bench.comparison is not None
        if not comparing and self.current is self.differences:
            self.bring_up(self.assignments)
        self.differences.refill()
        self.refresh()
        if comparing:
            self.show()
            self.bring_up(self.differences)
            self.filter.clear()
            self.differences.setFocus()

    def _export(self, documents: Documents) -> None:
        if self.current is self.channels:
            documents.exports.table(
                tr("Export the ranked channels"),
                tr("Ranked channels"),
                options_table(map(option_row, self.channels.table.rows)),
            )
        else:
            cells = self._receivers.cells
            documents.exports.table(
                tr("Export the interference"),
                tr("{name} interference", name=self.bench.name),
                [list(cells), *zip(*cells.values(), strict=True)],
            )

    def choose_columns(self) -> None:
        self.show()
        ColumnsDialog(self.current).run()

    def find_channel(self) -> None:
        self.show()
        self.bring_up(self.channels)
        self.channels.setFocus()
        self._wants_best = True
        self._offer_best()

    def _show_cell(self, key: int, field: str) -> None:
        """Make a cell of an assignment or of a site ready to be typed in, and show its column if that is hidden."""
        view = self.sites if key in self.bench.project.sites else self.assignments
        self.show()
        self.bring_up(view)
        self.filter.clear()
        self.status.setCurrentIndex(0)
        view.go_to_cell(key, next(at for at, column in enumerate(view.source.columns) if field in column.fields))

    def _offer_best(self) -> None:
        """Once the ranking that Find a channel asked for is in, its first row is explained, and Enter takes it."""
        if self._wants_best and not self.bench.interference.busy:
            self._wants_best = False
            if self.current is self.channels and self.channels.table.rows and not self.bench.selection.option:
                self.channels.selectRow(0)

    def _ask_finder(self) -> None:
        """Keep the channel finder at work only while its tab is up."""
        if self.current is self.channels:
            ask_about_selection(self.bench)
        else:
            self.bench.interference.ask(None)

    def _show_results(self) -> None:
        follower = self.bench.interference
        shown = self._results
        self._results = follower.analysis, follower.options
        views: list[TableView[Any]] = [self.interference, self.channels]
        for view, old, new in zip(views, shown, self._results, strict=True):
            if old is not new:
                view.refill()
        self.current.viewport().update()
        self.refresh()
        self._offer_best()
        self._offer_conflicts()

    def _await_conflicts(self) -> None:
        self._wants_conflicts = self.bench.interference.busy

    def _offer_conflicts(self) -> None:
        """A register that is opened by itself leads with its firm failures, unless the user has moved on."""
        if self._wants_conflicts and not self.bench.interference.busy:
            self._wants_conflicts = False
            if self.current is self.layers and self.bench.checker.tally(reference=True).grades[Grade.FIRM]:
                self.bring_up(self.findings)

    def add_site(self) -> None:
        self.show()
        self.bring_up(self.sites)
        self.filter.clear()
        added = []
        self.bench.edit(tr("Add a site"), lambda _: added.append(self.sites.source.new_row()))
        for key in filter(None, added):
            self.sites.go_to_cell(key, 0)
            self.sites.edit(self.sites.currentIndex())

    def refresh(self) -> None:
        project = self.bench.project
        view = self.current
        self._count.setText(
            tr("{count:,} of {total:,}", count=view.table.matched, total=view.table.total)
            if self.filter.text().strip()
            else ""
        )
        self.reference.setVisible(
            bool(project.layers) and view in (self.assignments, self.sites, self.findings, self.interference)
        )
        self.reference.setChecked(self.bench.list_reference)
        self.filter.setVisible(view not in (self.layers, self.channels))
        self.severity.setVisible(view is self.findings)
        self.status.setVisible(view is self.assignments and self.status.is_wanted)
        for button, owner, possible in self._buttons:
            button.setVisible(owner is view)
            button.setEnabled(owner is view and bool(possible()))
        beside: list[QWidget] = [self._count, self.reference, self.severity, self.status, self.filter]
        beside += [button for button, _, _ in self._buttons]
        taken = sum(min(one.sizeHint().width(), one.maximumWidth()) + 6 for one in beside if not one.isHidden())
        self.tabs.refresh(self.width() - taken - 8)

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self.refresh()

    def _follow_selection(self, origin: object) -> None:
        selection = self.bench.selection
        if selection.differences:
            self.bring_up(self.differences)
        elif origin not in self.views and (selection.findings or selection.blocks or selection.layers):
            if selection.findings:
                self.bring_up(self.findings)
            else:
                self.bring_up(self.blocks if selection.blocks else self.layers)
        view = self.current
        if (
            origin is None
            and (self.filter.text() or self.status.statuses)
            and view is self.assignments
            and selection.assignments
            and not view.selected_rows()
        ):
            self.filter.clear()  # it would hide the link that was just added
            self.status.setCurrentIndex(0)
            view.follow_selection()
        self.refresh()

    def _start_afresh(self) -> None:
        self._filters = [""] * len(self.views)
        self.severity.setCurrentIndex(0)
        self.status.setCurrentIndex(0)
        self.filter.clear()
        for view in self.views:
            view.start_afresh()

    def _change_tab(self, index: int) -> None:
        self._stack.setCurrentIndex(index)
        self.filter.setText(self._filters[index])
        self.refresh()

    def _change_filter(self, text: str) -> None:
        if text != self._filters[self.tabs.currentIndex()]:
            self._filters[self.tabs.currentIndex()] = text
            self.current.table.set_filter(text)
            self.current.table.rebuild()
            self.current.scrollToTop()

    def _change_status(self) -> None:
        self._assignments.only = self.status.statuses
        self.assignments.relist()

    def _change_severity(self) -> None:
        self._findings.only = Grade(self.severity.currentData()) if self.severity.currentIndex() else None
        self.findings.relist()
