"""Going to a typed frequency."""

from PySide6.QtCore import QEvent
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit

from fwsgui.bands.frequency import parse_frequency
from fwsgui.bands.lookup import identify
from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.messages import sentence


def go_to(bench: Workbench, text: str) -> None:
    try:
        found = identify(bench.catalogue, parse_frequency(text))
    except InputError as error:
        bench.post(Level.ERROR, sentence(str(error)))
        return
    if found.matches and not any(match.arrangement in bench.shown for match in found.matches):
        bench.show(found.matches[0].arrangement)
    bench.select(Selection(frequency=found))


class GoToBox(QLineEdit):
    """The toolbar's box, which says which channel a frequency is."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__(placeholderText=tr("Go to a frequency, such as 6197.24"), clearButtonEnabled=True)
        self._bench = bench
        self.setAccessibleName(tr("Go to a frequency"))
        self.setToolTip(tr("MHz, or with a unit: 6197.24 or 6,19724 GHz (Ctrl+G)"))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance(self.placeholderText()) + 70)
        self.returnPressed.connect(self._go)

    def _go(self) -> None:
        if self.text().strip():
            go_to(self._bench, self.text())
            self.selectAll()
            self.setModified(False)

    def event(self, event: QEvent) -> bool:
        """Once its frequency has been gone to, Undo and Redo are the project's again."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and not self.isModified():
            keys = QKeySequence.StandardKey
            if event.matches(keys.Undo) or event.matches(keys.Redo):
                return False
        return super().event(event)
