"""The table of findings, in which those with one cause make one row that opens."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple, cast

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView

from fwsgui.language import cited, counted, grouped, tr, translated
from fwsgui.network.project import Edit
from fwsgui.reports.tables import excess_text, message_of
from fwsgui.rules.causes import Cause, Group, Groups, by_cause, cause_of, cause_text
from fwsgui.rules.finding import GRADE_WORDS, Finding, Grade
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.commands.editing import Editing, selection_of
from fwsgui.ui.commands.steps import clearing_step
from fwsgui.ui.tables.source import Column, Listing, Source
from fwsgui.ui.tables.view import TableView
from fwsgui.ui.widgets.messages import Offer, sentence

Row = Finding | Group
_COUNT = 0
"""The column with a group's size and the mark that opens it."""
_MOST_FOLLOWED = 8
"""The findings of more selected assignments than this would bury the groups."""
_MARKS = {False: "►", True: "▼"}
_UNDER = "     └"


class _Summary(NamedTuple):
    """What a group's row says of its findings."""

    rules: str
    link: str
    other: str
    clause: str
    worst: Finding


def _shown(row: Row) -> Row:
    """A group of one shows as its finding."""
    return row.worst if isinstance(row, Group) and len(row.findings) == 1 else row


def findings_in(rows: Iterable[Row]) -> list[Finding]:
    """A group's row stands for all its findings."""
    each = (one for row in rows for one in (row.findings if isinstance(row, Group) else (row,)))
    return list({id(finding): finding for finding in each}.values())


