"""The tree of bands and arrangements: filter, tick to show, select to read about."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.band import Band
from fwsgui.bands.frequency import parse_frequency
from fwsgui.errors import InputError
from fwsgui.language import cited, tr, translated
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.browser.go_to import go_to
from fwsgui.ui.widgets.messages import plain_label, tooltip


class BandBrowser(QWidget):
    """The pane at the left of the window."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.bench = bench
        self.filter = QLineEdit(placeholderText=tr("Filter by name or frequency"), clearButtonEnabled=True)
        self.filter.setAccessibleName(tr("Filter the bands"))
        self.tree = QTreeWidget(columnCount=2)
        self.tree.setIndentation(12)
        self._row_size = QSize(0, self.fontMetrics().height() + 5)
        self.tree.setAccessibleName(tr("Bands"))
        self.tree.setHeaderLabels([tr("Bands"), tr("Ch.")])
        self.tree.headerItem().setToolTip(1, tr("Channel numbers: a channel and its partner count as one"))
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Fixed)
        header.setMinimumSectionSize(20)
        header.resizeSection(1, self.fontMetrics().horizontalAdvance("000") + 10)
        self._nothing = plain_label(
            tr("No arrangement matches. Clear the filter, or press Enter to go to a frequency."), wrap=True
        )
        self._nothing.setMargin(6)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 0, 0)
        column.setSpacing(4)
        for widget in (self.filter, self._nothing, self.tree):
            column.addWidget(widget)
        self._items: dict[Arrangement | Band, QTreeWidgetItem] = {}
        self.filter.textChanged.connect(self._apply_filter)
        self.filter.returnPressed.connect(self._enter)
        self.tree.itemChanged.connect(self._tick)
        self.tree.itemSelectionChanged.connect(lambda: self._choose(next(iter(self.tree.selectedItems()), None)))
        self.tree.itemClicked.connect(self._choose)
        bench.replaced.connect(self._fill)
        bench.shown_changed.connect(self._follow_ticks)
        bench.selected.connect(self._follow_selection)
        self._fill()

    def item(self, subject: Arrangement | Band) -> QTreeWidgetItem:
        return self._items[subject]

    def _subject(self, item: QTreeWidgetItem | None) -> Arrangement | Band | None:
        return next((subject for subject, known in self._items.items() if known is item), None)

    def _fill(self) -> None:
        catalogue = self.bench.catalogue
        with QSignalBlocker(self.tree):
            self.tree.clear()
            self._items = {}
            for band in catalogue.bands:
                item = self._items[band] = QTreeWidgetItem(self.tree, [f"{translated(band.name)}  ({band.id})"])
                item.setFirstColumnSpanned(True)
                item.setSizeHint(0, self._row_size)
                item.setToolTip(0, tooltip(f"{band.span} MHz, {cited(band.source)}"))
                font = item.font(0)
                font.setBold(True)
                item.setFont(0, font)
                for arrangement in catalogue.in_band(band):
                    self._add(arrangement)
        self._follow_ticks()
        self._apply_filter()

    def _add(self, arrangement: Arrangement) -> None:
        count = sum(len(run.numbers) for run in arrangement.runs)
        item = self._items[arrangement] = QTreeWidgetItem(
            self._items[arrangement.band], [translated(arrangement.name), str(count)]
        )
        item.setSizeHint(0, self._row_size)
        item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        item.setToolTip(0, tooltip(f"{arrangement.id}\n{cited(arrangement.clause)}"))

    def _follow_ticks(self) -> None:
        with QSignalBlocker(self.tree):
            for arrangement in self.bench.shown:
                if arrangement not in self._items:  # one with its f0 moved
                    self._add(arrangement)
            for subject, item in self._items.items():
                if isinstance(subject, Arrangement):
                    item.setCheckState(
                        0, Qt.CheckState.Checked if subject in self.bench.shown else Qt.CheckState.Unchecked
                    )
        self.tree.viewport().update()

    def open_band(self, band: Band) -> None:
        self._items[band].setExpanded(True)

    def _tick(self, item: QTreeWidgetItem) -> None:
        if isinstance(arrangement := self._subject(item), Arrangement):
            self.bench.show(arrangement, item.checkState(0) == Qt.CheckState.Checked)

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        subject = self._subject(item)
        if subject:
            chosen = Selection(arrangement=subject) if isinstance(subject, Arrangement) else Selection(band=subject)
            if chosen != self.bench.selection:
                self.bench.select(chosen, self)

    def _follow_selection(self, origin: object) -> None:
        if origin is self:
            return
        selection = self.bench.selection
        survey = self.bench.survey
        subject = selection.arrangement or selection.band
        if selection.assignments:
            subject = survey.fit(survey.project.assignments[selection.assignments[0]]).arrangement
        elif selection.frequency and selection.frequency.matches:
            subject = selection.frequency.matches[0].arrangement
        with QSignalBlocker(self.tree):
            self.tree.clearSelection()
            if subject and subject in self._items:
                self.tree.setCurrentItem(self._items[subject])

    def _typed_hz(self) -> int | None:
        try:
            return parse_frequency(self.filter.text())
        except InputError:
            return None

    def _apply_filter(self) -> None:
        words = self.filter.text().casefold().replace(",", ".").split()
        hz = self._typed_hz()
        matched = set()
        for subject, item in self._items.items():
            if isinstance(subject, Arrangement):
                facts = subject.id, translated(subject.name), cited(subject.clause), translated(subject.band.name)
                names = " ".join(facts).casefold()
                match = all(word in names for word in words) or (hz is not None and subject.channel_at(hz) is not None)
                item.setHidden(not match)
                matched.update([subject.band] if match else [])
        for band in self.bench.catalogue.bands:
            self._items[band].setHidden(band not in matched)
            if words:
                self._items[band].setExpanded(True)
        self._nothing.setVisible(not matched)

    def _enter(self) -> None:
        if self._typed_hz():
            go_to(self.bench, self.filter.text())
        else:
            self.tree.setFocus()
