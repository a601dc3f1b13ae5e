"""The parties to the selected links, each with its cases and on a map."""

from collections.abc import Iterator, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTreeWidget, QTreeWidgetItem, QWidget

from fwsgui.coordination.borders import borders_text, zones_of
from fwsgui.coordination.parties import Party
from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.delimited import csv_file
from fwsgui.interference.analysis import Analysis
from fwsgui.language import counted, tr
from fwsgui.reports.coordination.blocks import Block, Heading, Paragraph
from fwsgui.reports.notices.cases import TERMS_NOTE, cases_grid, left_out_text, parties_grid, parties_table
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.coordination.block_page import page_of
from fwsgui.ui.coordination.finding_parties import find_parties, links_to_coordinate
from fwsgui.ui.coordination.parties_map import PartiesMap
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.messages import plain_label, sentence, tooltip
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.tasks import refusals
from fwsgui.ui.widgets.theme import current_theme

_MOST_CASES = 100


def show_parties(window: QWidget, bench: Workbench, choosers: Choosers) -> None:
    with refusals(window, bench.said.emit, tr("The parties were not found.")):
        links = links_to_coordinate(bench)
        parties = find_parties(bench, links)
        assert bench.interference.analysis
        PartiesDialog(window, choosers, bench.interference.analysis, links, parties).run()


class PartiesDialog(FormDialog):
    """The list of parties beside their map, over the cases of the chosen one."""

    stays_open = True
    enter_accepts = False

    def __init__(
        self, parent: QWidget, choosers: Choosers, analysis: Analysis, links: Sequence[int], parties: Sequence[Party]
    ) -> None:
        project = analysis.net.project
        name = project.links[links[0]].name if len(links) == 1 else counted(len(links), "link")
        operators = sum(party.kind == "operator" for party in parties)
        about = tr(
            "To notify: {operators} and {countries}. An operator is listed whatever its margin, if within the search "
            "area it has a link in the band, an interference case or a station on the same site.",
            operators=counted(operators, "operator"),
            countries=counted(len(parties) - operators, "country", "countries"),
        )
        if not project.layers:
            about += " " + tr("The project has no register, so only its own links were searched.")
        super().__init__(parent, tr("Parties to {name}", name=name), tr("Save as CSV..."), about, cancel=tr("Close"))
        self._choosers = choosers
        self._analysis = analysis
        self._parties = parties
        self.list = _list_of(parties)
        self.cases = PageView()
        self.map = PartiesMap(analysis.net, zones_of(analysis.net, links), parties)
        beside = QSplitter(childrenCollapsible=False)
        above = QSplitter(Qt.Orientation.Vertical)
        for splitter, panes, sizes in (
            (beside, (self.list, self.map), [580, 480]),
            (above, (beside, self.cases), [380, 220]),
        ):
            for pane in panes:
                splitter.addWidget(pane)
            splitter.setSizes(sizes)
        self.column.insertWidget(1, above, 1)
        self.column.insertWidget(2, plain_label(borders_text(), wrap=True))
        self.list.currentItemChanged.connect(self._show_chosen)
        if first := self.list.topLevelItem(0):
            self.list.setCurrentItem(first)
        self.resize(1100, 720)

    def _show_chosen(self) -> None:
        party = self._parties[self.list.currentIndex().row()]
        self.map.choose(party)
        self.cases.show_page(page_of(self._blocks(party)))

    def _blocks(self, party: Party) -> Iterator[Block]:
        yield Heading(party.label)
        if party.remark:
            yield Paragraph(sentence(party.remark))
        yield cases_grid(self._analysis, party, _MOST_CASES)
        yield Paragraph(left_out_text(party, _MOST_CASES), faint=True)
        if party.cases:
            yield TERMS_NOTE

    def carry_out(self) -> None:
        if path := self._choosers.save(self.windowTitle(), self.windowTitle(), {".csv": tr("CSV table")}):
            write_bytes(path, csv_file(parties_table(self._parties)))


def _list_of(parties: Sequence[Party]) -> QTreeWidget:
    grid = parties_grid(parties)
    tree = QTreeWidget()
    tree.setRootIsDecorated(False)
    tree.setAlternatingRowColors(True)
    tree.setAccessibleName(tr("Parties"))
    tree.setHeaderLabels([column.title for column in grid.columns])
    for party, row in zip(parties, grid.rows, strict=True):
        item = QTreeWidgetItem(tree, list(row.cells))
        item.setIcon(0, verdict_icon(party.grade, current_theme()))
        for at, (column, text) in enumerate(zip(grid.columns, row.cells, strict=True)):
            item.setToolTip(at, tooltip(text))
            if column.kind == "figure":
                item.setTextAlignment(at, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    for at in range(len(grid.columns) - 1):
        tree.resizeColumnToContents(at)
    tree.setColumnWidth(0, min(tree.columnWidth(0), 240))
    return tree