class FindingSource(Source[Row]):
    """Its keys are findings, which the model filters and sorts. `arranged` then gathers them under their groups."""

    noun = "finding"
    title = tr("Fin&dings")
    hint = tr("No findings. Every edit is checked at once, and whatever fails or cannot be checked is listed here.")
    wraps = True

    def __init__(self, editing: Editing) -> None:
        super().__init__(editing)
        self.only: Grade | None = None
        self._groups: list[Group] = []
        self._of_cause: dict[Cause, Group] = {}
        self._summaries: dict[Cause, _Summary] = {}
        self._toggled: set[Cause] = set()
        self._is_filtered = False

    def make_columns(self) -> list[Column[Row]]:
        def grade(row: Row) -> Grade:
            return self._worst(row).grade

        return [
            Column(
                tr("Count"), 7, self._count, help=tr("Click a group here, or press Right or Left, to open or close it")
            ),
            Column(tr("Severity"), 0, lambda row: GRADE_WORDS[grade(row)], level=grade),
            Column(
                tr("Excess, dB"),
                5,
                lambda row: excess_text(self._worst(row)),
                number=lambda row: self._worst(row).excess_db,
                help=tr("How far a level is over its limit, or a margin or an isolation short of it"),
            ),
            Column(tr("Rule"), 14, lambda row: self._summary(row).rules),
            Column(tr("Link"), 15, lambda row: self._summary(row).link),
            Column(tr("Other link"), 15, lambda row: self._summary(row).other),
            Column(tr("Clause"), 22, lambda row: self._summary(row).clause, is_optional=True),
            Column(tr("What is wrong"), 40, self._message, tip=self._in_full, stretches=True),
            Column(tr("Next step"), 22, self._step_label, is_link=True),
        ]

    def keys(self) -> list[Row]:
        findings = self.bench.listed_findings()
        if self.only is None:
            return cast("list[Row]", findings)
        return [finding for finding in findings if finding.grade is self.only]

    def arranged(self, keys: list[Row], listing: Listing) -> list[Row]:
        """Unfiltered and unsorted, the groups are the checker's own, which an edit costs nothing to keep."""
        bench = self.bench
        layers = len(bench.listed_layers()) - 1
        if listing.is_filtered or listing.sorted_by > _COUNT or 0 < layers < len(bench.project.layers):
            grouping = Groups(findings_in(keys))
        else:
            grouping = bench.checker.grouping
        groups = grouping.in_order.copy()
        if bench.project.layers and not layers:
            groups = [group for group in groups if not group.cause.reference]
        if self.only is not None:
            groups = [group for group in groups if group.cause.grade is self.only]
        if listing.sorted_by == _COUNT:
            groups.sort(key=lambda group: len(group.findings), reverse=listing.is_descending)
        if listing.is_filtered != self._is_filtered:
            self._is_filtered = listing.is_filtered
            self._toggled = set()
        self._groups = groups
        self._of_cause = grouping.of_cause
        self._summaries = {}
        return self.rows()

    def rows(self) -> list[Row]:
        """A closed group still shows those of its findings that are selected, so that F8 need open none."""
        rows: list[Row] = []
        if self._is_filtered:
            for listed in self._groups:
                rows.append(listed)
                rows += self._under(listed, [])
            return rows
        selected = {some.cause: some.findings for some in self._selected_in_part(self.bench.selection)}
        # Few of many thousand groups have rows under them, and the rest are not visited.
        rows += self._groups
        for cause in self._toggled | selected.keys():
            if group := self._of_cause.get(cause):
                with suppress(ValueError):  # It is not listed.
                    after = rows.index(group) + 1
                    rows[after:after] = self._under(group, selected.get(cause, []))
        return rows

    def _under(self, group: Group, selected: list[Finding]) -> list[Finding]:
        if not self.is_heading(group):
            return []
        return group.findings if self.is_open(group) else selected

    def is_open(self, group: Group) -> bool:
        """Groups begin closed; or open, while a filter is typed."""
        return (group.cause in self._toggled) != self._is_filtered

    def toggle(self, group: Group) -> None:
        self._toggled ^= {group.cause}

    def start_afresh(self) -> None:
        self._toggled = set()

    def group_of(self, row: Row) -> Group | None:
        """Return the group that a row is, or stands under. A lone finding has none to open."""
        group = row if isinstance(row, Group) else self._of_cause.get(cause_of(row))
        return group if group and self.is_heading(group) else None

    def step(self, row: Row) -> Offer | None:
        return clearing_step(self.editing, row if isinstance(row, Group) else Group(cause_of(row), [row]))

    def _step_label(self, row: Row) -> str:
        label, _ = self.step(row) or ("", None)
        return label

    @property
    def narrowed(self) -> bool:
        return self.only is not None

    def rows_change(self, edit: Edit) -> bool:
        return True

    def is_heading(self, key: Row) -> bool:
        return isinstance(_shown(key), Group)

    def selection_of(self, keys: Sequence[Row]) -> Selection:
        return selection_of(findings_in(keys))

    def _selected_by_cause(self, selection: Selection) -> list[Group]:
        return by_cause(selection.findings or self.bench.checker.findings_of(selection.assignments[:1000]))

    def _is_whole(self, some: Group) -> bool:
        group = self._of_cause.get(some.cause)
        return bool(group and len(some.findings) >= len(group.findings) and set(some.findings) >= set(group.findings))

    def _selected_in_part(self, selection: Selection) -> list[Group]:
        if not selection.findings and len(selection.assignments) > _MOST_FOLLOWED:
            return []
        return [some for some in self._selected_by_cause(selection) if not self._is_whole(some)]

    def selected(self, selection: Selection) -> Iterable[Row]:
        """A group's row is selected only with all its findings, since Fix and Waive act on all of them."""
        rows: list[Row] = []
        for some in self._selected_by_cause(selection):
            rows += [self._of_cause[some.cause]] if self._is_whole(some) else some.findings
        return rows

    def searchable(self, key: Row) -> str:
        finding = self._worst(key)
        names = f"{self._name(finding.link)}\n{self._name(finding.other)}"
        rule = f"{GRADE_WORDS[finding.grade]} {finding.rule} {translated(finding.rule)}"
        cause = cause_text(self.bench.project, cause_of(finding))
        return f"{rule}\n{names}\n{cited(finding.clause)}\n{message_of(finding)}\n{finding.clears_with}\n{cause}"

    def _name(self, link: int | None) -> str:
        return self.bench.checker.project.links[link].name if link else ""

    def _names(self, links: set[int | None]) -> str:
        links.discard(None)
        return counted(len(links), "link") if len(links) > 1 else self._name(next(iter(links), None))

    def _summary(self, row: Row) -> _Summary:
        row = _shown(row)
        if isinstance(row, Finding):
            return _Summary(translated(row.rule), self._name(row.link), self._name(row.other), cited(row.clause), row)
        if row.cause not in self._summaries:
            findings = row.findings
            clauses = {finding.clause for finding in findings}
            self._summaries[row.cause] = _Summary(
                ", ".join(map(translated, sorted({finding.rule for finding in findings}))),
                self._names({finding.link for finding in findings}),
                self._names({finding.other for finding in findings}),
                counted(len(clauses), "clause") if len(clauses) > 1 else cited(row.worst.clause),
                max(findings, key=lambda one: one.excess_db or 0) if row.worst.excess_db else row.worst,
            )
        return self._summaries[row.cause]

    def _worst(self, row: Row) -> Finding:
        return row if isinstance(row, Finding) else self._summary(row).worst

    def _count(self, row: Row) -> str:
        if isinstance(row, Finding):
            return _UNDER
        return f"{_MARKS[self.is_open(row)]} {grouped(len(row.findings))}" if self.is_heading(row) else "1"

    def _message(self, row: Row) -> str:
        row = _shown(row)
        return sentence(cause_text(self.bench.project, row.cause)) if isinstance(row, Group) else message_of(row)

    def _in_full(self, row: Row) -> str:
        finding = self._worst(row)
        message = (
            message_of(finding) if _shown(row) is finding else tr("For example: {message}", message=message_of(finding))
        )
        remedy = finding.clears_with and tr("Remedy: {fact}.", fact=finding.clears_with)
        return "\n\n".join(filter(None, (message, cited(finding.clause), remedy)))


