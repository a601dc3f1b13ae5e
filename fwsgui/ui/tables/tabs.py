"""The tables' tabs, which drop their counts when there is no room for them."""

from collections.abc import Sequence

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QTabBar

from fwsgui.language import grouped, tr
from fwsgui.reports.tables import failures_text, tally_text
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.tables.coordination import RecordSource
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.theme import current_theme

_COUNTS_KEPT = (("finding", "receiver", "difference"), ("finding", "difference"), ("receiver",))
"""Which tabs keep their counts, as the bar gets narrower."""
_AROUND_TITLE = 25
_ICON = 22


class TableTabs(QTabBar):
    """A tab for each table, known by its source's `noun`."""

    def __init__(self, bench: Workbench, nouns: Sequence[str], record: RecordSource) -> None:
        super().__init__(drawBase=False, expanding=False, usesScrollButtons=True)
        self._bench = bench
        self._nouns = nouns
        self._record = record
        for _ in nouns:
            self.addTab("")
        self._counts: dict[frozenset[int | None], tuple[int, int]] = {}
        for signal in (bench.edited, bench.replaced, bench.loaded):
            signal.connect(self._forget_counts)

    def _forget_counts(self) -> None:
        self._counts = {}

    def _listed(self) -> tuple[int, int]:
        """Return how many assignments and sites the tables list. They are counted once between edits."""
        project = self._bench.project
        layers = frozenset(self._bench.listed_layers())
        if len(layers) > len(project.layers):
            return len(project.assignments), len(project.sites)
        if layers not in self._counts:
            sites = sum(site.layer in layers for site in project.sites.values())
            self._counts[layers] = len(project.assignments_in(layers)), sites
        return self._counts[layers]

    def refresh(self, width_px: int) -> None:
        bench = self._bench
        project = bench.project
        checker = bench.checker
        comparison = bench.comparison
        assignments, sites = self._listed()
        lists_layers = len(bench.listed_layers()) > 1
        theirs = lists_layers and not checker.counts.total()
        tally = checker.tally(reference=theirs)
        most_grades = 1 if theirs else 2
        findings = tally_text(tally, most_grades) if tally.grades else tr("none")
        if theirs:
            findings = tr("reference: {findings}", findings=findings)
        elif lists_layers and (count := checker.tally(reference=True).grades.total()):
            findings += "; " + tr("reference: {findings}", findings=grouped(count))
        due = [entry.level for entry in self._record.needing_action()]
        self.setTabIcon(self._nouns.index("deadline"), verdict_icon(max(due), current_theme()) if due else QIcon())
        tabs = {
            "assignment": (tr("Assignments"), grouped(assignments)),
            "site": (tr("Sites"), grouped(sites)),
            "block": (tr("Blocks"), grouped(len(project.blocks))),
            "finding": (tr("Findings"), findings),
            "layer": (tr("Layers"), grouped(len(project.layers) + len(project.scans))),
            "receiver": (tr("Interference"), tr("working...") if bench.interference.busy else failures_text(tally)),
            "channel": (tr("Channel finder"), ""),
            "difference": (tr("Differences"), grouped(len(comparison.differences)) if comparison else ""),
            "deadline": (tr("Coordination"), grouped(len(due)) if due else ""),
        }
        self._set_titles(tabs, width_px)
        self.setTabVisible(self._nouns.index("difference"), bool(comparison))
        self.setTabIcon(self._nouns.index("finding"), verdict_icon(tally.worst, current_theme()))

    def _set_titles(self, tabs: dict[str, tuple[str, str]], width_px: int) -> None:
        """Give each tab its name, and its count too where that fits. A count that does not is in the tooltip."""
        plain = {noun: name for noun, (name, _) in tabs.items()}
        whole = {noun: f"{name} ({count})" if count else name for noun, (name, count) in tabs.items()}
        briefer = [plain | {noun: whole[noun] for noun in kept} for kept in _COUNTS_KEPT]
        shown = [noun for noun in self._nouns if noun != "difference" or self._bench.comparison]

        def fits(titles: dict[str, str]) -> bool:
            text_px = self.fontMetrics().horizontalAdvance("".join(titles[noun] for noun in shown))
            return text_px + len(shown) * _AROUND_TITLE + _ICON <= width_px

        titles = next(filter(fits, (whole, *briefer)), plain)
        for index, noun in enumerate(self._nouns):
            if titles[noun] != self.tabText(index):
                self.setTabText(index, titles[noun])
            self.setTabToolTip(index, whole[noun] if titles[noun] != whole[noun] else "")
