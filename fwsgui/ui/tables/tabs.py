"""The tables' tabs, which drop their counts when there is no room for them."""

from datetime import date

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QTabBar

from fwsgui.coordination.deadlines import entries
from fwsgui.language import grouped, tr
from fwsgui.reports.tables import failures_text, tally_text
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.icons import status_icon
from fwsgui.ui.widgets.theme import current_theme

_FINDINGS, _INTERFERENCE, _DIFFERENCES, _COORDINATION = 3, 5, 7, 8
_AROUND_TITLE = 25
_ICON = 22


class TableTabs(QTabBar):
    """In the order of `TablesPane.views`."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(drawBase=False, expanding=False, usesScrollButtons=True)
        self._bench = bench
        for _ in range(_COORDINATION + 1):
            self.addTab("")
        self._counts: dict[frozenset[int | None], tuple[int, int]] = {}
        for signal in (bench.edited, bench.replaced, bench.loaded):
            signal.connect(self._forget_counts)

    def _forget_counts(self) -> None:
        self._counts = {}

    def _listed(self) -> tuple[int, int]:
        """How many assignments and sites the tables list. They are counted once between edits."""
        project, layers = self._bench.project, frozenset(self._bench.listed_layers())
        if len(layers) > len(project.layers):
            return len(project.assignments), len(project.sites)
        if layers not in self._counts:
            sites = sum(site.layer in layers for site in project.sites.values())
            self._counts[layers] = len(project.assignments_in(layers)), sites
        return self._counts[layers]

    def _to_do(self) -> str:
        """How many rows of the record need the user, which the tab's icon shows too."""
        project = self._bench.project
        listed = entries(self._bench.survey, date.today(), construction=False) if project.notices else []
        levels = [entry.level for entry in listed if entry.level >= Level.WARNING and entry.state != "open"]
        self.setTabIcon(_COORDINATION, status_icon(max(levels), current_theme()) if levels else QIcon())
        return grouped(len(levels)) if levels else ""

    def refresh(self, room: int) -> None:
        bench = self._bench
        project, checker, comparison = bench.project, bench.checker, bench.comparison
        assignments, sites = self._listed()
        lists_layers = len(bench.listed_layers()) > 1
        theirs = lists_layers and not checker.counts.total()
        tally = checker.tally(reference=theirs)
        findings = tally_text(tally, 1 if theirs else 2) if tally.grades else tr("none")
        if lists_layers and not theirs and (count := checker.tally(reference=True).grades.total()):
            findings += "; " + tr("reference: {findings}", findings=grouped(count))
        failures = tr("working...") if bench.interference.busy else failures_text(tally)
        tabs = (
            (tr("Assignments"), grouped(assignments)),
            (tr("Sites"), grouped(sites)),
            (tr("Blocks"), grouped(len(project.blocks))),
            (tr("Findings"), tr("reference: {findings}", findings=findings) if theirs else findings),
            (tr("Layers"), grouped(len(project.layers) + len(project.scans))),
            (tr("Interference"), failures),
            (tr("Channel finder"), ""),
            (tr("Differences"), grouped(len(comparison.differences)) if comparison else ""),
            (tr("Coordination"), self._to_do()),
        )
        whole = [f"{name} ({more})" if more else name for name, more in tabs]
        plain = [name for name, _ in tabs]
        briefer = [
            [whole[at] if at in kept else name for at, name in enumerate(plain)]
            for kept in ((_FINDINGS, _INTERFERENCE, _DIFFERENCES), (_FINDINGS, _DIFFERENCES), (_INTERFERENCE,))
        ]
        shown = [at for at in range(len(tabs)) if at != _DIFFERENCES or comparison]
        width_of, around = self.fontMetrics().horizontalAdvance, len(shown) * _AROUND_TITLE + _ICON
        fitting = (one for one in (whole, *briefer) if width_of("".join(one[at] for at in shown)) + around <= room)
        for index, title in enumerate(next(fitting, plain)):
            if title != self.tabText(index):
                self.setTabText(index, title)
            self.setTabToolTip(index, whole[index] if title != whole[index] else "")
        self.setTabVisible(_DIFFERENCES, bool(comparison))
        self.setTabIcon(_FINDINGS, status_icon(tally.worst, current_theme()))