class FindingsView(TableView[Row]):
    """Right and Left open and close a group, and Enter takes a row's next step."""

    source: FindingSource

    def __init__(self, source: FindingSource) -> None:
        super().__init__(source)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.verticalHeader().hide()
        self.clicked.connect(self._click)

    def selected_findings(self) -> list[Finding]:
        return findings_in(self.selected_keys())

    def start_afresh(self) -> None:
        self.source.start_afresh()
        super().start_afresh()

    def follow_selection(self, origin: object = None) -> None:
        if isinstance(origin, Group) and self.source.is_heading(origin) and not self.source.is_open(origin):
            self.source.toggle(origin)  # It was asked for by its cause, so that its findings may be read.
        if origin is not self and self.isVisible() and self.table.rows:
            self.table.show_rows(self.source.rows())
        super().follow_selection(origin)

    def _set_open(self, group: Group, is_open: bool) -> None:
        if self.source.is_heading(group) and self.source.is_open(group) != is_open:
            self.source.toggle(group)
        self.select_cells([group], range(len(self.source.columns)))
        self.table.show_rows(self.source.rows())

    def _take_step(self, row: Row) -> None:
        if step := self.source.step(row):
            _, action = step
            action()

    def _click(self, index: QModelIndex) -> None:
        row = self.table.rows[index.row()]
        if self.source.columns[index.column()].is_link:
            self._take_step(row)
        elif index.column() == _COUNT and isinstance(row, Group):
            self._set_open(row, not self.source.is_open(row))

    def activate(self, index: QModelIndex) -> None:
        """A double-click opens or closes a group, where its first click has not acted already."""
        row = self.table.rows[index.row()]
        if isinstance(row, Group) and index.column() != _COUNT and not self.source.columns[index.column()].is_link:
            self._set_open(row, not self.source.is_open(row))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        current = self.currentIndex()
        key = event.key()
        row = self.table.rows[current.row()] if current.isValid() else None
        if row is not None and key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if self.selectionModel().isSelected(current):
                self._take_step(row)
            else:
                self.select_cells([row], range(len(self.source.columns)))
        elif row is not None and key in (Qt.Key.Key_Right, Qt.Key.Key_Left) and (group := self.source.group_of(row)):
            if group is row or key == Qt.Key.Key_Left:
                self._set_open(group, key == Qt.Key.Key_Right)
        else:
            super().keyPressEvent(event)
